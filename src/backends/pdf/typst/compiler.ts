import path from "node:path";
import { NodeCompiler, type NodeTypstDocument } from "@myriaddreamin/typst-ts-node-compiler";
import { shippedFile } from "../../../util/paths.js";
import { METRICS } from "../fitting/geometry.js";
import { literal, type Markup } from "./markup.js";

export interface Size {
  width: number;
  height: number;
}

/** Typst's own message on why it can't set something. */
export class TypesettingError extends Error {}

/** The embedded Typst compiler. It reads the template's folder, and the files that `provide` gives it in memory. */
export class Compiler {
  readonly #root = shippedFile("themes", "pdf");
  readonly #typst = NodeCompiler.create({ workspace: this.#root });

  constructor() {
    this.provide("metrics.json", Buffer.from(JSON.stringify(METRICS)));
  }

  provide(name: string, bytes: Buffer): void {
    this.#typst.mapShadow(path.join(this.#root, name), bytes);
  }

  /** Returns the natural size of an image or a formula. This also finds errors before they can fail the whole book. */
  measure(markup: Markup): Size | TypesettingError {
    const document = this.#compile(`#report-size[${markup}]`);
    if (document instanceof TypesettingError) return document;
    const [size] = this.#typst.query(document, { selector: "<size>", field: "value" }) as [Size];
    return size;
  }

  hasGlyphsFor(text: string): boolean {
    const document = this.#compile(`#with-fonts[${literal(text)}]`);
    // Typst reports a missing glyph only when it exports PDF/A.
    return !(this.#export(document, { pdfStandard: "a-2b", creationTimestamp: 0 }) instanceof TypesettingError);
  }

  pdf(book: Markup, now: Date): Buffer | TypesettingError {
    return this.#export(this.#compile(book), { pdfTags: true, creationTimestamp: Math.floor(now.getTime() / 1000) });
  }

  #compile(markup: Markup): NodeTypstDocument | TypesettingError {
    const source = `#import "index.typ": *\n${markup}`;
    const compilation = this.#typst.compile({ mainFileContent: source });
    const document = compilation.result;
    if (document) return document;
    const [first] = (compilation.takeError()?.shortDiagnostics ?? []) as { message: string }[];
    return new TypesettingError(first?.message);
  }

  #export(
    document: NodeTypstDocument | TypesettingError,
    options: Parameters<NodeCompiler["pdf"]>[1],
  ): Buffer | TypesettingError {
    if (document instanceof TypesettingError) return document;
    try {
      return this.#typst.pdf(document, options);
    } catch (error) {
      return new TypesettingError((error as Error).message);
    }
  }
}
