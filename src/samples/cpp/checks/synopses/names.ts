/** Finds the names of a synopsis that its header lacks, or has in another scope. */

import { readFileSync } from "node:fs";
import type { Member } from "../../../../cpp/members.js";
import { MACRO_NAME } from "../../../../cpp/statements.js";
import { blankAllButNames, type Token, tokenize } from "../../../../cpp/tokens.js";
import type { Execution } from "../../../../plugin/runner.js";
import type { CppPage } from "../../page.js";
import { type Probe, tryProbes } from "../../probes.js";
import { isNotInScope } from "../../toolchain/wording.js";
import { counterpartsOf } from "./counterparts.js";
import { type HeaderIndex, indexOfTexts } from "./header-declarations.js";
import type { HeaderSet } from "./headers.js";
import { kindOf } from "./pairing.js";
import { functionMacroIn, OPEN, type Shown } from "./shown.js";
import { type Synopsis, textsWith } from "./signatures.js";

export interface Name {
  name: string;
  token: Token;
  /** The declaration. Absent for a macro or an enumerator. */
  shown?: Shown;
}

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Returns the names to look up, in order. Operators, constructors, friends and specializations are left out. */
export function namesOf({ sample, declarations }: Synopsis): Name[] {
  const firstCondition = sample.code.search(/^\s*#\s*if(?!ndef)/m);
  const macros = tokenize(sample.code).flatMap((token) => {
    const name = functionMacroIn(token);
    return name && (firstCondition < 0 || token.start < firstCondition) ? { name, token } : [];
  });
  const declared = declarations.flatMap(({ shown }): Name[] => {
    const { name, token, kind, classes, qualifiers, specifiers, body = [] } = shown;
    const isSpecial =
      [shown, ...classes].some((it) => it.arguments) || qualifiers.length > 0 || name === classes.at(-1)?.name;
    // A macro's parameters are plain names, so this is a call of some macro, and no declaration.
    const isMacroCall = MACRO_NAME.test(name) && shown.tokens.some(({ text }) => text === "::");
    if (isSpecial || isMacroCall || kind === "using" || specifiers.includes("friend") || shown.namespaces[0] === "std")
      return [];
    const enumerators = kind === "enum" ? body.filter((_, index) => index === 0 || body[index - 1]?.text === ",") : [];
    return [{ name, token, shown }, ...enumerators.map((each) => ({ name: each.text, token: each }))];
  });
  const names = [...macros, ...declared].filter(({ name }) => IDENTIFIER.test(name) && name !== OPEN);
  return names.sort((a, b) => a.token.start - b.token.start);
}

/** Returns the names found in no file that `headers` include or, with no headers, nowhere in the library. */
export async function absentNames(
  names: Name[],
  headers: string[],
  headerSet: HeaderSet,
  page: CppPage,
): Promise<Name[]> {
  const { library, visible } = await page.project.lookup();
  if (headers.length === 0)
    return names.filter(
      ({ name }) => !library.words().has(name) && !visible.named(name)[0] && !headerSet.headerIndex.mentions(name),
    );
  const read = library.catalog().closureOf(headers);
  const isPlain = (name: string) =>
    library.named(name).some(({ header = "" }) => headers.includes(header)) || library.codeWith(name, read).length > 0;
  const sought = [...new Set(names.map(({ name }) => name))].filter((name) => !isPlain(name));
  if (sought.length === 0) return [];
  const unit = { base: "", headers, source: "", goal: "preprocess" } as const;
  const { absent } = await page.compiler.buildThen<{ absent: string[]; execution?: Execution }>(
    unit,
    sought,
    async ({ errors }, _, product, files) => {
      // Search the preprocessed text and the files: a macro may build the name, or an `#if` may hide it.
      const texts = errors[0] ? [] : [product, ...files].map((file) => blankAllButNames(readFileSync(file, "latin1")));
      return {
        absent: errors[0] ? [] : sought.filter((name) => !texts.some((text) => new RegExp(`\\b${name}\\b`).test(text))),
      };
    },
  );
  return names.filter(({ name }) => absent.includes(name));
}

/** Returns the first declaration that the compiler doesn't find in the namespace or class where it is shown. */
export async function misplacedName(
  names: Name[],
  { prefix, headerIndex }: HeaderSet,
  page: CppPage,
): Promise<Shown | undefined> {
  const { visible } = await page.project.lookup();
  const isIn = (source: HeaderIndex, shown: Shown) =>
    counterpartsOf(shown, source).some(({ classes, namespace, kind }) => {
      // Argument-dependent lookup also finds a function in a nested namespace.
      const isFound =
        kind === "function" && (shown.parameters?.length ?? 0) > 0 && namespace.startsWith(shown.namespaces.join("::"));
      if (classes.length > 0) return kind !== "using";
      return isFound || namespace === shown.namespaces.join("::");
    });
  const isOfOtherConfiguration = (shown: Shown) =>
    shown.isConditional ||
    visible.named(shown.name).some(({ kind }) => kind === "macro") ||
    !headerIndex.mentions(shown.name) ||
    isIn(indexOfTexts(textsWith(shown, [shown], page)), shown);
  const probed = names.flatMap(({ shown }) =>
    shown && canBeProbed(shown) && !isIn(headerIndex, shown) && !isOfOtherConfiguration(shown) ? shown : [],
  );
  if (probed.length === 0) return undefined;
  const surroundings = { ...prefix, compiler: page.compiler, context: [] };
  // A class that fails to instantiate has only some of its members, so exclude such classes first.
  const scopeProbes = [...new Set(probed.map(openingOf))].map((test) => ({ test }));
  const unsound = [...(await tryProbes(scopeProbes, surroundings)).keys()].map(({ test }) => test);
  const probes = probed
    .filter((shown) => !unsound.includes(openingOf(shown)))
    .map((shown) => ({ shown, setup: openingOf(shown), test: lookUpOf(shown) }));
  const failures = await tryProbes(probes, surroundings);
  return probes.find((probe: Probe) => isNotInScope(failures.get(probe)?.error ?? { message: "" }))?.shown;
}

function canBeProbed({ namespaces, classes, kind }: Shown): boolean {
  // With made-up arguments, a trait may rightly lack its `type` or `value`.
  return namespaces.length > 0 && (kind === "function" || classes.every(({ template }) => !template));
}

function openingOf({ namespaces, classes }: Shown): string {
  const scope = ["", ...namespaces, ...classes.map(instanceOf)].join("::");
  return classes.length > 0
    ? `typedef ${scope} bdoc_scope; struct bdoc_whole : bdoc_scope {};`
    : `namespace bdoc_scope = ${scope};`;
}

function instanceOf({ name, template }: Member): string {
  const given = template?.filter(({ hasDefault }) => !hasDefault).map((it) => (kindOf(it) === "value" ? "1" : "int"));
  return given ? `${name}<${given.join(", ")}>` : name;
}

function lookUpOf({ name, classes }: Shown): string {
  const using = `using bdoc_scope::${name};`;
  return classes.length > 0 ? `struct bdoc_probe : bdoc_scope { ${using} };` : using;
}
