/** The markup in Doxygen's comments, and the common BoostBook that authors pass through it with `\xmlonly`. */

import path from "node:path";
import type { Clause, NameReference } from "../../ast/api.js";
import { type Content, trimmed } from "../../ast/content.js";
import { NUMBERING_BY_FIRST_LABEL } from "../../ast/labels.js";
import { languageNamed } from "../../ast/languages.js";
import type {
  Admonition,
  Block,
  DefinitionItem,
  Inline,
  ListItem,
  Styled,
  TableCell,
  TableRow,
} from "../../ast/nodes.js";
import { textOf } from "../../ast/text.js";
import { variablesIn } from "../../cpp/local-names.js";
import { childElement, childElements, plainContent, textContent, type XmlElement } from "../../xml/nodes.js";
import type { Prose } from "./prose.js";

type Handler = (element: XmlElement, prose: Prose) => Content | Content[];

/** The paragraphs that are moved from the description into clauses, by their Doxygen kind. */
export const CLAUSE_SECTIONS = new Map<string | undefined, Clause["kind"]>([
  ["pre", "requires"],
  ["post", "postconditions"],
  ["return", "returns"],
  ["see", "seeAlso"],
]);

const ADMONITIONS = new Map<string | undefined, Admonition["kind"]>([
  ["note", "note"],
  ["attention", "note"],
  ["warning", "warning"],
  ["important", "important"],
]);

const LABELS = new Map([
  ["see", "See also"],
  ["pre", "Requires"],
  ["post", "Postconditions"],
  ["return", "Returns"],
  ["param", "Parameters"],
  ["templateparam", "Template parameters"],
  ["retval", "Returns"],
  ["exception", "Throws"],
  ["remark", "Remarks"],
  ["rcs", "Revision"],
]);

/** A paragraph that a command starts, such as `\note` or `\see`. */
function simpleSection(element: XmlElement, prose: Prose): Content[] {
  const { kind = "" } = element.attributes;
  if (prose.leavesClauses && CLAUSE_SECTIONS.has(kind)) return [];
  const admonitionKind = ADMONITIONS.get(kind);
  if (admonitionKind) return [admonition(admonitionKind)(element, prose)];
  const label = LABELS.get(kind) ?? kind.charAt(0).toUpperCase() + kind.slice(1);
  const title = kind === "par" ? trimmed(prose.inlines(childElement(element, "title"))) : [prose.text(label)];
  return titled(title, prose.blocks(element), prose);
}

/** A parameter list that belongs to no declaration, as on a page. */
function parameterList(element: XmlElement, prose: Prose): Block[] {
  if (prose.leavesClauses) return [];
  const { origin } = prose;
  const children = childElements(element, "parameteritem").map((item): DefinitionItem => {
    const name = prose.text(plainContent(childElement(item, "parameternamelist")));
    const description = prose.blocks(childElement(item, "parameterdescription"));
    return {
      type: "definitionItem",
      children: [
        { type: "term", children: [{ type: "inlineCode", children: [name], origin }], origin },
        { type: "description", children: description, origin },
      ],
      origin,
    };
  });
  const title = [prose.text(LABELS.get(element.attributes.kind ?? "") ?? "Notes")];
  return titled(title, [{ type: "definitionList", kind: "fields", children, origin }], prose);
}

function titled(title: Inline[], children: Block[], { origin }: Prose): Block[] {
  return title.length > 0 ? [{ type: "division", title, children, origin }] : children;
}

function admonition(kind: Admonition["kind"]): (element: XmlElement, prose: Prose) => Admonition {
  return (element, prose) => ({ type: "admonition", kind, children: prose.blocks(element), origin: prose.origin });
}

/** A comment's sections become plain headings, since an entity has its own sections. */
function section(element: XmlElement, prose: Prose): Block[] {
  const depth = Math.min(6, Number(element.name.slice("sect".length)) + 2);
  const children = trimmed(prose.inlines(childElement(element, "title")));
  return [
    { type: "heading", depth, id: prose.compounds.anchorIdOf(element), children, origin: prose.origin },
    ...prose.blocks(element),
  ];
}

