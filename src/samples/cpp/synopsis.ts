/** Checks that the names which a synopsis declares exist in its header. */
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Header } from "../../ast/api.js";
import type { Check, Execution, Sample, Verdict } from "../../plugin/runner.js";
import { checkOf, failed, listed, skipped } from "../verdicts.js";
import { type Chunk, includedBy } from "./chunks.js";
import { type DeclaredName, functionMacroIn, namesInHeader, namesInListing } from "./declared.js";
import { definesMain } from "./layout.js";
import type { CppPage } from "./page.js";
import { type Probe, tryProbes } from "./probes.js";
import { brief } from "./toolchain/messages.js";

/** A title names a C++ entity with an underscore, or in lower case at its start. */
const NAME_IN_TITLE = /\w*_\w*|^[a-z]\w*(?=$|[<(,])/g;
const NOT_IN_SCOPE = /^no members? (?:matching|named)|has not been declared in/;

/** The synopses of one page. Those that share headers share one search of them. */
export class Synopses {
  /** The functions and outermost names that they have declared so far. */
  readonly #known = new Set<string>();
  readonly #classes = new Set<string>();
  readonly #namesByHeaders = new Map<string, string[]>();

  constructor(private readonly page: CppPage) {}

  /** Whether a listing shows the library's own declarations. */
  recognizes(sample: Sample, chunks: Chunk[]): boolean {
    const constructed = chunks.length === 1 && /^(\w+)\(\);$/.exec(sample.code.trim())?.[1];
    if (constructed && this.#classes.has(constructed)) return true;
    const declaring = chunks.filter((chunk) => chunk.declaration ?? functionMacroIn(chunk));
    const titles = sample.titles.slice(0, 2);
    if (declaring.length === 0 || sample.instructions.length > 0 || definesMain(chunks)) return false;
    if (/\bsynops[ie]s\b/i.test(titles[0] ?? "")) return true;
    if (titles.some((title) => /\b(?:examples?|usage|tutorial)\b/i.test(title))) return false;
    if (chunks.some(({ place }) => place === "function")) return false;
    const titled = titles.flatMap((title) => title.match(NAME_IN_TITLE) ?? []);
    return declaring.some(({ declaration, declares, text }) => {
      const { kind, body } = declaration ?? {};
      if (kind === "namespace") return declares[0] === "boost" && !/\btemplate\s*<\s*>|\breturn\b/.test(text);
      const isDefinition = kind === "variable" || (kind === "function" && body);
      const names = declaration?.names.map((name) => name.text) ?? declares;
      return !isDefinition && names.some((name) => this.#known.has(name) || titled.includes(name));
    });
  }

  addListing(sample: Sample, chunks: Chunk[]): Check {
    const names = namesInListing(sample);
    for (const { name, scopes, isFunction } of names) if (isFunction || !scopes.at(-1)?.isClass) this.#known.add(name);
    for (const { name, isClass } of names.flatMap(({ scopes }) => scopes)) if (isClass) this.#classes.add(name);
    const own = chunks.flatMap((chunk) => includedBy(chunk) ?? []);
    // A standard header, which has no extension, is only there to support the synopsis.
    const choices = [own, this.page.headersOf(sample)].map((list) => list.filter(path.extname));
    const headers = choices.find(({ length }) => length > 0) ?? [];
    return checkOf(sample, "synopsis", this.#runner(names, headers), headers.join());
  }

  addHeader(header: Header): Check[] {
    const names = namesInHeader(header);
    if (names.length === 0) return [];
    const text = [header.name, ...names.map(({ name }) => name)].join(" ");
    return [{ kind: "synopsis", origin: header.origin, text, samples: [], run: this.#runner(names, [header.name]) }];
  }

  #runner(names: DeclaredName[], headers: string[]): Check["run"] {
    const sought = this.#namesByHeaders.get(headers.join()) ?? [];
    this.#namesByHeaders.set(headers.join(), sought);
    for (const { name } of names) sought.push(name);
    return () => judge(names, sought, headers, this.page);
  }
}

/** With no `documented` header, any on the page will do, but a name that's in none may just be in another. */
async function judge(names: DeclaredName[], sought: string[], documented: string[], page: CppPage): Promise<Verdict> {
  if (names.length === 0) return skipped("it declares no name that can be looked up");
  const { compiler } = page;
  const candidates = documented.length > 0 ? documented : [...(await compiler.projectHeaders()), ...page.headers];
  const headers = await compiler.present([...new Set(candidates)]);
  if (headers.length === 0)
    return skipped(candidates[0] ? `<${candidates[0]}> isn't on the include path` : "the page names no header");
  const { error, absent = [], hidden = [] } = await searchHeaders([...new Set(sought)], headers, page);
  if (error) return skipped(`its header doesn't compile: ${error}`);
  const isSure = documented.length > 0 || compiler.workshop.settings.preamble !== undefined;
  const where = headers.length === 1 ? `<${headers[0]}>` : "the page's headers";
  const missing = names.filter(({ name }) => absent.includes(name));
  if (missing[0])
    return (isSure ? failed : skipped)(
      `${listed([...new Set(missing.map(({ name }) => name))])} can't be found in ${where}`,
      missing[0].origin,
    );

  const [misplaced] = await outOfScope(
    names.filter(({ name }) => !hidden.includes(name)),
    page,
  );
  if (!misplaced) return { status: "passed" };
  const scope = misplaced.scopes.map(({ name }) => name).join("::");
  return (isSure || misplaced.scopes.at(-1)?.isClass ? failed : skipped)(
    `\`${scope}\` has no \`${misplaced.name}\` in ${where}`,
    misplaced.origin,
  );
}

interface Search {
  error?: string;
  /** In no file that the headers read. */
  absent?: string[];
  /** Macros, and names that stand in code for another configuration. */
  hidden?: string[];
  execution?: Execution;
}

/** Preprocessing is far cheaper than compiling, and needs to know nothing of scopes or template arguments. */
function searchHeaders(names: string[], headers: string[], { compiler }: CppPage): Promise<Search> {
  const unit = { base: "", headers, source: "", goal: "preprocess" } as const;
  return compiler.buildThen<Search>(unit, names, async ({ errors: [error] }, _, product, reads) => {
    if (error) return { error: brief(error.message) };
    const has = (text: string, name: string, before = "\\b") => new RegExp(`${before}${name}\\b`).test(text);
    const preprocessed = readFileSync(product, "utf8");
    const unseen = names.filter((name) => !has(preprocessed, name));
    const raw = unseen.length > 0 ? [...new Set(reads)].map(withoutCommentsIn).join("\n") : "";
    const macros = names.filter((name) => has(preprocessed, name, "#define "));
    return { absent: unseen.filter((name) => !has(raw, name)), hidden: [...unseen, ...macros] };
  });
}

function withoutCommentsIn(file: string): string {
  return readFileSync(file, "utf8").replace(/\/\/.*|\/\*[\s\S]*?\*\/|^\s*#\s*include.*/gm, "");
}

/** The names that the compiler is sure aren't in the namespace or class where the synopsis puts them. */
async function outOfScope(names: DeclaredName[], page: CppPage): Promise<DeclaredName[]> {
  const probed = names.filter(canBeProbed);
  if (probed.length === 0) return [];
  const surroundings = { ...(await page.prefix()), compiler: page.compiler, context: [] };
  // A class that fails to instantiate is left with only some of its members, so those are weeded out first.
  const scopeProbes = [...new Set(probed.map(openingOf))].map((test) => ({ test }));
  const unsound = [...(await tryProbes(scopeProbes, surroundings)).keys()].map(({ test }) => test);
  const probes = probed
    .filter((name) => !unsound.includes(openingOf(name)))
    .map((name) => ({ name, setup: openingOf(name), test: lookUpOf(name) }));
  const failures = await tryProbes(probes, surroundings);
  const isMisplaced = (probe: Probe) => NOT_IN_SCOPE.test(failures.get(probe)?.error.message ?? "");
  return probes.filter(isMisplaced).map(({ name }) => name);
}

function canBeProbed({ scopes, isFunction }: DeclaredName): boolean {
  // With made-up arguments, a trait may rightly lack its `type` or `value`.
  return scopes[0]?.isClass === false && (isFunction || scopes.every((scope) => !scope.arguments));
}

function openingOf({ scopes }: DeclaredName): string {
  const scope = scopes.map(({ name, arguments: given }) => `::${name}${given ? `<${given.join(", ")}>` : ""}`).join("");
  return scopes.at(-1)?.isClass
    ? `typedef ${scope} bdoc_scope; struct bdoc_whole : bdoc_scope {};`
    : `namespace bdoc_scope = ${scope};`;
}

function lookUpOf({ name, scopes }: DeclaredName): string {
  const using = `using bdoc_scope::${name};`;
  return scopes.at(-1)?.isClass ? `struct bdoc_probe : bdoc_scope { ${using} };` : using;
}
