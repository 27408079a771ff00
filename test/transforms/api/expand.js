import { collect, walk } from "../../../src/ast/walk.js";
import { parse } from "../../../src/frontends/boostbook/index.js";
import { SourceFile } from "../../../src/source/file.js";
import { nameLinks } from "../../../src/transforms/api/name-links.js";
import { apiReference } from "../../../src/transforms/api/reference.js";
import { contextFor } from "../../support/context.js";

/** Runs the API passes on a document, and offers ways to look at the result. */
export async function expand(document, context) {
  const tree = { type: "root", children: [document], origin: document.origin };
  for (const pass of [apiReference, nameLinks]) await pass(context)(tree);
  const nodes = [];
  walk(tree, (node) => nodes.push(node));
  const find = (id) => nodes.find((node) => node.id === id);
  return {
    nodes,
    ids: nodes.flatMap(({ id }) => id ?? []),
    pages: nodes.filter(({ kind }) => kind === "entry").map(({ id }) => id),
    warnings: context.report.diagnostics.map(({ message }) => message),
    /** The first listing under an id. */
    listing: (id) => shown(collect(find(id), "listing")[0]),
    /** The paragraphs, titles, terms and listings under an id, each on a line. */
    text: (id) => linesOf(find(id)).join("\n"),
  };
}

/** The same, for what's inside a BoostBook `library-reference`. */
export async function expandXml(xml, params = {}) {
  const file = new SourceFile("/docs/a.xml", `<library-reference id="reference">${xml}</library-reference>`);
  const context = contextFor(file.path, { document: { params } });
  return expand(await parse(file, context), context);
}

/** A node's text, with each link as `[words](target)`; digests are left out of targets. */
function shown(node) {
  const words = node.value ?? (node.children ?? []).map(shown).join("");
  return node.type === "crossReference" ? `[${words}](${node.target.replace(/-[\da-f]{6}\b/g, "-#")})` : words;
}

function linesOf(top) {
  const lines = [];
  walk(top, (node) => {
    if (node.title) lines.push(`# ${node.title.map(shown).join("")}`);
    if (["paragraph", "listing", "term", "heading", "math"].includes(node.type)) lines.push(shown(node));
  });
  return lines;
}
