import type { Node } from "./nodes.js";
import { walk } from "./walk.js";

const REPLACEMENTS: Record<string, string> = { "---": "—", "--": "–", "...": "…" };
const VERBATIM = new Set<Node["type"]>(["listing", "inlineCode", "keyboard"]);
const BLOCKS_OF_TEXT = new Set<Node["type"]>(["section", "paragraph", "heading", "term", "verse"]);

/** For a language or region that differs from the default: the opening and closing double quotation marks, then the single ones. */
const QUOTES = new Map(
  Object.entries({
    "„“‚‘": "cs de et is lt sk sl",
    "„”«»": "hu pl ro",
    "«»“”": "ca el es fr it pt",
    "«»„“": "ru uk",
    "””’’": "fi sv",
    "«»‹›": "de-ch fr-ch it-ch",
    "“”‘’": "pt-br",
  }).flatMap(([marks, languages]) => languages.split(" ").map((language) => [language, marks] as const)),
);

/**
 * Curls the quotation marks in prose, and turns its hyphens and dots into dashes and ellipses, as SmartyPants does.
 * `action` selects the conversions: `q` for quotation marks, `D` for dashes and `e` for ellipses.
 */
export function educate(tree: Node, action = "qDe", language = "en"): void {
  if (/^(?:ja|zh)/.test(language)) return;
  const tag = language.toLowerCase().replace("_", "-");
  const marks = QUOTES.get(tag) ?? QUOTES.get(tag.replace(/-.*/, "")) ?? "“”‘’";
  let before = " ";
  walk(tree, (node, ancestors) => {
    if (BLOCKS_OF_TEXT.has(node.type)) before = " ";
    if (VERBATIM.has(node.type)) {
      before = "x";
      return "skip";
    }
    if (node.type !== "text") return undefined;
    const { value } = node;
    const parent = ancestors.at(-1);
    if (parent?.type === "link" && parent.url.endsWith(value)) return undefined;
    node.value = value.replace(/---?|\.\.\.|['"]/g, (sign, offset: number) => {
      const opens = /[\s([{–—-]/.test(value[offset - 1] ?? before) && value[offset + 1] !== " ";
      if (!action.includes(sign === "..." ? "e" : sign in REPLACEMENTS ? "D" : "q")) return sign;
      const isApostrophe = sign === "'" && !opens && /\p{L}/u.test(value[offset + 1] ?? "");
      return REPLACEMENTS[sign] ?? (isApostrophe ? "’" : marks.charAt((sign === '"' ? 0 : 2) + Number(!opens)));
    });
    before = value.at(-1) ?? before;
    return undefined;
  });
}
