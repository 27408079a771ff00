import type { Inline, Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import type { AntoraPage } from "./antora/page.js";
import { reportAttributes } from "./attribute-symbols.js";
import { frontMatterOf } from "./front-matter.js";
import { load } from "./load.js";
import { withLog } from "./log.js";
import { wholeDocument } from "./sections.js";
import { reportDocinfo } from "./settings.js";
import { State } from "./state.js";

export interface Reading {
  section: Section;
  /** Whether it has a document title. If not, the section takes its first subsection's title, or the file's name. */
  isTitled: boolean;
  /** The value of an attribute at the end of the header. */
  header(name: string): Inline[];
}

/** Reads a standalone document, or a page of an Antora component. */
export function read(file: SourceFile, context: ParseContext, antora?: AntoraPage): Promise<Reading> {
  const state = new State(file.path, context, antora);
  return withLog(state, async () => {
    const { lineCount, title } = await frontMatterOf(file, context.report);
    const document = await load(file, lineCount, state).catch((error: Error) => {
      if (error instanceof Refusal) throw error;
      throw new Refusal(state.here, "asciidoc", `Asciidoctor can't read this: ${error.message}`);
    });
    state.reader = undefined;
    if (!antora) reportDocinfo(document, file.path, state);
    if (context.symbols) reportAttributes(new Set([file, ...state.included]), context.symbols);
    const attributes = { ...document.attributes };
    return {
      section: await wholeDocument(document, file.path, title, state),
      isTitled: Boolean(document.header ?? title),
      header: (name) => state.phrase(attributes[name], startOf(file.path)) ?? [],
    };
  });
}
