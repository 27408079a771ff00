// Loads the parts in dist/ with the bytecode that `scripts/warm.js` saved, which spares each run compiling them.
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const dist = path.join(__dirname, "../dist");
const partUrl = pathToFileURL(path.join(dist, "parts/cli.js")).href;
const requireOutside = createRequire(partUrl);
const parts = new Map();

const bytecodeFile = (name) => path.join(dist, "parts", `${name}.bytecode`);

function savedBytecode(name) {
  try {
    return readFileSync(bytecodeFile(name));
  } catch {
    return undefined;
  }
}

function load(name) {
  if (!name.startsWith("./")) return requireOutside(name);
  if (!parts.has(name)) {
    const filename = path.join(dist, "parts", name);
    // V8 compiles afresh when the bytecode is from another version, or from a run with other flags.
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: savedBytecode(name) });
    const module = {};
    script.runInThisContext()(module, load, partUrl);
    parts.set(name, { script, exports: withPlainFunctions(module.exports ?? {}) });
  }
  return parts.get(name).exports;
}

/** Exports are getters, which would double the cost of each call from one part to another. */
function withPlainFunctions(exports) {
  const fields = Object.getOwnPropertyDescriptors(exports);
  for (const name in fields)
    if (typeof exports[name] === "function") fields[name] = { value: exports[name], enumerable: true };
  return Object.defineProperties({}, fields);
}

function saveBytecode() {
  for (const [name, { script }] of parts) writeFileSync(bytecodeFile(name), script.createCachedData());
}

module.exports = { load, saveBytecode };
