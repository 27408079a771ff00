/** Sphinx's numbers for figures, tables, listings and equations, under `numfig`. */
import type { Node, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import type { Conf } from "./conf.js";

const FORMATS = { figure: "Fig. %s", table: "Table %s", "code-block": "Listing %s", section: "Section %s" };
type Series = Exclude<keyof typeof FORMATS, "section"> | "equation";

/** The format of a number, with `%s` for the number itself. */
export function formatOf(kind: keyof typeof FORMATS, conf: Conf): string {
  return conf.table("numfig_format")[kind] ?? FORMATS[kind];
}

export function equationReference(number: string, conf: Conf): string {
  return (conf.string("math_eqref_format") ?? "({number})").replace("{number}", number);
}

function seriesOf(node: Node): Series | undefined {
  if (node.type === "figure" && node.kind === "equation") return "equation";
  if (node.type !== "figure" && node.type !== "table" && node.type !== "listing") return undefined;
  if (!node.title?.length) return undefined;
  return node.type === "listing" ? "code-block" : node.type;
}

/** Each series runs through the project in reading order, and starts again in each numbered chapter. */
export function numberFigures(top: Section, conf: Conf): void {
  const depth = Number(conf.string("numfig_secnum_depth") ?? 1);
  const counts = new Map<string, number>();
  walk(top, (node, ancestors) => {
    const series = seriesOf(node);
    if (!series || !("title" in node) || (series === "equation" && conf.flag("math_numfig") === false)) return;
    const around = ancestors.findLast((each): each is Section => each.type === "section" && each.number !== undefined);
    const prefix = (around?.number?.split(".").slice(0, depth) ?? []).map((part) => `${part}.`).join("");
    const count = (counts.get(prefix + series) ?? 0) + 1;
    counts.set(prefix + series, count);
    node.number = prefix + count;
    if (series === "equation") node.referenceText = [text(equationReference(node.number, conf), node.origin)];
    else
      node.label = formatOf(series, conf)
        .replace("%s", node.number)
        .replace(/[\s.:]+$/, "");
  });
}
