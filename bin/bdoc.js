#!/usr/bin/env node
import { main } from "../dist/cli.js";

// A reader such as `head` may close the pipe before bdoc has said everything.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
}
await main(process.argv.slice(2));
