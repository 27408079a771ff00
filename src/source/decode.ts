import { isUtf8 } from "node:buffer";
import { decodeBuffer } from "encoding-sniffer";
import { ResultType, Sniffer } from "encoding-sniffer/sniffer";

/** A name from the WHATWG Encoding standard, such as `utf-8`, `utf-16le` or `windows-1252`. */
export type Encoding = string;

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** The file is not UTF-8, and neither the file nor the settings give its encoding. */
  guessed: boolean;
  /** Some bytes are invalid in the encoding, and became U+FFFD in the text. */
  damaged: boolean;
}

/**
 * Decodes bytes to text with `\n` line ends. Valid UTF-8 is read as UTF-8. Any other file is decoded by its
 * byte-order mark or its declaration, or else as `expected`.
 */
export function decode(bytes: Buffer, expected?: Encoding): Decoded {
  const defaultEncoding = standardName(expected);
  // UTF-16 and ISO-2022 can be valid UTF-8. Their zero bytes and escape bytes distinguish them.
  const isPlain = isUtf8(bytes) && !bytes.includes(defaultEncoding === "iso-2022-jp" ? 0x1b : 0);
  const options = isPlain ? { userEncoding: "utf-8", maxBytes: 0 } : { defaultEncoding };
  const { encoding, resultType } = sniffed(bytes, options);
  const text = decodeBuffer(bytes, options).replace(/\r\n?/g, "\n");
  const guessed = resultType === ResultType.DEFAULT && defaultEncoding === undefined;
  return { text, encoding: encoding.toLowerCase(), guessed, damaged: !isPlain && text.includes("\ufffd") };
}

/** Returns `undefined` for an unknown name. Python's spellings, such as `euc_jp` and `latin-1`, are accepted. */
export function standardName(label = ""): Encoding | undefined {
  return [label, label.replaceAll("_", "-"), label.replace(/[-_]/g, "")]
    .map((userEncoding) => new Sniffer({ userEncoding }))
    .find(({ resultType }) => resultType === ResultType.PASSED)
    ?.encoding.toLowerCase();
}

function sniffed(bytes: Buffer, options: ConstructorParameters<typeof Sniffer>[0]): Sniffer {
  const sniffer = new Sniffer(options);
  sniffer.write(bytes);
  return sniffer;
}
