import type { Code } from "mdast";
import { languageNamed } from "../../ast/languages.js";
import type { Block, Listing } from "../../ast/nodes.js";
import { text, textOf } from "../../ast/text.js";
import type { DirectiveCall } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import { didYouMean } from "../../util/suggest.js";
import { admonition } from "./dialects/containers.js";
import { codeWithSnippets } from "./dialects/snippets.js";
import type { State } from "./state.js";

/** Converts a code block to a listing or, depending on its info string, to maths or a directive. */
export function code(node: Code, origin: Origin, state: State): Block[] {
  const { directives, report } = state.context;
  const word = node.lang ?? "";
  if (word === "math") return [{ type: "math", value: node.value, origin }];
  const markup = state.host?.markup;
  const name = /^\{([^.\s].*)\}$/.exec(word)?.[1] ?? (markup && word === "eval_rst" ? "eval-rst" : undefined);
  const content = { ...origin, line: origin.line + 1 };
  const container = (type: string, title: string): Block[] => [
    admonition(type, title ? state.inlines(title, origin) : [], state.blocks(node.value, content), origin),
  ];
  if (word === "admonish" && state.host)
    return container(/^\w+\b(?!=)/.exec(node.meta ?? "")?.[0] ?? "note", titleIn(node) ?? "");
  if (name === undefined) return [listing(node, origin, state)];
  if (markup) return markup.directive({ name, argument: node.meta ?? "", body: node.value, origin }, state);
  const directive = directives.get(name);
  if (directive) return directive(callOf(node, origin), state.context);
  if (state.host && state.sourceOf(node).startsWith("~~~~")) return container(name, node.meta ?? "");
  report.warning(origin, "unknown-directive", `unknown directive "${name}"${didYouMean(name, directives.keys())}`);
  const value = [node.meta, node.value].filter(Boolean).join("\n");
  return [{ type: "listing", children: [text(value, origin)], origin }];
}

function listing(node: Code, origin: Origin, state: State): Block {
  const { value, position } = node;
  const skipped = Number(/^(?:```|~~~)/.test(state.sourceOf(node)));
  const { line = 1, column = 1 } = position?.start ?? {};
  const indentation = (state.file.line(line + skipped) ?? "").length - value.search(/\n|$/);
  const start = {
    ...origin,
    line: origin.line + skipped,
    column: origin.column - column + Math.max(indentation, 0) + 1,
  };
  const info = `${node.lang ?? ""} ${node.meta ?? ""}`;
  // The language may also be a file ending, or the first of some classes: `{ .cpp .annotate }`.
  const language = /^(?:(?:\{ *)?\.)?([^\s,{}=]+)(?![^\s,{}])/.exec(info)?.[1];
  const lang = language ? languageNamed(language) : undefined;
  const caption = state.host && titleIn(node);
  const title = caption ? [text(caption, origin)] : undefined;
  const content = value ? codeWithSnippets(text(unmarked(node, language, state), start), state) : { children: [] };
  const roles = /[{ ]\.annotate\b/.test(info) ? ["annotate"] : undefined;
  return { type: "listing", lang, title, roles, ...lineOptions(info, content, state), ...content, origin };
}

/**
 * Reads the line options of MkDocs, Hugo and Docusaurus: `linenums="5" hl_lines="2 4-5"`, `{linenos=true}`, `{2,4-5}`.
 */
function lineOptions(
  info: string,
  { children }: Pick<Listing, "children">,
  state: State,
): Pick<Listing, "firstLineNumber" | "emphasizedLines"> {
  const start = /\b(?:linenums|linenostart|showLineNumbers)=["']?(\d{1,9})/.exec(info)?.[1];
  const isNumbered = /\blinenos=["']?(?:true|table|inline)|\bshowLineNumbers\b/.test(info) || state.has("lineNumbers");
  const firstLineNumber = Number(start ?? isNumbered) || undefined;
  const listed = /(?<=\bhl_lines=)(?:"[^"]*"|'[^']*'|\[[^\]]*\]|\d+)|\{[\d, -]+\}/.exec(info)?.[0];
  if (listed === undefined) return { firstLineNumber };
  const ranges = [...listed.matchAll(/(\d+)(?:-(\d+))?/g)].map(
    ([, first, last = first]) => [Number(first), Number(last)] as const,
  );
  const lines = textOf(children)
    .split("\n")
    .map((_, index) => index + 1);
  return {
    firstLineNumber,
    emphasizedLines: lines.filter((line) => ranges.some(([first, last]) => first <= line && line <= last)),
  };
}

/** mdBook hides lines that start with a prefix. bdoc shows those lines, without the prefix. */
function unmarked({ lang, meta, value }: Code, language = "", { host }: State): string {
  if (host?.dialect !== "mdbook") return value;
  const mark = /\bhidelines=([^\s,]+)/.exec(`${lang} ${meta}`)?.[1] ?? host.hidingMarks?.[language];
  if (typeof mark !== "string") return language === "rust" ? value.replace(/^( *)#(?: |$)/gm, "$1") : value;
  return value.replace(/^.+$/gm, (line) => (line.trimStart().startsWith(mark) ? line.replace(mark, "") : line));
}

function titleIn({ lang, meta }: Code): string | undefined {
  return /\btitle=(["'])(.*?)\1/.exec(`${lang} ${meta}`)?.[2];
}

/** Options are the first lines, each `:name: value`, as in MyST. */
function callOf({ meta, value }: Code, origin: Origin): DirectiveCall {
  const matches = [...value.matchAll(/:([\w-]+):(?: +(.*))?(?:\n|$)/gy)];
  const options = Object.fromEntries(matches.map(([, name, setting = ""]) => [name, setting]));
  const body = value.slice(matches.map(([line]) => line).join("").length).replace(/^\n+/, "");
  return { argument: meta ?? "", options, body, origin };
}
