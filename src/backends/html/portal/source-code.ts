/** Highlights a source file straight to HTML. Sources are far larger than manuals, so tokens get no nodes. */
import type { Token } from "../../highlight/tokens.js";
import { h } from "../hast.js";
import { serialize } from "../serialize.js";

/** A range of the code that links to `href`. */
export interface CodeLink {
  start: number;
  end: number;
  href: string;
}

/** `tokens` and `links` must each be sorted by position. */
export function sourceCode(code: string, lang: string, tokens: Token[], links: CodeLink[]): string {
  let html = "";
  let done = 0;
  let next = 0;
  const writeUpTo = (stop: number): void => {
    while (done < stop) {
      const token = tokens[next];
      const isInside = token !== undefined && token.start <= done;
      const end = Math.min(stop, isInside ? token.end : (token?.start ?? stop));
      const text = code.slice(done, end).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      html += isInside ? `<span class="hl-${token.kind}">${text}</span>` : text;
      if (isInside && end === token.end) next++;
      done = end;
    }
  };
  for (const { start, end, href } of links) {
    writeUpTo(start);
    html += serialize(h("a", { href })).replace("</a>", "");
    writeUpTo(end);
    html += "</a>";
  }
  writeUpTo(code.length);
  const listing = h("pre", {}, h("code", { "data-language": lang }, { type: "raw", value: html }));
  return serialize(h("div", { class: "listing" }, listing));
}
