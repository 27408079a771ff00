/** Maps each kind of Asciidoctor inline markup to AST nodes. */
import type { CalloutMark, Inline, Styled } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { anchor, image } from "./links.js";
import { charactersOf } from "./markup.js";
import { texOf } from "./math.js";
import type { State } from "./state.js";
import { type AdocInline, listIn } from "./tree.js";

type Handler = (node: AdocInline, state: State) => string | Promise<string>;

const STYLES: Record<string, Styled["type"] | "inlineCode"> = {
  emphasis: "emphasis",
  strong: "strong",
  monospaced: "inlineCode",
  superscript: "superscript",
  subscript: "subscript",
  double: "quote",
};

/** Styles that AsciiDoc writes as roles because it has no syntax for them, as in `[.underline]#text#`. */
const ROLE_STYLES = new Map<string | undefined, Styled["type"]>([
  ["underline", "underline"],
  ["line-through", "delete"],
]);

const handlers: Record<string, Handler> = {
  quoted,
  anchor,
  image,
  footnote,
  indexterm: indexTerm,
  callout: calloutMark,
  break: (node, { markup }) => node.text + markup.wrap("", (_, origin) => [{ type: "break", origin }], { name: "br" }),
  kbd: (node, state) =>
    listIn(node, "keys")
      .map((key) => styled(key, "keyboard", state))
      .join("+"),
  button: (node, state) => styled(node.text ?? "", "strong", state),
  menu: (node, state) =>
    ["menu", "submenus", "menuitem"]
      .flatMap((name) => listIn(node, name))
      .map((item) => styled(item, "strong", state))
      .join("&#160;&#8250; "),
};

/** Asciidoctor's converter for inline nodes. Blocks are read from the tree instead. */
export class InlineConverter {
  constructor(private readonly state: State) {}

  convert(node: AdocInline): string | Promise<string> {
    return (handlers[node.context] as Handler)(node, this.state);
  }
}

function styled(content: string, type: Styled["type"] | "inlineCode", { markup }: State): string {
  return markup.wrap(content, (children, origin) => [{ type, children, origin }], { name: type });
}

async function quoted(node: AdocInline, state: State): Promise<string> {
  const { type: style, id } = node;
  const content = style === "single" ? `&#8216;${node.text}&#8217;` : (node.text ?? "");
  if (style === "latexmath" || style === "asciimath") {
    const value = await texOf(charactersOf(content), style);
    return state.markup.wrap(content, (_, origin) => [{ type: "inlineMath", value, origin }]);
  }
  const marked = STYLES[style ?? ""];
  const byRole = marked ? undefined : ROLE_STYLES.get(node.roles[0]);
  const roles = style === "mark" ? ["mark"] : node.roles.slice(byRole ? 1 : 0);
  const type = marked ?? byRole ?? "span";
  if (!id && roles.length === 0) return type === "span" ? content : styled(content, type, state);
  const fields = { id: id ?? undefined, roles: roles.length > 0 ? roles : undefined };
  return state.markup.wrap(content, (children, origin) => [{ type, ...fields, children, origin }]);
}

/** The footnote's number goes between the tags, since Asciidoctor derives a section's id from its visible title. */
function footnote({ type, id, target, text: content, attributes }: AdocInline, state: State): string {
  if (attributes.index === undefined) return `&#91;${content}&#93;`;
  return state.markup.wrap(`${attributes.index}`, (_, origin): Inline[] => {
    if (type === "xref") return [{ type: "footnoteReference", target: `_footnote_${target}`, origin }];
    const children = state.phrase(content, origin) ?? [text("", origin)];
    const paragraph = { type: "paragraph", children, origin } as const;
    return [{ type: "footnote", id: id ? `_footnote_${id}` : undefined, children: [paragraph], origin }];
  });
}

async function indexTerm(node: AdocInline, { markup }: State): Promise<string> {
  const plain = async (converted: string) => charactersOf(await node.getParent().restorePassthroughs(converted));
  const shown = node.type === "visible" ? (node.text ?? "") : "";
  const terms = await Promise.all((shown ? [shown] : listIn(node, "terms")).map(plain));
  const [see] = await Promise.all(listIn(node, "see").map(plain));
  const others = await Promise.all(listIn(node, "see-also").map(plain));
  const seeAlso = others.length > 0 ? others : undefined;
  return markup.wrap("", (_, origin) => [{ type: "indexTerm", terms, see, seeAlso, origin }]) + shown;
}

function calloutMark(node: AdocInline, state: State): string {
  return state.markup.wrap("", (_, origin) => {
    const mark: CalloutMark = { type: "calloutMark", label: node.text ?? "", origin };
    state.calloutMarks.push(mark);
    return [mark];
  });
}
