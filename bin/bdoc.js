#!/usr/bin/env node
import module from "node:module";

// Node 22 and later can keep compiled code between runs.
module.enableCompileCache?.();

// A program such as `head` may close the pipe before bdoc has finished writing.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const { main } = await import("../dist/cli.js");
await main(process.argv.slice(2));
