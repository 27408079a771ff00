import type { Element } from "hast";
import type { InlineCode, Listing } from "../../../ast/nodes.js";
import { text, textOf } from "../../../ast/text.js";
import { hasMarkedLines, markedLines } from "../../listing-lines.js";
import { compilerExplorerUrl } from "../code/compiler-explorer.js";
import { type Content, h } from "../hast.js";
import type { PageState } from "../state.js";
import { caption } from "./titles.js";

export function listing(node: Listing, state: PageState): Element {
  return h(
    "div",
    { class: "listing" },
    caption("p", node, state),
    h("pre", { class: node.kind }, code(node, state)),
    checkNote(node, state),
  );
}

export function inlineCode({ lang = "cpp", children }: InlineCode, state: PageState): Element {
  return h("code", {}, state.all((lang === "cpp" && state.nameLinks?.inProse(children)) || children));
}

/** The style sheet draws line numbers from an attribute, so they are never selected or copied. */
function code(node: Listing, state: PageState): Element {
  const highlighted = state.site.highlight(node);
  const linked = state.nameLinks?.inListing(node, highlighted) ?? highlighted;
  if (!hasMarkedLines(node)) return h("code", { "data-language": node.lang }, state.all(linked));
  const lines = markedLines(node, linked);
  const last = lines.at(-1);
  const style = last?.number === undefined ? undefined : `--digits:${String(last.number).length}`;
  return h(
    "code",
    { "data-language": node.lang, class: "lines", style },
    lines.map((line) =>
      h(
        line.emphasized ? "mark" : "span",
        { class: "line", "data-number": line.number },
        state.all(line.children),
        line !== last && "\n",
      ),
    ),
  );
}

/** The note under a checked sample: the compiler, a link to Compiler Explorer, and the whole program. */
function checkNote({ checkedWith, program, children, origin }: Listing, state: PageState): Content {
  if (!checkedWith) return undefined;
  const href = program && compilerExplorerUrl(program, checkedWith, state.site.settings.site.compilerExplorer);
  const link = href && [" · ", h("a", { href }, "Open in Compiler Explorer")];
  const note = h("p", { class: "checked derived" }, `Checked with ${checkedWith}`, link);
  if (!program || withoutSpace(program.text) === withoutSpace(textOf(children))) return note;
  const whole: Listing = { type: "listing", lang: "cpp", children: [text(program.text, origin)], origin };
  const shown = h("div", { class: "listing" }, h("pre", {}, h("code", {}, state.all(state.site.highlight(whole)))));
  return [note, h("details", { class: "whole-program derived" }, h("summary", {}, "Whole program"), shown)];
}

function withoutSpace(code: string): string {
  return code.replace(/\s+/g, "");
}
