/** The text of each file, as the editor has it or else as it is on disk. */
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { DiagnosticLog } from "../source/diagnostics.js";
import { SourceFile } from "../source/file.js";
import { SourceReader } from "../source/reader.js";

/** The text of each open file, by path. */
export type OpenTexts = ReadonlyMap<string, string>;

export class Texts {
  readonly #open = new Map<string, { uri: string; source: SourceFile }>();

  set(file: string, document: TextDocument): void {
    const source = new SourceFile(file, document.getText().replace(/\r\n?/g, "\n"));
    this.#open.set(file, { uri: document.uri, source });
  }

  delete(file: string): void {
    this.#open.delete(file);
  }

  get open(): OpenTexts {
    return new Map([...this.#open].map(([file, { source }]) => [file, source.text]));
  }

  sourceOf(file: string): SourceFile {
    const source = this.#open.get(file)?.source ?? new SourceReader(new DiagnosticLog()).peek(file);
    return source ?? new SourceFile(file, "");
  }

  /** Clients escape URIs differently, so an open file keeps the URI that the client sent. */
  uriOf(file: string): string {
    return this.#open.get(file)?.uri ?? pathToFileURL(file).href;
  }
}

/** Returns a URI's path, or `undefined` if it isn't a file, as for a document that was never saved. */
export function fileOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function overlayOf(texts: OpenTexts): Map<string, Buffer> {
  return new Map([...texts].map(([file, text]) => [file, Buffer.from(text)]));
}
