import type { Code } from "mdast";
import { languageNamed } from "../../ast/languages.js";
import type { Block } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { DirectiveCall } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import { didYouMean } from "../../source/suggest.js";
import type { State } from "./state.js";

/** A listing; or, by the word after its fence, maths or a directive. */
export function code(node: Code, origin: Origin, state: State): Block[] {
  const { directives, report } = state.context;
  const word = node.lang ?? "";
  if (word === "math") return [{ type: "math", value: node.value, origin }];
  const name = /^\{(.+)\}$/.exec(word)?.[1];
  if (name === undefined) return [listing(node, word.split(/[,{]/, 1)[0], origin, state)];
  const directive = directives.get(name);
  if (directive) return directive(callOf(node, origin), state.context);
  report.warning(origin, "unknown-directive", `unknown directive "${name}"${didYouMean(name, directives.keys())}`);
  const value = [node.meta, node.value].filter(Boolean).join("\n");
  return [{ type: "listing", children: [text(value, origin)], origin }];
}

function listing({ value, position }: Code, language: string | undefined, origin: Origin, { file }: State): Block {
  const offset = position?.start.offset ?? 0;
  const isFenced = /^(?:```|~~~)/.test(file.text.slice(offset, offset + 3));
  const line = origin.line + Number(isFenced);
  const indentation = (file.line(line) ?? "").length - value.search(/\n|$/);
  const start = { ...origin, line, column: Math.max(indentation, 0) + 1 };
  const lang = language ? languageNamed(language) : undefined;
  return { type: "listing", lang, children: value ? [text(value, start)] : [], origin };
}

/** Options are the first lines, each `:name: value`, as in MyST. */
function callOf({ meta, value }: Code, origin: Origin): DirectiveCall {
  const matches = [...value.matchAll(/:([\w-]+):(?: +(.*))?(?:\n|$)/gy)];
  const options = Object.fromEntries(matches.map(([, name, setting = ""]) => [name, setting]));
  const body = value.slice(matches.map(([line]) => line).join("").length).replace(/^\n+/, "");
  return { argument: meta ?? "", options, body, origin };
}
