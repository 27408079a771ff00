import { isBlank } from "../ast/text.js";
import type { Context } from "../plugin/types.js";
import type { SourceFile } from "../source/file.js";
import { ExpansionBudget } from "../source/limits.js";
import type { Trail } from "../source/origin.js";
import type { SourceRecord } from "../source/record.js";
import { Doctype, markupOf } from "./doctype.js";
import type { XmlNode } from "./nodes.js";
import { MarkupScanner } from "./scanner.js";
import { ElementTree } from "./tree.js";

/** Returns the top-level nodes of an XML file. Entities are expanded, but XIncludes are not resolved. */
export function readXml(file: SourceFile, context: Context, via?: Trail, budget = new ExpansionBudget()): XmlNode[] {
  const { report } = context;
  const markup = markupOf(file, via);
  const doctype = new Doctype(context, budget);
  const [start, end] = doctype.read(markup);
  const tree = new ElementTree(report);
  const scanner = new MarkupScanner(tree, report, (...call) => doctype.expand(...call));
  scanner.scan({ ...markup, text: markup.text.slice(0, start) });
  scanner.scan(markup, end);
  scanner.finish();
  const nodes = tree.finish().filter((node) => node.type !== "text" || !isBlank(node.value));
  if (context.settings.record) recordComments(nodes, context.settings.record);
  const root = nodes.find((node) => node.type === "element");
  const stray = nodes.find((node) => node !== root && (node.type === "element" || node.type === "text"));
  if (!root) report.error(markup.locate(0), "malformed-xml", "this file holds no XML element");
  else if (stray)
    report.error(stray.origin, "malformed-xml", `this stands outside the file's one top element, <${root.name}>`);
  return nodes;
}

function recordComments(nodes: XmlNode[], record: SourceRecord): void {
  for (const node of nodes) {
    if (node.type === "comment") record.comment(node.value, node.origin);
    else if (node.type === "element") recordComments(node.children, record);
  }
}
