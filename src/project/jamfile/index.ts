import type { DocumentSettings } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";

export const JAMFILE_NAMES = ["Jamfile", "Jamfile.v2", "jamfile.v2", "build.jam"];

export function readJamfile(
  _file: string,
  _format: "html" | "pdf",
  _context: Pick<Context, "files" | "report">,
): { name: string; document: DocumentSettings; output?: string }[] {
  throw new Error("the Jamfile reader is not written yet");
}
