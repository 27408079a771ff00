import type { Root } from "mdast";
import type { Author, DocumentInfo } from "../../ast/nodes.js";
import type { State } from "./state.js";

interface FrontMatter {
  title?: string;
  info?: DocumentInfo;
}

/** Reads the keys that site generators agree on. The others are for other tools. */
export async function frontMatterOf(tree: Root, state: State): Promise<FrontMatter> {
  const [node] = tree.children;
  if (node?.type !== "yaml") return {};
  const origin = state.originOf(node);
  // Bundled, a CommonJS library has only its default export.
  const { parse } = (await import("yaml")).default;
  let fields: Record<string, unknown>;
  try {
    // In this schema `version: 1.10` stays as written.
    fields = Object(parse(node.value, { schema: "failsafe", logLevel: "error" }));
  } catch (error) {
    const { message, linePos } = error as Error & { linePos?: { line: number; col: number }[] };
    const { line = 0, col: column = 1 } = linePos?.[0] ?? {};
    const reason = message.replace(/ at line \d+.*/s, "");
    state.context.report.warning(
      { ...origin, line: origin.line + line, column },
      "front-matter",
      `the front matter is left out, since it isn't YAML: ${reason}`,
    );
    return {};
  }
  const [title, subtitle, version, date] = [fields.title, fields.subtitle, fields.version, fields.date].map(stringIn);
  const authors = [fields.author, fields.authors].flat().flatMap(authorIn);
  const copyrights = [fields.copyright].flat().flatMap((value) => stringIn(value) ?? []);
  if (authors.length === 0 && copyrights.length === 0 && !subtitle && !version && !date) return { title };
  return { title, info: { type: "documentInfo", subtitle, authors, copyrights, version, date, children: [], origin } };
}

function stringIn(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

function authorIn(value: unknown): Author[] {
  const fields: Record<string, unknown> = typeof value === "string" ? { name: value } : Object(value);
  const name = stringIn(fields.name);
  return name ? [{ name, email: stringIn(fields.email), affiliation: stringIn(fields.affiliation) }] : [];
}
