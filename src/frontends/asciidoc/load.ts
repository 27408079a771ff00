/** Sets Asciidoctor up, and has it parse a document's blocks. */
import path from "node:path";
import { Document, Extensions, type PreprocessorReader, type Registry } from "@asciidoctor/core";
import type { SourceFile } from "../../source/file.js";
import { portableRelative } from "../../util/paths.js";
import { type Attributes, componentAttributes, pageAttributes } from "./antora/attributes.js";
import { registerMacros } from "./antora/macros.js";
import { InlineConverter } from "./converter.js";
import { GENERATED_STYLE, Includes } from "./includes.js";
import { spendOnAttributes } from "./limits.js";
import { DIAGRAM_TOOLS } from "./listings.js";
import { excerptOf, RecordingReader } from "./reader.js";
import { allLineNumbers } from "./selection.js";
import type { State } from "./state.js";
import type { AdocDocument } from "./tree.js";

const DIRECTIVE_CONTEXTS = ["paragraph", "open", "listing", "literal", "example", "sidebar", "quote", "pass"];

/** The document's members that are used here. */
declare class LibraryDocument {
  constructor(lines: string[], options: object);
  reader: unknown;
  parentDocument: LibraryDocument | null;
  parse(): Promise<AdocDocument>;
  resolveId(referenceText: string): string | null;
  setAttribute(name: string, value?: string): string | null;
  protected _resolveAllTexts(block: unknown, withContent: boolean): Promise<void>;
}

/** The first `skipped` lines are front matter. */
export function load(file: SourceFile, skipped: number, state: State): Promise<AdocDocument> {
  const document = new (documentClass(state))([], {
    // The mode only keeps local paths out of attributes. All files are read through `Includes`.
    safe: state.context.settings.safe ? "server" : "unsafe",
    standalone: true,
    sourcemap: true,
    attributes: attributesFor(file, state),
    converter: new InlineConverter(state),
    extension_registry: extensions(state),
  });
  state.reader = new RecordingReader(document, excerptOf(file, allLineNumbers(file).slice(skipped)), state.transcript);
  document.reader = state.reader;
  return document.parse();
}

function documentClass(state: State) {
  return class BlocksOnlyDocument extends (Document as unknown as typeof LibraryDocument) {
    /** Makes the document inside a table cell. */
    static create(lines: string[], options: object): Promise<AdocDocument> {
      return new BlocksOnlyDocument(lines, options).parse();
    }

    /** A reference by title may run over a line end. */
    override resolveId(referenceText: string): string | null {
      const title = referenceText.replaceAll("\n", " ");
      return this.parentDocument ? this.parentDocument.resolveId(title) : super.resolveId(title);
    }

    override setAttribute(name: string, value = ""): string | null {
      spendOnAttributes(value, this as unknown as AdocDocument, state.budget, state.here);
      return super.setAttribute(name, value);
    }

    /** Defers list items and cells, so that counters and footnotes are evaluated in reading order. */
    protected override async _resolveAllTexts(block: unknown, withContent: boolean): Promise<void> {
      if (!withContent) await super._resolveAllTexts(block, false);
    }
  };
}

function attributesFor(file: SourceFile, { context, antora }: State): Attributes {
  const { document, settings } = context;
  const { dir, name, ext } = path.parse(file.path);
  const [date = "", time = ""] = settings.now.toISOString().split(/[T.]/);
  return {
    docfile: file.path,
    docdir: dir,
    docname: name,
    docfilesuffix: ext,
    localdate: date,
    localtime: `${time} UTC`,
    docdate: date,
    doctime: `${time} UTC`,
    "env-bdoc": "",
    ...(antora && { ...componentAttributes(antora.catalog.own), ...pageAttributes(antora.id, antora.catalog.own) }),
    ...document.defines,
    // Back ends do the highlighting, and one tree serves them all.
    "source-highlighter": null,
    backend: "html5",
  };
}

function extensions(state: State): Registry {
  const { context, transcript } = state;
  const includes = new Includes(state);
  const registry = Extensions.create();
  registry.includeProcessor(function () {
    this.process((_document, reader, target, attributes) => {
      // An include on the first line of a table cell comes through one of Asciidoctor's own readers.
      const own = (reader as unknown) instanceof RecordingReader ? state.reader : undefined;
      const from = own?.upcoming(1) ?? transcript.originOf(reader.lineno - 1);
      const excerpt = includes.follow(target, attributes as Record<string, string>, from, reader.includeDepth);
      if (!excerpt) return;
      const name = portableRelative(path.dirname(context.document.source), excerpt.file);
      if (own) own.include(excerpt, name, attributes);
      else (reader as PreprocessorReader).pushInclude(excerpt.lines, excerpt.file, name, reader.lineno, attributes);
    });
  });
  if (state.antora) registerMacros(registry, state.antora.catalog.own, state);
  if (!context.directives.has("tabs")) {
    registry.block("tabs", function () {
      this.onContexts("example");
      this.process((parent, _reader, attributes) =>
        this.createBlock(parent, "tabs", null, attributes, { content_model: "compound" }),
      );
    });
  }
  for (const name of DIAGRAM_TOOLS) {
    registry.blockMacro(name, function () {
      this.process((parent, target, attributes) =>
        this.createBlock(parent, "diagram", null, { ...attributes, target, style: name }, { content_model: "empty" }),
      );
    });
  }
  for (const name of [GENERATED_STYLE, ...context.directives.keys()]) {
    registry.block(name, function () {
      this.onContexts(...DIRECTIVE_CONTEXTS);
      this.parseContentAs("raw");
      this.process((parent, reader, attributes) =>
        this.createBlock(parent, "directive", reader.getLines(), { ...attributes, style: name }, { subs: null }),
      );
    });
  }
  return registry;
}
