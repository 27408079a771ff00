// Measures `bdoc build` on Preprocessor's hand-written pages against Math's QuickBook, which has about as many.
// Usage: node bench/html.js BOOST_ROOT
import { readdirSync } from "node:fs";
import path from "node:path";
import { freshFolder, median, shown, timedBdoc } from "./measure.js";

const [root = process.env.BOOST_ROOT] = process.argv.slice(2);
if (!root) throw new Error("usage: node bench/html.js BOOST_ROOT");

function measure(library) {
  return median(3, () => {
    const site = freshFolder();
    const run = timedBdoc(["build", path.join(root, "libs", library, "doc"), "-o", site, "--no-cache"]);
    return { ...run, pages: readdirSync(site, { recursive: true }).filter((name) => /\.html?$/.test(name)).length };
  });
}

const [preprocessor, math] = ["preprocessor", "math"].map(measure);
const row = ({ pages, seconds, megabytes }) => ({ pages, bdoc: shown(seconds), memory: `${megabytes} MB` });
console.table({ "Preprocessor (HTML)": row(preprocessor), "Math (QuickBook)": row(math) });
console.log(`Preprocessor takes ${(preprocessor.seconds / math.seconds).toFixed(2)} of Math's time.`);
