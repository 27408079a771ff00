/** A document's options as settings of `bdoc.toml`, where `pageDepth` is `page-depth`. */
import * as z from "zod";
import { type DocumentOptions, OPTIONS } from "../plugin/options.js";
import { standardName } from "../source/decode.js";

/** Format 1 of `bdoc.toml` also accepts these names, which are not in the WHATWG Encoding standard. */
const FORMAT_1_ENCODINGS = new Map(
  Object.entries({
    cp874: "windows-874",
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
    utf8sig: "utf-8",
  }),
);

export const settingName = (option: string): string =>
  option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Returns the options as schema fields. Their types are erased, because only `optionsIn` reads them. */
export function optionFields(text: z.ZodType<string, string>): object {
  const typeLike = (usual: unknown): z.ZodType =>
    typeof usual === "string" ? text : typeof usual === "number" ? z.int().min(0) : z.boolean();
  const encoding = text.refine(
    (name) => standardName(resolveEncodingAlias(name)),
    'must name an encoding, such as "windows-1251" or "shift_jis"',
  );
  return Object.fromEntries(
    Object.entries(OPTIONS).map(([name, { usual, meaning }]) => [
      settingName(name),
      (name === "encoding" ? encoding : typeLike(usual)).optional().describe(meaning),
    ]),
  );
}

export function optionsIn(table: Record<string, unknown>): Partial<DocumentOptions> {
  const entries = Object.keys(OPTIONS).map((name) => [name, table[settingName(name)]]);
  const options: Partial<DocumentOptions> = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return options.encoding ? { ...options, encoding: resolveEncodingAlias(options.encoding) } : options;
}

function resolveEncodingAlias(encoding: string): string {
  return FORMAT_1_ENCODINGS.get(encoding.toLowerCase().replace(/[-_]/g, "")) ?? encoding;
}
