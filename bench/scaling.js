// Shows that time is linear on difficult input: four times the input should take about four times as long.
// Usage: node bench/scaling.js
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parse } from "../dist/index.js";
import { freshFolder } from "./measure.js";

const SIZE = 5000;
const quickbook = (body) => `[article T [quickbook 1.7]]\n\n${body}\n`;
const boostbook = (body) => `<article id="t"><title>T</title>${body}</article>\n`;

const INPUTS = {
  "unclosed marks.qbk": (count) => quickbook("a *b /c ".repeat(count)),
  "table rows.qbk": (count) => quickbook(`[table T\n${"[[a][b]]\n".repeat(count)}]`),
  "entities.xml": (count) => boostbook(`<para>${"word &lt; ".repeat(count)}</para>`),
  "unclosed marks.rst": (count) => `x ${"*a `b ".repeat(count)}x\n`,
  "table rows.rst": (count) => `+---+---+\n${"| a | b |\n+---+---+\n".repeat(count)}`,
  "table rows.adoc": (count) => `|===\n${"|a |*b*\n".repeat(count)}|===\n`,
  "unclosed marks.md": (count) => `x ${"*a ".repeat(count)}x\n`,
  "lists.md": (count) => "- a\n- b\n\nText.\n\n".repeat(count),
  "table rows.html": (count) => `<h1>T</h1><table>${"<tr><td>a<td>b".repeat(count)}`,
};

const folder = freshFolder();
mkdirSync(folder);

async function millisecondsFor(name, count) {
  const input = path.join(folder, name);
  writeFileSync(input, INPUTS[name](count));
  const start = performance.now();
  await parse({ input });
  return performance.now() - start;
}

const rows = {};
for (const name of Object.keys(INPUTS)) {
  // The first run loads the front end.
  await millisecondsFor(name, SIZE);
  const [small, large] = [await millisecondsFor(name, SIZE), await millisecondsFor(name, 4 * SIZE)];
  rows[name] = {
    ms: Math.round(small),
    "ms for 4 times": Math.round(large),
    ratio: Number((large / small).toFixed(1)),
  };
}
console.table(rows);
