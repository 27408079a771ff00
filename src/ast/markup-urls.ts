/**
 * Finds the URLs and anchors in raw HTML and CSS, which bdoc copies unchanged. Raw markup comes in pieces that may be
 * unbalanced, and an HTML parser would drop a lone `<td>`, so tags are scanned one by one.
 */

export interface WrittenUrl {
  url: string;
  /** The offset of the URL in the text. */
  start: number;
  end: number;
  /** The page loads the file, like an image or a style sheet. False for a hyperlink. */
  isEmbedded: boolean;
}

const COMMENT_OR_TAG =
  /<!--.*?(?:-->|$)|<(script|style|textarea)\b([^<>]*)>(.*?)(?:<\/\1|$)|<([a-z][^\s<>/]*)((?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>/dgis;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/dg;
const URL_ATTRIBUTES = new Set(["href", "xlink:href", "src", "poster", "data", "background"]);
const CSS_URL =
  /\/\*.*?(?:\*\/|$)|(?:\burl\(\s*|@import\s*)(?:"([^"\n]*)"|'([^'\n]*)')|\burl\(\s*([^\s"'()]+)\s*\)/dgis;

interface Attribute {
  tag: string;
  name: string;
  value: string;
  start: number;
}

export function urlsInHtml(html: string): WrittenUrl[] {
  return attributesIn(html).flatMap(({ tag, name, value, start }): WrittenUrl[] => {
    if (name === "style") return urlsInCss(value, start);
    const found = name === "srcset" ? value.matchAll(/(?<=^|,)(\s*)(\S*[^\s,])/g) : value.matchAll(/^(\s*)(.*\S)/g);
    if (name !== "srcset" && !URL_ATTRIBUTES.has(name)) return [];
    return [...found].map(({ 0: whole, 1: space = "", 2: url = "", index }) => ({
      url: url.replaceAll("&amp;", "&"),
      start: start + index + space.length,
      end: start + index + whole.length,
      isEmbedded: tag !== "a" && tag !== "area",
    }));
  });
}

/** `offset` is where the CSS starts in a larger text. */
export function urlsInCss(css: string, offset = 0): WrittenUrl[] {
  return [...css.matchAll(CSS_URL)].flatMap((match) => {
    const { value, start } = lastGroupOf(match, 1);
    return value ? [{ url: value, start: offset + start, end: offset + start + value.length, isEmbedded: true }] : [];
  });
}

export function anchorsInHtml(html: string): string[] {
  return attributesIn(html).flatMap(({ name, value }) => (name === "id" || name === "name" ? [value] : []));
}

/** Replaces URLs in a text. `replacements` must be sorted by offset. */
export function withUrls(text: string, replacements: [written: WrittenUrl, url: string][]): string {
  let [result, done] = ["", 0];
  for (const [{ start, end }, url] of replacements) {
    const escaped = url.replace(/["'()<>\s]/g, (character) => `%${Buffer.from(character).toString("hex")}`);
    result += text.slice(done, start) + escaped;
    done = end;
  }
  return result + text.slice(done);
}

/** The content of a `<style>` element counts as an attribute `style`. */
function attributesIn(html: string): Attribute[] {
  return [...html.matchAll(COMMENT_OR_TAG)].flatMap((match) => {
    const [, special, own, content = "", plain, others] = match;
    const tag = (special ?? plain ?? "").toLowerCase();
    const offset = match.indices?.[special ? 2 : 5]?.[0] ?? 0;
    const attributes = [...(own ?? others ?? "").matchAll(ATTRIBUTE)].map((attribute) => {
      const { value, start } = lastGroupOf(attribute, 2);
      return { tag, name: (attribute[1] ?? "").toLowerCase(), value, start: offset + start };
    });
    if (tag === "style") attributes.push({ tag, name: "style", value: content, start: match.indices?.[3]?.[0] ?? 0 });
    return attributes;
  });
}

/** Returns the last capture group that matched, ignoring the groups before `first`. */
function lastGroupOf(match: RegExpExecArray, first: number): { value: string; start: number } {
  const group = match.findLastIndex((value) => value !== undefined);
  return group < first
    ? { value: "", start: 0 }
    : { value: match[group] ?? "", start: match.indices?.[group]?.[0] ?? 0 };
}
