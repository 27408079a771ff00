#!/usr/bin/env node
// Node's own modules lose their saved bytecode once a flag has changed, so those that every run needs come first.
for (const name of ["node:child_process", "node:crypto", "node:os", "node:vm", "node:zlib"]) require(name);
// A build is over before the optimiser's inlining pays for itself: without it, a large one takes a third less CPU.
require("node:v8").setFlagsFromString("--no-turbo-inlining");

// A reader such as `head` may close the pipe before bdoc has said everything.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
}
require("./load.js").load("./cli.js").main(process.argv.slice(2));
