import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { write } from "../../../src/backends/pdf/index.js";
import { contextFor, folderWith } from "../../support/context.js";
import { findProgram, need } from "../../support/tools.js";

const origin = { file: "/guide.qbk", line: 1, column: 1 };

/** Where the text of an A4 page ends, with a point to spare. */
export const RIGHT_MARGIN = 535;

export const squeezed = (text) => text.replace(/\s/g, "");

/** A node. Strings among its children and in its title become text. */
export function node(type, fields = {}, ...children) {
  const nodes = (list) =>
    list.map((child) => (typeof child === "string" ? { type: "text", value: child, origin } : child));
  const title = fields.title && nodes([fields.title].flat());
  return {
    type,
    origin,
    ...fields,
    title,
    ...(children.length > 0 || !LEAVES.test(type) ? { children: nodes(children) } : {}),
  };
}

const LEAVES = /^(image|math|inlineMath|raw|anchor|break|footnoteReference|calloutMark|thematicBreak|diagram)$/;

export const paragraph = (...children) => node("paragraph", {}, ...children);
export const section = (title, ...children) => node("section", { kind: "section", title }, ...children);
export const cell = (words, fields) => node("tableCell", fields, paragraph(words));
export const row = (part, ...cells) =>
  node("tableRow", { part }, ...cells.map((each) => (each.type === "tableCell" ? each : cell(each))));

/** Writes a document of `blocks` as a PDF, and reads it back with Poppler. `blocks` may be a function of the folder. */
export async function print(testContext, blocks, { files, ...settings } = {}) {
  need(testContext, findProgram("pdftotext"), "poppler-utils");
  const folder = folderWith(files);
  const context = contextFor(path.join(folder, "guide.qbk"), settings);
  const children = typeof blocks === "function" ? blocks(folder) : blocks;
  const outputs = await write(
    node("root", {}, node("section", { kind: "article", title: "Guide" }, ...children)),
    context,
  );
  const bytes = await outputs[0].content();
  const file = path.join(folder, outputs[0].path);
  writeFileSync(file, bytes);
  const run = (tool, ...args) => execFileSync(tool, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
  const text = run("pdftotext", "-layout", file, "-");
  return {
    outputs,
    bytes,
    text,
    pages: text.split("\f").slice(0, -1),
    warnings: context.report.diagnostics.map(({ code, message }) => `${code}: ${message}`),
    /** In the order of drawing, even where letters crowd each other. */
    rawText: () => run("pdftotext", "-raw", file, "-"),
    info: (...flags) => run("pdfinfo", ...flags, file),
    xml: () => run("pdftohtml", "-xml", "-stdout", "-i", file),
    images: () => run("pdfimages", "-list", file).match(/^ *\d+ +\d+ image/gm) ?? [],
    /** How far right the words that match reach, in points. */
    rightmost: (pattern = /./) =>
      [...run("pdftotext", "-bbox", file, "-").matchAll(/xMax="([\d.]+)"[^>]*>([^<]*)/g)]
        .filter(([, , word]) => pattern.test(word))
        .reduce((most, [, x]) => Math.max(most, Number(x)), 0),
  };
}
