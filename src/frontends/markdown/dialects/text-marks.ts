/** The inline syntax of the PyMdown extensions that a site enables. */
import type { Inline, Styled, Text } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { MarkdownExtension } from "../../../plugin/types.js";
import type { State } from "../state.js";

/** Each pattern's one group is the marked text. */
const STYLES: [MarkdownExtension, RegExp, Styled["type"]][] = [
  ["marks", /(?<![\w=])==(?=[^\s=])([^=]*[^\s=])==(?![\w=])/, "span"],
  ["carets", /\^\^(?=[^\s^])([^^]*[^\s^])\^\^/, "underline"],
  ["carets", /\^([^\s^]+)\^/, "superscript"],
  ["tildes", /~([^\s~]+)~/, "subscript"],
  ["keys", /(?<![\w+])\+\+([a-z\d-]+(?:\+[a-z\d-]+)*)\+\+/i, "keyboard"],
];
const SYMBOLS: Record<string, string> = {
  "(tm)": "™",
  "(c)": "©",
  "(r)": "®",
  "+/-": "±",
  "-->": "→",
  "<--": "←",
  "<-->": "↔",
  "=/=": "≠",
};
const SYMBOL = /\((?:tm|c|r)\)|\+\/-|<-->|(?<!-)-->|<--(?!-)|=\/=/g;

export function withTextMarks(node: Text, state: State): Inline[] {
  const { origin } = node;
  if (state.has("symbols")) node.value = node.value.replace(SYMBOL, (sign) => SYMBOLS[sign] ?? sign);
  let nodes: Inline[] = [node];
  const split = (pattern: RegExp, marked: (words: string) => Inline): void => {
    nodes = nodes.flatMap((each) =>
      each.type === "text"
        ? each.value.split(pattern).map((words, index) => (index % 2 ? marked(words) : text(words, origin)))
        : each,
    );
  };
  for (const [extension, pattern, type] of STYLES) {
    if (!state.has(extension)) continue;
    split(pattern, (words) => {
      const value = type === "keyboard" ? words.replace(/\b[a-z]/g, (first) => first.toUpperCase()) : words;
      return { type, roles: type === "span" ? ["mark"] : undefined, children: [text(value, origin)], origin };
    });
  }
  if (state.has("lineBreaks")) split(/(\n)/, () => ({ type: "break", origin }));
  return nodes;
}
