/** Applies edits of a file's decoded text to its bytes, keeping the encoding and the line endings. */
import { decode } from "../../source/decode.js";
import type { SourceFile } from "../../source/file.js";
import { applied, type TextEdit } from "./locate.js";

interface Line {
  /** In bytes, without the line end. */
  start: number;
  end: number;
  ending: string;
}

/** Returns the edited bytes, or `undefined` if they don't decode to the edited text, as with a missing character. */
export function editedBytes(bytes: Buffer, source: SourceFile, edits: TextEdit[]): Buffer | undefined {
  const lines = linesOf(bytes, source.encoding);
  const locate = (offset: number) => {
    const { line: number, column } = source.originAt(offset);
    const line = lines[number - 1] ?? (lines.at(-1) as Line);
    const byte = line.start + bytesBefore(bytes.subarray(line.start, line.end), column - 1, source.encoding);
    return { byte, ending: line.ending || lines[0]?.ending || "\n" };
  };
  const parts: Buffer[] = [];
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    const { byte, ending } = locate(start);
    parts.push(bytes.subarray(position, byte), encoded(text.replaceAll("\n", ending), source.encoding));
    position = locate(end).byte;
  }
  const result = Buffer.concat([...parts, bytes.subarray(position)]);
  return decode(result, source.encoding).text === applied(source.text, edits) ? result : undefined;
}

function linesOf(bytes: Buffer, encoding: string): Line[] {
  const width = encoding.startsWith("utf-16") ? 2 : 1;
  const whole = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % width)));
  // One character for each code unit.
  const units = (encoding === "utf-16be" ? whole.swap16() : whole).toString(width === 2 ? "utf16le" : "latin1");
  const mark = /^(?:\uFEFF|\xEF\xBB\xBF)?/.exec(units)?.[0].length ?? 0;
  return [...units.slice(mark).matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)].map(({ 1: text = "", 2: ending = "", index }) => ({
    start: (mark + index) * width,
    end: (mark + index + text.length) * width,
    ending,
  }));
}

/** How many of a line's bytes make up its first `characters`. */
function bytesBefore(line: Buffer, characters: number, encoding: string): number {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  let count = 0;
  for (let decoded = 0; decoded < characters && count < line.length; count++)
    decoded += decoder.decode(line.subarray(count, count + 1), { stream: true }).length;
  return count;
}

/** In a legacy encoding this is right for ASCII, which is all that a repair is likely to add. */
function encoded(text: string, encoding: string): Buffer {
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.from(text, encoding === "utf-8" ? "utf8" : encoding === "utf-16le" ? "utf16le" : "latin1");
}
