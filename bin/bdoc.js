#!/usr/bin/env node
// Node's own modules lose their saved bytecode once a flag has changed, so those that every run needs come first.
for (const name of ["node:child_process", "node:crypto", "node:os", "node:vm", "node:zlib"]) require(name);
// A build is over before eager optimising pays for itself, and nobody notices a pause for collecting garbage.
// Later versions of Node lack some of these flags.
const more = process.versions.node.startsWith("20.") ? " --interrupt-budget=250000 --no-incremental-marking" : "";
require("node:v8").setFlagsFromString(`--no-turbo-inlining${more}`);
// Left to itself, Node takes its heap apart before it ends.
process.on("beforeExit", () => process.listenerCount("beforeExit") === 1 && process.exit());

// A reader such as `head` may close the pipe before bdoc has said everything.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
}
require("./load.js").load("./cli.js").main(process.argv.slice(2));
