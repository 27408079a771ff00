/** Completion. Half-typed markup doesn't parse, so the context is matched in the text before the cursor. */
import path from "node:path";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
  type Position,
} from "vscode-languageserver";
import { bestMatches } from "./matching.js";
import { signatureOf, type View } from "./navigation.js";
import { span } from "./ranges.js";
import type { Definition } from "./symbols.js";

/** The kinds of completion. Each returns the text for a definition, or `undefined` if that is of another kind. */
const OFFERS = {
  id: ({ kind, name }) => (kind === "id" ? name : undefined),
  title: ({ kind, name, title }) => (kind === "id" ? (title ?? name) : undefined),
  page: ({ kind, file }) => (kind === "file" ? antoraPageOf(file) : undefined),
  cpp: ({ cpp }) => cpp?.name,
  template: ({ kind, name }) => (kind === "template" || kind === "snippet" ? name : undefined),
  macro: ({ kind, name }) => (kind === "macro" ? name : undefined),
} satisfies Record<string, (definition: Definition) => string | undefined>;

/** Each pattern captures the part of the name that's typed so far. The first that matches decides. */
type Opening = [RegExp, keyof typeof OFFERS];

const QUALIFIED_NAME: Opening = [/\b(\w+::[\w:]*)$/, "cpp"];
const BOOSTBOOK: Opening[] = [
  [/\b(?:linkends?|endterm)=["']([^"']*)$/, "id"],
  [/<(?:class|function|method|enum|macro|concept|global|header)name(?:\s+alt=["']|[^<>]*>)([\w:/.]*)$/, "cpp"],
];
const ASCIIDOC: Opening[] = [
  [/(?:<<|xref:)(?:[^\s[#>]*#)?([^\s,>[#]*)$/, "id"],
  [/\bcpp:([\w:]*)$/, "cpp"],
  QUALIFIED_NAME,
  [/\{([\w-]*)$/, "macro"],
];
const ANTORA_PAGE = /\/modules\/[^/]+\/pages\/(.+\.adoc)$/;
/** The patterns for each format, selected by a pattern for the file's path. */
const OPENINGS: [RegExp, Opening[]][] = [
  [ANTORA_PAGE, [[/xref:(?:\w+:)?([^\s[#:]*)$/, "page"], ...ASCIIDOC]],
  [
    /\.(?:qbk|quickbook)$/,
    [
      [/\[link\s+([^\s\]]*)$/, "id"],
      [/\[(?:func|class|member|enum|macro|header|concept|global)ref\s+([^\s\]]*)$/, "cpp"],
      ...BOOSTBOOK,
      QUALIFIED_NAME,
      [/\[(\w*)$/, "template"],
      [/\b(\w+)$/, "macro"],
    ],
  ],
  [/\.(?:xml|docbook|dbk|boostbook)$/, [...BOOSTBOOK, QUALIFIED_NAME]],
  [
    /\.(?:rst|rest|txt)$/,
    [
      [/:(?:ref|numref|any):`(?:[^`<]*<)?([^`<]*)$/, "id"],
      [/:c(?:pp)?:\w+:`(?:[^`<]*<)?~?([\w:]*)$/, "cpp"],
      QUALIFIED_NAME,
      [/(?:^|[\s(])\|([^\s|]*)$/, "macro"],
      [/(?:^|[\s(])`([^`]*)$/, "title"],
    ],
  ],
  [/\.(?:adoc|asciidoc|asc)$/, ASCIIDOC],
  [/^/, [[/\]\([^\s)#]*#([^\s)]*)$/, "id"], QUALIFIED_NAME]],
];

export const TRIGGERS = ["[", ".", ":", "<", ">", '"', "`", "|", "{", "#"];
/** Limits the text to match, because a pattern that is anchored only at the cursor takes quadratic time. */
const LONGEST_OPENING = 300;

export function completionsAt(
  { file, index, texts }: View,
  position: Position,
  takesSnippets: boolean,
): CompletionList {
  const { line, character } = position;
  const before = (texts.sourceOf(file).line(line + 1) ?? "").slice(Math.max(0, character - LONGEST_OPENING), character);
  const [, openings = []] = OPENINGS.find(([ending]) => ending.test(withSlashes(file).toLowerCase())) ?? [];
  const [pattern, offer] = openings.find(([each]) => each.test(before)) ?? [];
  if (!pattern || !offer) return { isIncomplete: false, items: [] };

  const typed = pattern.exec(before)?.[1] ?? "";
  // Antora looks for an id only on the page that the link names.
  const page = offer === "id" && antoraPageOf(file) ? /([^\s:<]+\.adoc)#[^\s#]*$/.exec(before)?.[1] : undefined;
  const byLabel = new Map<string, Definition>();
  for (const definition of index.definitions()) {
    const label = OFFERS[offer](definition);
    if (page !== undefined && antoraPageOf(definition.file) !== page) continue;
    if (label && !byLabel.has(label)) byLabel.set(label, definition);
  }
  const range = span(line, character - typed.length, character);
  const items = bestMatches([...byLabel], typed, ([label]) => label).map(([label, definition]): CompletionItem => {
    const slots = takesSnippets
      ? (definition.parameters ?? []).map((name, at) => `\${${at + 1}:${escaped(name)}}`)
      : [];
    return {
      label,
      kind: offer === "template" ? CompletionItemKind.Function : CompletionItemKind.Reference,
      detail: offer === "id" ? definition.title : offer === "macro" ? definition.body?.trim() : signatureOf(definition),
      insertTextFormat: slots.length > 0 ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: slots.length > 0 ? `${escaped(label)} ${slots.join("..")}` : label },
    };
  });
  return { isIncomplete: true, items };
}

function antoraPageOf(file: string): string | undefined {
  return ANTORA_PAGE.exec(withSlashes(file))?.[1];
}

function withSlashes(file: string): string {
  return file.replaceAll(path.sep, "/");
}

function escaped(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}
