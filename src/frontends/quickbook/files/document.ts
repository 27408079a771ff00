/** Reading one QuickBook file, as a document or as part of one. */
import path from "node:path";
import { Refusal } from "../../../source/diagnostics.js";
import type { Origin } from "../../../source/origin.js";
import { portableRelative } from "../../../util/paths.js";
import { readBlocks } from "../blocks/blocks.js";
import { closeDocumentsSections } from "../blocks/open-sections.js";
import { append } from "../elements/output.js";
import { type Element, literal } from "../elements/pieces.js";
import { defineFileName } from "../expansion/macros.js";
import { NEWEST_VERSION, type Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import { DocumentInfo } from "./document-info.js";
import { type Header, readHeader } from "./header.js";

/** `input` starts with the version of the including file. */
export function readFile(input: Scanner, state: State, includeId = ""): void {
  const origin = input.origin();
  defineFileName(state, state.file.name, origin);
  const header = readHeader(input, state);
  const isTop = input.via === undefined;
  if (isTop && !header.document) supplyHeader(header, state, origin);
  // Before 1.6, an included file's document information only affects ids.
  const document = isTop || input.version >= 6 ? header.document : undefined;
  if (document && header.version === undefined)
    state.report.warning(origin, "version", "no [quickbook] version is stated, so 1.1 is assumed");
  input.version = header.version ?? (document ? 1 : input.version);

  const unendedBefore = state.unended.length;
  const info = new DocumentInfo(header, input.version, state);
  const version = header.compatibility ?? (document ? input.version : state.ids.version);
  const identity = { version, includeId, id: info.source("id"), title: header.document?.title.source };
  if (document) readDocument(input, state, header, info.root(document, state.ids.enterDocument(identity), includeId));
  else {
    state.ids.enterFile(identity);
    const outer = new Set(state.sections);
    readBlocks(input, state);
    // Sections that inner files left open are already recorded. Skip those whose `[endsect]` they used up.
    const left = state.sections.filter((open) => !outer.has(open));
    const alreadyRecorded = state.unended.length - unendedBefore;
    for (const { section } of left.slice(alreadyRecorded)) state.unended.push(section);
    // A file that closes more sections than it opens ends those that earlier files left open.
    const surplus = outer.size - state.sections.length;
    if (surplus > 0) state.unended.splice(-surplus);
  }
  state.ids.leaveFile();
}

/** Supplies a missing document header, so that a partial file's samples can be checked. A build refuses the file. */
function supplyHeader(header: Header, state: State, origin: Origin): void {
  if (!state.context.settings.checking) {
    const rule = "a document must start with a block such as [article Title [quickbook 1.7]]";
    throw new Refusal(origin, "document-info", `${rule}; if this file is part of one, name the file that includes it`);
  }
  const { name } = state.file;
  header.document = { type: "article", title: { source: name, content: [literal(name, origin)], origin } };
  header.version ??= NEWEST_VERSION;
}

function readDocument(input: Scanner, state: State, header: Header, root: Element): void {
  applyXmlBase(header, root, state);
  const { outerSections } = state;
  state.outerSections = state.sections.length;
  state.output.blocks.push({ type: "start", element: root });
  append(state.output.blocks, root.children);
  const unendedBefore = state.unended.length;
  readBlocks(input, state);
  closeDocumentsSections(state, state.unended.splice(unendedBefore));
  state.output.blocks.push({ type: "end", element: root });
  state.outerSections = outerSections;
}

function applyXmlBase({ fields }: Header, root: Element, state: State): void {
  const base = fields.findLast(({ name }) => name === "xmlbase")?.value;
  if (!base?.source) return;
  const folder = path.resolve(path.dirname(state.file.path), base.source);
  if (!state.context.files.isFolder(folder))
    state.report.error(base.origin, "document-info", `the xmlbase ${base.source} isn't a folder`);
  if (state.xincludeBase === undefined) return;
  root.attributes["xml:base"] = `${encodeURI(portableRelative(state.xincludeBase, folder)) || "."}/`;
  state.xincludeBase = folder;
}
