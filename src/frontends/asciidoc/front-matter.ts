/** The front matter that Hugo, Jekyll and similar tools read from the top of a page. */

import { parseFrontMatter } from "../../data-files/front-matter.js";
import type { Reporter } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";

/** Three dashes alone are a rule, so a key must follow them. */
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n((?=(?:#.*\n|\n)*[\w-]+ *[:=])[\s\S]*?\n)?\1[ \t]*(?=\n|$)/;

export interface FrontMatter {
  lineCount: number;
  title?: string;
}

export async function frontMatterOf(file: SourceFile, report: Reporter): Promise<FrontMatter> {
  const [whole, fence, settings = ""] = FRONT_MATTER.exec(file.text) ?? [];
  if (!whole) return { lineCount: 0 };
  const { title } = await parseFrontMatter(settings, fence === "---" ? "yaml" : "toml", startOf(file.path), report);
  return { lineCount: whole.split("\n").length, title: typeof title === "string" && title ? title : undefined };
}
