import { EventEmitter } from "node:events";
import type { OutputFile } from "../plugin/types.js";

/** What an open page is told. It reloads when `build` isn't the one that it came from. */
export interface PreviewStatus {
  build: string;
  errors: string;
}

/** The last site that built, and what has gone wrong since. A page is made only when it's asked for. */
export class Preview extends EventEmitter<{ status: [] }> {
  files: ReadonlyMap<string, OutputFile> = new Map();
  status: PreviewStatus = { build: "", errors: "" };

  show(files: readonly OutputFile[]): void {
    this.files = new Map(files.map((file) => [file.path, file]));
    this.status = { build: crypto.randomUUID(), errors: "" };
    this.emit("status");
  }

  showErrors(errors: string): void {
    this.status = { ...this.status, errors };
    this.emit("status");
  }
}
