import { isUtf8 } from "node:buffer";

/** A name from the WHATWG Encoding standard, such as `utf-8`, `utf-16le` or `windows-1252`. */
export type Encoding = string;

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** The file neither is UTF-8 nor says what it is. */
  guessed: boolean;
}

const ALIASES: Partial<Record<string, Encoding>> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  latin1: "windows-1252",
  utf8sig: "utf-8",
};

// Windows-1252's characters for bytes 0x80 to 0x9F. Some Node releases decode that encoding as Latin-1.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Turns a file's bytes into text with `\n` line ends. `expected` stands in when the file isn't UTF-8 and doesn't say. */
export function decode(bytes: Buffer, expected?: Encoding): Decoded {
  const known =
    unicodeEncoding(bytes) ??
    declaredEncoding(bytes) ??
    (isUtf8(bytes) && !isShifted(bytes, expected) ? "utf-8" : (metaEncoding(bytes) ?? standardName(expected)));
  const encoding = known ?? "windows-1252";
  const text = known ? decodeAs(bytes, known) : decodeUnknown(bytes);
  return { text: text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text, encoding, guessed: known === undefined };
}

/** ISO-2022 has only the bytes of ASCII, and so passes for UTF-8. */
function isShifted(bytes: Buffer, expected: Encoding | undefined): boolean {
  return standardName(expected) === "iso-2022-jp" && bytes.includes(0x1b);
}

/** An editor may have left a stray byte in UTF-8, so each run of bytes above ASCII is judged by itself. */
function decodeUnknown(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const part = Buffer.from(run, "latin1");
    return isUtf8(part) ? part.toString() : decodeAs(part, "windows-1252");
  });
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "utf-8") return bytes.toString().replace(/^\uFEFF/, "");
  if (encoding !== "windows-1252") return new TextDecoder(encoding).decode(bytes);
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** By the byte-order mark or, for UTF-16 without one, by the zero half of the first characters. */
function unicodeEncoding([first, second, third, fourth]: Buffer): Encoding | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Buffer): Encoding | undefined {
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  const encoding = standardName(label);
  // A declaration that was readable as ASCII can't be right about UTF-16, and UTF-8 shows for itself.
  return encoding?.startsWith("utf-") ? undefined : encoding;
}

/** What an HTML page says of itself. Editors leave that in place when they save as UTF-8, so it doesn't overrule. */
function metaEncoding(bytes: Buffer): Encoding | undefined {
  const label = /^(?=\s*<)[\s\S]*?<meta\s[^<>]*\bcharset\s*=\s*["']?([\w.:-]+)/i.exec(
    bytes.toString("latin1", 0, 8192),
  )?.[1];
  const encoding = standardName(label);
  return encoding?.startsWith("utf-") ? undefined : encoding;
}

/** Takes Python's and Windows' names too. */
export function standardName(label: string | undefined): Encoding | undefined {
  if (label === undefined) return undefined;
  try {
    return new TextDecoder(ALIASES[label.toLowerCase().replace(/[-_]/g, "")] ?? label.replace(/(?<!shift)_/gi, "-"))
      .encoding;
  } catch {
    return undefined;
  }
}
