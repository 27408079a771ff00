import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { load } from "./load.js";
import { withLog } from "./log.js";
import { wholeDocument } from "./sections.js";
import { State } from "./state.js";

export function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  const state = new State(file.path, context);
  return withLog(state, async () => {
    const document = await load(file, state).catch((error: Error) => {
      if (error instanceof Refusal) throw error;
      throw new Refusal(state.here, "asciidoc", `Asciidoctor can't read this: ${error.message}`);
    });
    state.reader = undefined;
    return wholeDocument(document, file.path, state);
  });
}
