/** Shortcodes are Hugo templates, which bdoc doesn't run. Only those for links and listings are supported. */
import { SettingTable } from "../../../plugin/setting-table.js";
import type { Reporter } from "../../../source/diagnostics.js";
import { SourceFile } from "../../../source/file.js";

const KNOWN = new SettingTable("Hugo's shortcode", { read: "highlight ref relref" });
/** A match can't contain the start of another call, which bounds the scan for an unclosed one. */
const CALL = /\{\{([<%])((?:(?!\{\{[<%]).)*?)[>%]\}\}/gs;
const ARGUMENT = /(?:([\w-]+)=)?(?:"((?:\\.|[^"\\])*)"|`([^`]*)`|(\S+))/g;
const FENCE = "~".repeat(12);

/** Gives the URL for a `ref` to a page, in the language of the calling page unless another is named. */
export type RefResolver = (target: string, language?: string) => string;

/** The page as plain Markdown, line for line. Of an unknown shortcode, the arguments and the content are kept. */
export function withoutShortcodes(page: SourceFile, resolve: RefResolver, report: Reporter): SourceFile {
  const replacement = (bracket: string, inner: string, offset: number): string => {
    const [, escaped] = /^\/\*(.*)\*\/$/s.exec(inner) ?? [];
    if (escaped !== undefined) return `{{${bracket}${escaped}${bracket === "<" ? ">" : "%"}}}`;
    const [, slash, name = "", rest = ""] = /^\s*(\/?)\s*([\w./-]*)(.*)/s.exec(inner) ?? [];
    const named = [...rest.replace(/\s\/\s*$/, "").matchAll(ARGUMENT)].map(
      ([, key, quoted, raw, bare]) => [key, quoted?.replaceAll('\\"', '"') ?? raw ?? bare ?? ""] as const,
    );
    const values = named.map(([, value]) => value.replace(/\s+/g, " "));
    const byName = new Map(named);
    KNOWN.check(name, page.originAt(offset), report);
    if (name === "ref" || name === "relref") return resolve(byName.get("path") ?? values[0] ?? "", byName.get("lang"));
    if (name === "highlight") return slash ? FENCE : FENCE + values.join(" ");
    return values.join(" ").replace(/[\\`*_<[\]|$~]/g, "\\$&");
  };
  const text = page.text.replace(CALL, (call, bracket: string, inner: string, offset: number) => {
    const result = replacement(bracket, inner, offset);
    return result + "\n".repeat(call.split("\n").length - result.split("\n").length);
  });
  return new SourceFile(page.path, text);
}
