/** Material for MkDocs makes a callout of `(1)` in a comment, if an ordered list follows the listing. */
import type { Block, Callout, Inline, List, Listing, Text } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { State } from "../state.js";

const COMMENT = /(?:\/\/+|\/\*+|#|<!--|--|;|%)[ \t]*/;
/** With a `!` after it, the mark replaces its whole comment. */
const MARK = /\((\d{1,3})\)(!?)/g;

/** Puts the marks in the listing, and returns their callouts; or returns the list, if the code has no marks. */
export function annotated(listing: Listing, list: List, state: State): Block {
  const callouts = list.children.map(
    ({ children, origin }, index): Callout => ({ type: "callout", label: String(index + 1), children, origin }),
  );
  const marked = listing.children.flatMap((node) => (node.type === "text" ? withMarks(node, callouts, state) : node));
  if (!callouts.some(({ mark }) => mark)) return list;
  listing.children = marked;
  return { type: "calloutList", children: callouts, origin: list.origin };
}

function withMarks({ value, origin }: Text, callouts: Callout[], state: State): Inline[] {
  return value.split(/(?<=\n)/).flatMap((line, index) => {
    const place = { ...origin, line: origin.line + index };
    const comment = line.search(COMMENT);
    const nodes: Inline[] = [];
    let done = 0;
    for (const { 0: written, 1: label = "", 2: isAlone, index: start } of line.matchAll(MARK)) {
      const callout = callouts[Number(label) - 1];
      // A call such as `f(1)` is not a mark.
      if (!callout || callout.mark || comment < 0 || start < comment || /\w/.test(line[start - 1] ?? "")) continue;
      callout.id = state.idFor("annotation");
      callout.mark = state.idFor("annotation-mark");
      const before = line.slice(done, start);
      nodes.push(text(isAlone ? before.replace(new RegExp(`${COMMENT.source}$`), "") : before, place));
      nodes.push({ type: "calloutMark", label, id: callout.mark, target: callout.id, origin: place });
      done = start + written.length;
      if (isAlone && /(?:\/\*|<!--)[ \t]*$/.test(before))
        done += /^ *(?:\*\/|-->)/.exec(line.slice(done))?.[0].length ?? 0;
    }
    return [...nodes, text(line.slice(done), place)];
  });
}
