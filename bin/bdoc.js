#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { main } from "../dist/cli.js";

// A build is over before the optimiser's inlining pays for itself: without it, a large one takes a third less CPU.
setFlagsFromString("--no-turbo-inlining");

// A reader such as `head` may close the pipe before bdoc has said everything.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
}
await main(process.argv.slice(2));
