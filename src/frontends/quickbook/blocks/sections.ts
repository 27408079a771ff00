/** Sections and headings. */
import { enforceLimit } from "../../../source/limits.js";
import type { Origin } from "../../../source/origin.js";
import { type Id, identifierFrom } from "../elements/ids.js";
import { quickbookXml } from "../elements/old-heading-ids.js";
import { append } from "../elements/output.js";
import { type Element, element, type Piece } from "../elements/pieces.js";
import { readInnerPhrase } from "../phrases/phrases.js";
import type { ModeChoice } from "../phrases/source-modes.js";
import type { Scanner } from "../reading/scanner.js";
import { readExplicitId } from "../reading/values.js";
import type { State } from "../state.js";

export interface OpenSection {
  section: Element;
  /** The id that the author gave it, which `[endsect:id]` must repeat. */
  name: string;
  outerMode?: ModeChoice;
}

interface Title {
  name: string;
  source: string;
  content: Piece[];
}

function readTitle(input: Scanner, state: State, mayHaveId: boolean): Title | undefined {
  input.skipSpace();
  const name = mayHaveId ? readExplicitId(input, state) : "";
  input.skipSpace();
  const start = input.position;
  const content = readInnerPhrase(input, state);
  const source = input.since(start);
  return input.close() ? { name, source, content } : undefined;
}

export function readSectionStart(input: Scanner, state: State, origin: Origin): boolean {
  const { ids, output } = state;
  const outerMode = state.modes.enter();
  const title = readTitle(input, state, true);
  if (!title) return false;
  const { name, source, content } = title;
  const id = name ? ids.openSection(name, "explicitSection") : ids.openSection(identifierFrom(source), "section");
  const section = element("section", origin, [], { id });
  enforceLimit("nesting", state.sections.push({ section, name, outerMode }), origin);
  output.blocks.push({ type: "start", element: section });
  if (content.length === 0) return true;
  const words = output.anchors.splice(0);
  append(
    words,
    ids.version >= 3 && !holdsLink(content) ? [element("link", origin, content, { linkend: id })] : content,
  );
  output.blocks.push(element("title", origin, words));
  return true;
}

function holdsLink(pieces: readonly Piece[]): boolean {
  return pieces.some((piece) =>
    piece.type === "element"
      ? piece.name === "link" || holdsLink(piece.children)
      : piece.type === "markup" && /<link[\s>]/.test(piece.value),
  );
}

export function readSectionEnd(input: Scanner, state: State, origin: Origin): boolean {
  input.skipSpace();
  const name = readExplicitId(input, state);
  if (!input.close()) return false;
  const open = state.sections.length > state.outerSections ? state.sections.at(-1) : undefined;
  if (!open) {
    const where = state.expansionDepth > 0 ? " that this template opened" : "";
    state.report.error(origin, "unmatched-section", `this [endsect] closes no section${where}`);
    return true;
  }
  if (name && name !== open.name) {
    const actual = open.name ? `is "${open.name}"` : "has no id";
    state.report.error(origin, "unmatched-section", `this [endsect] names "${name}", but the open section ${actual}`);
  }
  state.output.placeAnchors(state.output.blocks);
  closeSection(state);
  return true;
}

export function closeSection(state: State): OpenSection | undefined {
  const open = state.sections.pop();
  if (!open) return undefined;
  state.output.blocks.push({ type: "end", element: open.section });
  state.ids.closeSection();
  state.modes.local = open.outerMode;
  return open;
}

export function readHeading(input: Scanner, state: State, origin: Origin, kind: string): boolean {
  const { ids, output } = state;
  const title = readTitle(input, state, input.version >= 6);
  if (!title) return false;
  const isNumbered = kind !== "heading";
  const renderas = `sect${isNumbered ? kind.slice(1) : Math.min(ids.sectionLevel + 1, 6)}`;
  if (isNumbered && ids.version < 3 && !title.name) {
    const id = ids.addUnqualified(identifierFrom(quickbookXml(title.content)), "heading");
    output.block(element("bridgehead", origin, title.content, { renderas, id }));
    return true;
  }
  const id = headingId(title, state);
  const content = [element("phrase", origin, [], { id }), element("link", origin, title.content, { linkend: id })];
  output.block(element("bridgehead", origin, content, { renderas, id: ids.add("h", "numbered") }));
  return true;
}

function headingId({ name, source, content }: Title, { ids }: State): Id {
  if (name) return ids.add(name, "explicit");
  return ids.add(identifierFrom(ids.version >= 6 ? source : quickbookXml(content)), "heading");
}
