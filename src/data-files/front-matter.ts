/** The settings at the top of a page. */
import { Refusal, type Reporter } from "../source/diagnostics.js";
import { SourceFile } from "../source/file.js";
import type { Origin } from "../source/origin.js";
import { type Table, tableIn } from "./tables.js";

/** `origin` is the delimiter line above `text`. On a syntax error, warns and returns an empty table. */
export async function parseFrontMatter(
  text: string,
  format: "yaml" | "toml",
  origin: Origin,
  report: Reporter,
): Promise<Table> {
  const file = new SourceFile(origin.file, text);
  try {
    return format === "yaml" ? await parseYaml(file) : (await import("./toml.js")).parseToml(file, "front-matter");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const place = { ...origin, line: origin.line + error.origin.line, column: error.origin.column };
    const message = `the front matter is left out, since it isn't ${format.toUpperCase()}: ${error.message}`;
    report.warning(place, "front-matter", message);
    return {};
  }
}

async function parseYaml({ path, text }: SourceFile): Promise<Table> {
  // In the bundle, a CommonJS library has only a default export.
  const { parse } = (await import("yaml")).default;
  try {
    // The failsafe schema reads every scalar as a string, so `version: 1.10` does not become 1.1.
    return tableIn(parse(text, { schema: "failsafe", logLevel: "error" }));
  } catch (error) {
    const { message, linePos } = error as Error & { linePos?: { line: number; col: number }[] };
    const { line = 0, col: column = 1 } = linePos?.[0] ?? {};
    throw new Refusal({ file: path, line, column }, "front-matter", message.replace(/ at line \d+.*/s, ""));
  }
}
