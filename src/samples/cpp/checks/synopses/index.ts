/** Tells the listings that show the library's own declarations from other code, and makes their checks. */

import path from "node:path";
import type { Header } from "../../../../ast/api.js";
import type { Check, Sample } from "../../../../plugin/runner.js";
import { once } from "../../../../util/once.js";
import { checkOf } from "../../../verdicts.js";
import { type Chunk, includedBy } from "../../assemble/chunks.js";
import { definesMain } from "../../assemble/layout.js";
import { BOOST } from "../../boost/names.js";
import { judge } from "../../judge/index.js";
import type { CppPage } from "../../page.js";
import { findingsOn } from "./evidence.js";
import { namesOf } from "./names.js";
import { identityOf, synopsisOf } from "./reference.js";
import { functionMacroIn, type Shown, shownIn } from "./shown.js";
import { compareAll, type Synopsis } from "./signatures.js";

/** Matches a C++ name in a title: a word with an underscore, or a lower-case word at the start. */
const NAME_IN_TITLE = /\w*_\w*|^[a-z]\w*(?=$|[<(,])/g;
const EXAMPLE_TITLE = /\b(?:examples?|usage|tutorial)\b/i;
const REFERENCE_TITLE = /\b(?:reference|interface|header|members?|definition|declaration|signatures?|class)\b/i;

/** The synopses of one page. They share their compilations. */
export class Synopses {
  readonly #all: Synopsis[] = [];
  readonly #compared = once(() => compareAll(this.#all, this.page));

  constructor(private readonly page: CppPage) {}

  recognizes(sample: Sample, chunks: Chunk[]): boolean {
    if (sample.instructions.length > 0 || definesMain(chunks)) return false;
    const shown = shownIn(sample);
    const outermost = shown.filter(({ classes }) => classes.length === 0);
    const macros = chunks.flatMap((chunk) => functionMacroIn(chunk) ?? []);
    const titles = sample.titles.slice(0, 2);
    const declares = macros.length > 0 || chunks.some(({ declaration }) => declaration);
    if (/\bsynops[iey]s\b/i.test(titles[0] ?? "") && declares) return true;
    const abbreviates = chunks.some(({ tokens }) => tokens[0]?.text === "namespace" && tokens[2]?.text === "=");
    if (abbreviates || titles.some((title) => EXAMPLE_TITLE.test(title))) return false;
    const titled = titles.flatMap((title) => title.match(NAME_IN_TITLE) ?? []);
    if (macros.some((name) => titled.includes(name))) return !chunks.some(({ place }) => place === "function");

    // A call, or a variable with its arguments, has the shape of a prototype too.
    const isDeclaration = (chunk: Chunk) =>
      chunk.place !== "function" ||
      outermost.some(
        (it) =>
          it.token.start >= (chunk.tokens[0]?.start ?? 0) &&
          it.token.start <= (chunk.tokens.at(-1)?.start ?? 0) &&
          isPrototype(it),
      );
    if (!chunks.every(isDeclaration) || outermost.some((it) => it.kind === "function" && it.body)) return false;
    const declared = outermost.filter((it) =>
      it.kind === "function" ? isPrototype(it) : it.kind !== "using" && it.kind !== "variable",
    );
    if (declared.length === 0) return false;
    const { library } = this.page.project;
    const isTheirs = ({ name, qualifiers }: Shown) => library.named(qualifiers.at(-1) ?? name).length > 0;
    const hasCode = shown.some((it) => it.kind === "function" && it.body);
    const roots = [BOOST, ...library.namespaces()];
    const isInOtherNamespace = ({ namespaces }: Shown) =>
      namespaces.length > 1 && library.headers().length > 0 && !library.catalog().declaresIn(namespaces.join("::"));
    if (declared.every(isInOtherNamespace) && !declared.some(isTheirs)) return false;
    if (declared.some(({ namespaces }) => roots.includes(namespaces[0] ?? "")))
      return !declared.every((it) => it.arguments) && (!hasCode || declared.every(isTheirs));
    const { outline } = this.page.document;
    // A specialization that defines its functions is user code, not a synopsis.
    const isShownWhole = (it: Shown) => !it.arguments || (shown.some(({ kind }) => kind === "function") && !hasCode);
    if (declared.some((it) => isShownWhole(it) && (titled.includes(it.name) || outline.knows(it, this.page))))
      return true;
    // With no other evidence, every name must be in the library, and the listing must not look like user code.
    const isBare = ({ kind, template, type, qualifiers, name }: Shown) =>
      kind === "function" &&
      (template !== undefined || type.length === 0 || qualifiers.length > 0 || name.includes("_"));
    const isReference = sample.titles.some((title) => REFERENCE_TITLE.test(title));
    return (
      !hasCode &&
      declared.every((it) => isTheirs(it) && !it.arguments && (isBare(it) || (isReference && (it.template || it.body))))
    );
  }

  addListing(sample: Sample, chunks: Chunk[]): Check {
    const { library } = this.page.project;
    const homes = shownIn(sample).flatMap((it) =>
      it.classes.length === 0 ? library.named(it.name).flatMap(({ header }) => header ?? []) : [],
    );
    // A synopsis of a whole header shows that header's own includes.
    const isNeededBy = (header: string) => (home: string) =>
      !library.catalog().closureOf([header]).has(home) && library.catalog().closureOf([home]).has(header);
    const included = chunks.flatMap((chunk) => includedBy(chunk) ?? []);
    const own = included.some((header) => homes.some(isNeededBy(header))) ? [] : included;
    // A standard header, which has no extension, is only there to support the synopsis.
    const choices = [own, this.page.headersOf(sample)].map((list) => list.filter(path.extname));
    const headers = choices.find(({ length }) => length > 0) ?? [];
    const synopsis = this.#add(sample, headers, true);
    const scopes = synopsis.declarations.flatMap(({ readings }) =>
      readings.map((it) => it.classes.map(({ name }) => name)),
    );
    return checkOf(sample, "synopsis", this.#runner(synopsis), JSON.stringify([headers, scopes]));
  }

  addHeader(header: Header): Check[] {
    const sample = synopsisOf(header);
    const synopsis = this.#add(sample, [header.name], false);
    if (namesOf(synopsis).length === 0) return [];
    const text = identityOf(header);
    return [
      { kind: "synopsis", origin: header.origin, text, context: sample.code, samples: [], run: this.#runner(synopsis) },
    ];
  }

  #add(sample: Sample, headers: string[], isWritten: boolean): Synopsis {
    const { document, project } = this.page;
    const shown = shownIn(sample);
    const declarations = shown.map((it) => ({
      shown: it,
      readings: document.outline.readingsOf(it, shown, sample, this.page),
    }));
    document.outline.add(shown, this.page);
    for (const { classes, qualifiers, name } of headers.length > 0
      ? []
      : declarations.flatMap(({ readings }) => readings))
      for (const { header } of project.library.named(classes[0]?.name ?? qualifiers.at(-1) ?? name))
        if (header) project.namedHeaders.add(header);
    const synopsis = { sample, headers, declarations, isWritten };
    this.#all.push(synopsis);
    return synopsis;
  }

  #runner(synopsis: Synopsis): Check["run"] {
    const compared = async () => (await this.#compared()).get(synopsis) ?? [];
    return async () =>
      judge({ sample: synopsis.sample, findings: await findingsOn(synopsis, this.page, compared), depth: "compiled" });
  }
}

function isPrototype({ kind, type, template, parameters = [], specifiers, trailer, name, tokens }: Shown): boolean {
  if (kind !== "function") return false;
  const isDecorated = template || specifiers.length > 0 || /^(?:const|noexcept|throw)$/.test(trailer[0]?.text ?? "");
  if (isDecorated || /^(?:~|operator\b)/.test(name) || type[0]?.text === "void") return true;
  const isDeclared = ({ name: own, type: written }: (typeof parameters)[number]) =>
    written.every(({ kind: its }) => its !== "literal") &&
    (own
      ? !written.some(({ text }) => /^(?:new|[-+.]|<<)$/.test(text)) && written[0]?.kind === "word"
      : /^(?:\*|&&?|int|bool|char|double)$/.test(written.at(-1)?.text ?? ""));
  return parameters.length === 0 ? tokens.length > 2 : parameters.some(isDeclared);
}
