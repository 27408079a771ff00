import type { Admonition } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { COMMON_OPTIONS, classNames, type Directive, type Directives, titleOf } from "./call.js";

const KINDS: Admonition["kind"][] = ["note", "tip", "important", "caution", "warning"];
const OPTIONS = ["collapsible", ...COMMON_OPTIONS];

/** An admonition that the AST lacks uses the closest `kind`, with its own name as the `title`. */
export function admonition(kind: Admonition["kind"], title?: string): Directive {
  return {
    options: OPTIONS,
    content: "required",
    run: ({ content, origin }, document) => [
      {
        type: "admonition",
        kind,
        title: title ? [text(title, origin)] : undefined,
        children: document.blocks(content),
        origin,
      },
    ],
  };
}

const titledAdmonition: Directive = {
  argument: "required",
  options: OPTIONS,
  content: "required",
  run(call, document) {
    const classes = classNames(call.options.get("class"));
    const kind = KINDS.find((known) => classes.includes(known)) ?? "note";
    const title = titleOf(call, document);
    return [{ type: "admonition", kind, title, children: document.blocks(call.content), origin: call.origin }];
  },
};

export const ADMONITIONS: Directives = {
  ...Object.fromEntries(KINDS.map((kind) => [kind, admonition(kind)])),
  admonition: titledAdmonition,
  attention: admonition("important", "Attention"),
  danger: admonition("warning", "Danger"),
  error: admonition("warning", "Error"),
  hint: admonition("tip", "Hint"),
};
