import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { optionsFromParams } from "../../src/project/parameters.js";
import { DiagnosticLog } from "../../src/source/diagnostics.js";
import { SourceReader } from "../../src/source/reader.js";

/** A folder holding `files` (contents by relative path), removed when the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "bdoc-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A context for parsing `source`, for passes and for back ends. `report.diagnostics` holds what they say. */
export function contextFor(source, { document: documentSettings, ...settings } = {}) {
  const report = new DiagnosticLog();
  const root = path.dirname(source);
  const document = { source, folder: "", defines: {}, includePaths: [], params: {}, api: [], ...documentSettings };
  document.options ??= optionsFromParams(document.params);
  return {
    report,
    files: new SourceReader(report, { confineTo: settings.safe ? [root] : undefined }),
    document,
    directives: new Map(),
    generated: () => undefined,
    parse: async () => undefined,
    settings: {
      root,
      documents: [document],
      output: path.join(root, "html"),
      singlePage: false,
      safe: false,
      now: new Date(Date.UTC(2000, 0, 1)),
      site: { css: [] },
      pdf: { paper: "a4" },
      ...settings,
    },
  };
}
