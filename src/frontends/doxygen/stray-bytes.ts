/** Doxygen copies the bytes of a header that isn't UTF-8 into its XML, among the UTF-8 of other headers. */
import { isUtf8 } from "node:buffer";
import { decode } from "../../source/decode.js";
import type { SourceReader } from "../../source/reader.js";

export class StrayBytes {
  #isSeen = false;

  decode(xml: Buffer): string {
    if (isUtf8(xml)) return decode(xml).text;
    this.#isSeen = true;
    const lines = xml.toString("latin1").split(/(?<=\n)/);
    return lines.map((line) => decode(Buffer.from(line, "latin1")).text).join("");
  }

  /** A warning, in Doxygen's format, for each header that may be the source of the invalid bytes. */
  warnings(headers: string[], files: SourceReader): string {
    const advice = "this file isn't UTF-8, so it's read as Windows-1252; save it as UTF-8, or set INPUT_ENCODING";
    return (this.#isSeen ? headers : [])
      .flatMap((header) => files.peek(header) ?? [])
      .filter(({ encoding }) => encoding === "windows-1252")
      .map((file) => `${file.path}:${file.originAt(file.text.search(/[^\0-\x7f]/)).line}: warning: ${advice}\n`)
      .join("");
  }
}
