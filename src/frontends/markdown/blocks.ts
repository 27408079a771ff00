import type * as mdast from "mdast";
import type { Admonition, Block, Heading, List, Table, TableCell } from "../../ast/nodes.js";
import { textOf } from "../../ast/text.js";
import { stringsIn, tableIn } from "../../data-files/tables.js";
import type { Origin } from "../../source/origin.js";
import { code } from "./code.js";
import { annotated } from "./dialects/annotations.js";
import { addContainer } from "./dialects/containers.js";
import { takeAttributes } from "./dialects/inline-marks.js";
import { hostedParagraph } from "./dialects/paragraphs.js";
import { html } from "./html.js";
import { footnoteId, inlinesIn } from "./inlines.js";
import type { State } from "./state.js";

const ALERT = /^\[!(note|tip|important|caution|warning)\][ \t]*(?:\n|$)/i;
const PAGE_BREAK = /^<(div|p) style=["'](?:page-)?break-(?:before|after): *(?:always|page);? *["']><\/\1>\s*$/i;
const CHOSEN_ID = /(?:^| )\{#([^\s{}]+)\}$/;

export function blocksOf(nodes: readonly mdast.RootContent[], state: State): Block[] {
  const blocks: Block[] = [];
  for (const node of nodes) {
    if (node.type === "list") addList(node, blocks, state);
    else for (const each of withProperties(block(node, state.originOf(node), state), node)) blocks.push(each);
  }
  return blocks;
}

/** Applies the id and classes that a remark plugin set in `hProperties`, as remark-rehype would. */
function withProperties(blocks: Block[], { data }: mdast.RootContent): Block[] {
  const [first] = blocks;
  if (!first || !data) return blocks;
  const { id, className, class: classes = className } = tableIn(tableIn(data).hProperties);
  const roles = stringsIn(classes).flatMap((names) => names.match(/\S+/g) ?? []);
  if (typeof id === "string" && id !== "") first.id = id;
  if (roles.length > 0) first.roles = roles;
  return blocks;
}

/** Adds a list. Items that `toCommonMark` made from admonitions, tabs or definitions are converted back to those. */
function addList(node: mdast.List, blocks: Block[], state: State): void {
  let items: mdast.ListItem[] = [];
  const endList = (): void => {
    if (!items[0]) return;
    const own = list({ ...node, children: items }, state.originOf(items[0]), state);
    const last = blocks.at(-1);
    const annotates =
      own.ordered && last?.type === "listing" && (state.has("annotations") || last.roles?.includes("annotate"));
    blocks.push(annotates ? annotated(last, own, state) : own);
    items = [];
  };
  for (const item of node.children) {
    const opening = node.ordered ? undefined : state.openings.get(item.position?.start.line ?? 0);
    if (!opening || !state.sourceOf(item).startsWith("+")) items.push(item);
    else {
      endList();
      addContainer(item, opening, blocks, state);
    }
  }
  endList();
}

function block(node: mdast.RootContent, origin: Origin, state: State): Block[] {
  switch (node.type) {
    case "paragraph":
      return state.host ? hostedParagraph(node, origin, state) : paragraph(node, origin, state);
    case "heading":
      return [heading(node, origin, state)];
    case "code":
      return code(node, origin, state);
    case "blockquote":
      return [quotation(node, origin, state)];
    case "table":
      return [table(node, origin, state)];
    case "thematicBreak":
      return [{ type: "thematicBreak", origin }];
    case "math":
      return [{ type: "math", value: [node.meta, node.value].filter(Boolean).join("\n"), origin }];
    case "footnoteDefinition":
      return [
        {
          type: "footnoteDefinition",
          id: footnoteId(node.identifier),
          children: blocksOf(node.children, state),
          origin,
        },
      ];
    case "html":
      if (PAGE_BREAK.test(node.value)) return [{ type: "thematicBreak", pageBreak: true, origin }];
      return html(node.value, origin, state).map((part) =>
        part.type === "image" ? { type: "paragraph", children: [part], origin } : part,
      );
    // These are read where they're used.
    case "definition":
    case "yaml":
    case "toml":
      return [];
    default: {
      const { children = [], value } = state.unknown(node, origin);
      const content: mdast.RootContent[] = value === undefined ? children : [{ type: "text", value }];
      if (content.some(({ type }) => type === "paragraph")) return blocksOf(content, state);
      return paragraph(
        { type: "paragraph", position: node.position, children: content as mdast.PhrasingContent[] },
        origin,
        state,
      );
    }
  }
}

export function paragraph(node: mdast.Paragraph | mdast.TableCell, origin: Origin, state: State): Block[] {
  const children = inlinesIn(node, state);
  const [only, second] = children;
  const isDisplayed = state.file.text.startsWith("$$", node.position?.start.offset);
  if (only?.type === "inlineMath" && !second && isDisplayed) return [{ type: "math", value: only.value, origin }];
  if (only?.type === "anchor" && !second) return [only];
  return only ? [{ type: "paragraph", children, origin }] : [];
}

/** The id is generated from the text, unless the heading ends in `{#id}`. */
function heading(node: mdast.Heading, origin: Origin, state: State): Heading {
  const last = node.children.at(-1);
  const chosen = last?.type === "text" ? CHOSEN_ID.exec(last.value) : null;
  if (chosen && last?.type === "text") last.value = last.value.slice(0, chosen.index).trimEnd();
  const children = inlinesIn(node, state).filter((child) => child.type !== "text" || child.value !== "");
  const given = state.host ? takeAttributes(children, "heading").id : undefined;
  const id = chosen?.[1] ?? given ?? state.idFor(textOf(children));
  return { type: "heading", depth: node.depth, id, children, origin };
}

/** A quotation whose first line is `[!NOTE]` or the like is one of GitHub's alerts. */
function quotation(node: mdast.Blockquote, origin: Origin, state: State): Block {
  const [first] = node.children;
  const words = first?.type === "paragraph" ? first.children : [];
  const [marker, next] = words;
  const alert = marker?.type === "text" ? ALERT.exec(marker.value) : null;
  if (!alert || marker?.type !== "text" || (next && next.type !== "break" && !alert[0].endsWith("\n")))
    return { type: "blockquote", children: blocksOf(node.children, state), origin };
  marker.value = marker.value.slice(alert[0].length);
  if (marker.position) marker.position.start.line += 1;
  if (marker.value === "") words.splice(0, next?.type === "break" ? 2 : 1);
  const kind = alert[1]?.toLowerCase() as Admonition["kind"];
  return { type: "admonition", kind, children: blocksOf(node.children, state), origin };
}

function list(node: mdast.List, origin: Origin, state: State): List {
  return {
    type: "list",
    ordered: node.ordered ?? false,
    start: node.start === 1 ? undefined : (node.start ?? undefined),
    children: node.children.map((item) => ({
      type: "listItem",
      checked: item.checked ?? undefined,
      children: blocksOf(item.children, state),
      origin: state.originOf(item),
    })),
    origin,
  };
}

function table(node: mdast.Table, origin: Origin, state: State): Table {
  const cell = (source: mdast.TableCell, column: number): TableCell => {
    const start = state.originOf(source);
    const align = node.align?.[column] ?? undefined;
    return { type: "tableCell", align, children: paragraph(source, start, state), origin: start };
  };
  return {
    type: "table",
    columnCount: node.children[0]?.children.length,
    children: node.children.map((row, index) => ({
      type: "tableRow",
      part: index === 0 ? "head" : "body",
      children: row.children.map(cell),
      origin: state.originOf(row),
    })),
    origin,
  };
}