function heading(element: XmlElement, prose: Prose): Block {
  const depth = Math.min(6, (Number(element.attributes.level) || 1) + 2);
  return { type: "heading", depth, children: trimmed(prose.inlines(element)), origin: prose.origin };
}

function list(element: XmlElement, prose: Prose): Block {
  const { origin } = prose;
  const items = childElements(element, "listitem");
  const children = items.map((item): ListItem => {
    const { override, value } = item.attributes;
    return {
      type: "listItem",
      checked: override ? override === "checked" : undefined,
      ordinal: Number(value) || undefined,
      children: prose.blocks(item),
      origin,
    };
  });
  const start = Number(element.attributes.start) || undefined;
  const numbering = NUMBERING_BY_FIRST_LABEL.get(element.attributes.type);
  return { type: "list", ordered: element.name === "orderedlist", start, numbering, children, origin };
}

/** In Doxygen's lists a description follows its entry; in DocBook's it's inside. */
function definitionList(element: XmlElement, prose: Prose): Block {
  const { origin } = prose;
  const items: DefinitionItem[] = [];
  for (const child of childElements(element)) {
    if (child.name === "varlistentry") items.push({ type: "definitionItem", children: [], origin });
    for (const part of child.name === "varlistentry" ? childElements(child) : [child]) {
      items
        .at(-1)
        ?.children.push(
          part.name === "term"
            ? { type: "term", children: trimmed(prose.inlines(part)), origin }
            : { type: "description", children: prose.blocks(part), origin },
        );
    }
  }
  return { type: "definitionList", children: items, origin };
}

function table(element: XmlElement, prose: Prose): Block {
  const { origin } = prose;
  const caption = childElement(element, "caption");
  const rows = childElements(element, "row").map((row): TableRow => {
    const cells = childElements(row, "entry");
    const isHead = cells.every(({ attributes }) => attributes.thead === "yes");
    const children = cells.map((cell) => tableCell(cell, isHead, prose));
    return { type: "tableRow", part: isHead ? "head" : "body", children, origin };
  });
  const title = caption && trimmed(prose.inlines(caption));
  return { type: "table", id: prose.compounds.anchorIdOf(caption), title, children: rows, origin };
}

function tableCell(cell: XmlElement, inHead: boolean, prose: Prose): TableCell {
  const { thead, colspan, rowspan, align } = cell.attributes;
  return {
    type: "tableCell",
    header: (thead === "yes" && !inHead) || undefined,
    colSpan: Number(colspan) || undefined,
    rowSpan: Number(rowspan) || undefined,
    align: align === "left" || align === "center" || align === "right" ? align : undefined,
    children: prose.blocks(cell),
    origin: prose.origin,
  };
}

function listing(element: XmlElement, prose: Prose): Content {
  const { name, attributes } = element;
  // Breathe treats `embed:rst:inline` as inline text.
  if (name === "verbatim" && /^\s*embed:rst:inline/.test(textContent(element)))
    return { type: "inlineCode", children: prose.inlines(element), origin: prose.origin };
  const extension = attributes.filename?.split(".").at(-1);
  const lang = name === "programlisting" ? languageNamed(extension?.replace(/^h$/, "cpp") || "cpp") : undefined;
  // Doxygen puts a line end between a listing's lines.
  const children = withoutLinksOnVariables(trimmed(prose.inlines(element), /^([ \t]*\n)+/));
  // A bare ending only names the language.
  const importedFrom = attributes.filename?.match(/^.+\.\w+$/)?.[0];
  const firstLineNumber = Number(childElement(element, "codeline")?.attributes.lineno) || undefined;
  return { type: "listing", lang, importedFrom, firstLineNumber, children, origin: prose.origin };
}

