import type { Root } from "mdast";
import type { Author, DocumentInfo } from "../../ast/nodes.js";
import { parseFrontMatter } from "../../data-files/front-matter.js";
import { languageTagIn } from "../../data-files/tables.js";
import type { State } from "./state.js";

interface FrontMatter {
  title?: string;
  info?: DocumentInfo;
  language?: string;
}

/** remark-frontmatter's node for TOML between lines of `+++`. */
declare module "mdast" {
  interface FrontmatterContentMap {
    toml: Literal & { type: "toml" };
  }
  interface RootContentMap {
    toml: Literal & { type: "toml" };
  }
}

/** Reads the keys that site generators agree on. The others are for other tools. */
export async function frontMatterOf(tree: Root, state: State): Promise<FrontMatter> {
  const [node] = tree.children;
  if (node?.type !== "yaml" && node?.type !== "toml") return {};
  const origin = state.originOf(node);
  const fields = await parseFrontMatter(node.value, node.type, origin, state.context.report);
  const [title, subtitle, version, date] = [fields.title, fields.subtitle, fields.version, fields.date].map(stringIn);
  const language = languageTagIn(fields.lang);
  const authors = [fields.author, fields.authors].flat().flatMap(authorIn);
  const copyrights = [fields.copyright].flat().flatMap((value) => stringIn(value) ?? []);
  if (authors.length === 0 && copyrights.length === 0 && !subtitle && !version && !date) return { title, language };
  return {
    title,
    language,
    info: { type: "documentInfo", subtitle, authors, copyrights, version, date, children: [], origin },
  };
}

function stringIn(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

function authorIn(value: unknown): Author[] {
  const fields: Record<string, unknown> = typeof value === "string" ? { name: value } : Object(value);
  const name = stringIn(fields.name);
  return name ? [{ name, email: stringIn(fields.email), affiliation: stringIn(fields.affiliation) }] : [];
}
