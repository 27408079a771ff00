import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { OutputFile } from "../plugin/types.js";
import { MANIFEST_NAME } from "./gates/manifest.js";
import { OutputFolder } from "./gates/output-folder.js";

/** An output file whose content has been generated. */
export interface MadeFile {
  path: string;
  bytes: Uint8Array;
  copyOf?: string;
}

/** Returns `html`, or `bdoc-html` if another tool's site is in `html`. Links into the Boost tree work from both. */
export function defaultOutput(root: string): string {
  const html = path.join(root, "html");
  const hasOtherSite = existsSync(path.join(html, "index.html")) && !existsSync(path.join(html, MANIFEST_NAME));
  return hasOtherSite ? path.join(root, "bdoc-html") : html;
}

export async function makeFiles(files: OutputFile[]): Promise<MadeFile[]> {
  const made: MadeFile[] = [];
  for (const file of files) {
    const content = "copyOf" in file ? readFileSync(file.copyOf) : await file.content();
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    made.push({ path: file.path, bytes, copyOf: "copyOf" in file ? file.copyOf : undefined });
  }
  return made;
}

/** Writes files without recording them in a manifest, so bdoc will never update or remove them. */
export function handOver(files: MadeFile[], folder: string): void {
  const output = new OutputFolder(folder);
  for (const { path, bytes } of files) {
    const present = output.read(path);
    if (!(present instanceof Buffer && present.equals(bytes))) output.write(path, bytes);
  }
}
