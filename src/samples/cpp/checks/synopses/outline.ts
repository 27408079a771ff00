/** Records what a document's synopses have declared so far, to find the scope of a declaration that is shown alone. */
import { type Member, memberIn } from "../../../../cpp/members.js";
import { withoutComments } from "../../../../cpp/tokens.js";
import type { Sample } from "../../../../plugin/runner.js";
import { addTo } from "../../../../util/groups.js";
import type { CppPage } from "../../page.js";
import { deducedIn } from "./pairing.js";
import type { Shown } from "./shown.js";

export class SynopsisOutline {
  readonly #byName = new Map<string, { shown: Shown; page: CppPage }[]>();

  add(declarations: Shown[], page: CppPage): void {
    const isWhole = declarations.some(({ kind }) => kind === "class");
    for (const shown of declarations)
      if (isWhole || !isLone(shown) || shown.kind !== "function") addTo(this.#byName, shown.name, { shown, page });
  }

  /** Whether an earlier synopsis has this declaration. Distant pages count less, as user code may reuse the name. */
  knows({ name, kind, type }: Shown, page: CppPage): boolean {
    return (this.#byName.get(name) ?? []).some(({ shown, page: where }) => {
      const isConstructor = kind === "function" && type.length === 0 && shown.kind === "class";
      const isAlike = shown.kind === kind && (kind === "function" || shown.classes.length === 0 || where === page);
      return isConstructor || (isAlike && (where === page || where.page.parent === page.page.parent));
    });
  }

  /** Returns the declaration in each scope that it may belong to. `beside` holds all declarations of its listing. */
  readingsOf(shown: Shown, beside: Shown[], { titles }: Sample, page: CppPage): Shown[] {
    if (!isLone(shown) || shown.qualifiers.length > 0) return [shown];
    const destroyed = beside.find((it) => isLone(it) && it.name.startsWith("~"))?.name.slice(1);
    if (destroyed && !this.#byName.get(destroyed)?.some((it) => it.shown.body) && !titles.join().includes(destroyed))
      return [{ ...shown, classes: [classNamed(destroyed)] }];
    const titled = titles.flatMap((title) => title.match(/\w+/g) ?? []);
    const earlier = (this.#byName.get(shown.name) ?? []).filter((it) => it.shown.kind === shown.kind);
    const pages = earlier
      .filter((it) => it.page === page || titled.includes(it.shown.classes.at(-1)?.name ?? ""))
      .map((it) => it.page);
    const near = earlier.filter((it) => pages.includes(it.page));
    const scopes = (near.length > 0 ? near : earlier).map(({ shown: { namespaces, classes } }) => ({
      namespaces,
      classes,
    }));
    const isClass = (name: string) => page.project.library.named(name).some(({ kind }) => kind === "class");
    const isConstructor = shown.kind === "function" && shown.type.length === 0 && isClass(shown.name);
    const named = (isConstructor ? [shown.name] : titled.filter((word) => word !== shown.name && isClass(word)))
      .filter((name) => !scopes.some(({ classes }) => classes.at(-1)?.name === name))
      .map((name) => ({ namespaces: [], classes: [classNamed(name)] }));
    const distinct = new Map(
      [...scopes, ...named].map((scope) => [scope.classes.at(-1) ?? scope.namespaces.join(), scope]),
    );
    const readings = [...distinct.values()].map((scope) => withoutHeadOfClass({ ...shown, ...scope }));
    const takesClass = shown.parameters?.some(({ type }) => type.some(({ text }) => isClass(text)));
    const mayBeFree =
      (scopes.length === 0 || takesClass) && !isConstructor && !shown.trailer.some(({ text }) => text === "const");
    return mayBeFree ? [...readings, shown] : readings;
  }
}

function classNamed(name: string): Member {
  return memberIn(withoutComments(`struct ${name};`)) as Member;
}

function isLone({ namespaces, classes }: Shown): boolean {
  return namespaces.length === 0 && classes.length === 0;
}

/** Removes the template head from a member function if that head belongs to its class. */
function withoutHeadOfClass(shown: Shown): Shown {
  const namesOf = (member?: Member) => member?.template?.map(({ name }) => name?.text).join();
  const owner = shown.classes.at(-1);
  // If the class is known only from a title, assume that a head with no deduced parameter is the class's.
  const isOfClass = owner?.body ? namesOf(shown) === namesOf(owner) : owner && deducedIn(shown).length === 0;
  return isOfClass && shown.kind === "function" ? { ...shown, template: undefined } : shown;
}