/** Doxygen links each word that is spelt like a documented name, even a parameter that the listing declares. */
function withoutLinksOnVariables(code: Inline[]): Inline[] {
  if (!code.some(({ type }) => type === "nameReference")) return code;
  const variables = new Set(variablesIn(textOf(code)));
  return code.flatMap((node) =>
    node.type === "nameReference" && variables.has(textOf(node.children)) ? node.children : [node],
  );
}

/** `$x$` or `\(x\)` in a line; `\[x\]` or an environment on a line of its own. */
function formula(element: XmlElement, { origin }: Prose): Content {
  const tex = textContent(element).trim();
  const value = tex.replace(/^(\$|\\[[(])|(\$|\\[\])])$/g, "").trim();
  return { type: /^\\(\[|begin)/.test(tex) ? "math" : "inlineMath", value, origin };
}

/** Doxygen repeats an image for each output format that the author names. Only the HTML one is kept. */
function image(element: XmlElement, prose: Prose): Content[] {
  const { type, name = "", width, height, alt, inline, caption = "" } = element.attributes;
  if (type !== "html") return [];
  const { origin } = prose;
  const picture: Inline = { type: "image", url: name, alt: alt ?? plainContent(element), width, height, origin };
  if (inline === "yes") return [picture];
  const paragraph: Block = { type: "paragraph", children: [picture], origin };
  const title = trimmed(element.children.length > 0 ? prose.inlines(element) : [prose.text(caption)]);
  return [title.length > 0 ? { type: "figure", kind: "figure", title, children: [paragraph], origin } : paragraph];
}

/** A `\ref` or an automatic link. If the target isn't in the reference, as for a private member, it stays text. */
function reference(element: XmlElement, prose: Prose): Content {
  const { compounds, origin } = prose;
  const { refid: key = "", external } = element.attributes;
  const target = compounds.target(element);
  const children = prose.inlines(element);
  const link = { type: "nameReference", key, inferred: true, children, origin } as const;
  if (external !== undefined && !target) return { ...link, kind: "class", name: plainContent(element) };
  const kind = target?.attributes.kind;
  if (!target || kind === "page" || kind === "group" || kind === "example" || kind === "dir")
    return { type: "crossReference", target: key, optional: true, children, origin };
  if (kind === "file") return { ...link, kind: "header", name: `::${compounds.includeNameOf(target)}` };
  return { ...link, kind: kind === "function" ? "function" : "class", name: `::${compounds.nameOf(target)}` };
}

/** Shows the source of a diagram that bdoc can't draw. The source is in the element, or in the file that it names. */
function diagram(element: XmlElement, prose: Prose): Block {
  const { origin, compounds } = prose;
  const { name = "" } = element.attributes;
  const isFile = element.name.endsWith("file");
  const file = isFile ? compounds.diagramNamed(name) : undefined;
  const source = isFile ? file && compounds.files.read(file, origin)?.text : textContent(element);
  const shown = source?.trim() ? "source" : "name";
  compounds.report.warning(origin, "doxygen", `the diagram in <${element.name}> isn't drawn, so its ${shown} is shown`);
  const caption = element.attributes.caption ?? (isFile ? plainContent(element) : "");
  const title = caption ? [prose.text(caption)] : undefined;
  const children = [prose.text(source?.trim() || path.basename(name))];
  return { type: "listing", lang: "text", title, children, origin };
}

/** Doxygen gives an emoji as character references that are escaped twice. */
function emoji({ attributes: { name, unicode = "" } }: XmlElement, prose: Prose): Inline {
  const codes = [...unicode.matchAll(/&#x(\p{Hex_Digit}{1,5});/gu)].map(([, code = ""]) => Number.parseInt(code, 16));
  return prose.text(String.fromCodePoint(...codes) || `:${name}:`);
}

function anchor(element: XmlElement, { compounds, origin }: Prose): Inline[] {
  const id = compounds.anchorIdOf(element);
  return id ? [{ type: "anchor", id, origin }] : [];
}

function nameReference(kind: NameReference["kind"]): Handler {
  return (element, prose) => {
    const name = element.attributes.alt ?? plainContent(element);
    return { type: "nameReference", kind, name, children: prose.inlines(element), origin: prose.origin };
  };
}

function styled(type: Styled["type"] | "inlineCode"): (element: XmlElement, prose: Prose) => Inline {
  return (element, prose) => ({ type, children: prose.inlines(element), origin: prose.origin });
}

function each(names: string, handler: Handler): Record<string, Handler> {
  return Object.fromEntries(names.split(" ").map((name) => [name, handler]));
}

export const MARKUP = new Map(
  Object.entries<Handler>({
    ...each("para simpara parblock copydoc internal language details", (element, prose) => prose.blocks(element)),
    ...each("center small codeline highlight xmlonly phrase javadocliteral", (element, prose) =>
      prose.content(element.children),
    ),
    // These are for other output formats, or for Doxygen's own pages.
    ...each("latexonly manonly rtfonly docbookonly toclist simplesectsep", () => []),
    ...each("sect1 sect2 sect3 sect4 sect5 sect6", section),
    ...each("dot dotfile msc mscfile diafile plantuml plantumlfile mermaid mermaidfile", diagram),
    ...each("itemizedlist orderedlist", list),
    ...each("programlisting preformatted verbatim", listing),
    ...each("computeroutput javadoccode code literal", styled("inlineCode")),
    ...each("linebreak sbr", (_, { origin }) => ({ type: "break", origin })),
    ...each("s strike del", styled("delete")),
    ...each("underline ins", styled("underline")),
    emphasis: (element, prose) => styled(element.attributes.role === "bold" ? "strong" : "emphasis")(element, prose),
    cite: styled("emphasis"),
    bold: styled("strong"),
    subscript: styled("subscript"),
    superscript: styled("superscript"),
    replaceable: styled("variable"),
    sp: (_, prose) => prose.text(" "),
    emoji,
    summary: (element, prose) => ({
      type: "paragraph",
      children: [styled("strong")(element, prose)],
      origin: prose.origin,
    }),
    htmlonly: (element, { origin }) => ({ type: "raw", format: "html", value: textContent(element), origin }),
    simplesect: simpleSection,
    parameterlist: parameterList,
    xrefsect: (element, prose) =>
      titled(
        prose.inlines(childElement(element, "xreftitle")),
        prose.blocks(childElement(element, "xrefdescription")),
        prose,
      ),
    note: admonition("note"),
    tip: admonition("tip"),
    important: admonition("important"),
    caution: admonition("caution"),
    warning: admonition("warning"),
    blockquote: (element, prose) => ({ type: "blockquote", children: prose.blocks(element), origin: prose.origin }),
    hruler: (_, { origin }) => ({ type: "thematicBreak", origin }),
    variablelist: definitionList,
    heading,
    table,
    formula,
    image,
    anchor,
    indexentry: (element, { origin }) => ({
      type: "indexTerm",
      terms: childElements(element).map(plainContent).filter(Boolean),
      origin,
    }),
    ulink: (element, prose) => ({
      type: "link",
      url: element.attributes.url ?? "",
      children: prose.inlines(element),
      origin: prose.origin,
    }),
    ...each("link xref", (element, prose) => ({
      type: "crossReference",
      target: element.attributes.linkend ?? "",
      children: prose.inlines(element),
      origin: prose.origin,
    })),
    ref: reference,
    classname: nameReference("class"),
    functionname: nameReference("function"),
    methodname: nameReference("method"),
    enumname: nameReference("enum"),
    macroname: nameReference("macro"),
    headername: nameReference("header"),
    globalname: nameReference("variable"),
    conceptname: nameReference("concept"),
    libraryname: nameReference("library"),
  }),
);
