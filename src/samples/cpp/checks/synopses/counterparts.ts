/** Finds the declarations in the headers that a shown one may stand for. */
import { type Member, memberIn } from "../../../../cpp/members.js";
import { withoutComments } from "../../../../cpp/tokens.js";
import { type Original, type Originals, unreadable } from "./originals.js";
import type { Shown } from "./shown.js";

export function counterpartsOf(shown: Shown, originals: Originals): Original[] {
  const { name, kind, specifiers } = shown;
  const owners = ownersOf(shown, originals);
  if (owners && !specifiers.includes("friend")) {
    const members = owners.flatMap((owner) => membersFor(shown, owner, originals));
    // A class's operator may as well be free.
    const isBinary = /^operator(?![=[(]\]?\)?$|->|\s)/.test(name);
    const free = isBinary ? freeNamed(shown, originals).flatMap((it) => asMember(it, shown.classes.at(-1))) : [];
    return [...members, ...free];
  }
  const free = freeNamed(shown, originals);
  if (kind !== "function") return nearest(free, shown.namespaces);
  const first = shown.parameters?.[0]?.type ?? [];
  const operands = name.startsWith("operator") ? first.flatMap(({ text }) => originals.named(text)) : [];
  return [
    ...free,
    ...operands.flatMap((owner) =>
      originals
        .membersNamed(owner, name)
        .filter((it) => it.kind === "function")
        .map(asFree),
    ),
  ];
}

/** The classes that it may be a member of; nothing if it's shown as no member. */
export function ownersOf({ namespaces, classes, qualifiers }: Shown, originals: Originals): Original[] | undefined {
  const named = qualifiers.filter((name) => !originals.namespaces.has(name));
  const [outermost, ...inner] = [...classes.map(({ name }) => name), ...named];
  if (outermost === undefined) return undefined;
  const isType = ({ kind, body }: Original) => kind === "alias" || (kind === "class" && body !== undefined);
  let owners = nearest(originals.named(outermost).filter(isType), namespaces);
  for (const name of inner) owners = owners.flatMap((owner) => originals.membersNamed(owner, name)).filter(isType);
  return owners;
}

/** Those in the namespace shown or, as it may have them from another, else all. */
function nearest(candidates: Original[], namespaces: string[]): Original[] {
  const exact = candidates.filter(({ namespace }) => namespace === namespaces.join("::"));
  return exact.length > 0 && exact.every(({ kind }) => kind !== "using")
    ? exact
    : candidates.filter(({ kind }) => kind !== "using");
}

function freeNamed({ name, namespaces }: Shown, originals: Originals): Original[] {
  const declared = originals.named(name).filter(({ qualifiers }) => qualifiers.length === 0);
  const isOverloaded = declared.some(
    ({ kind, namespace }) => kind === "function" && namespace === namespaces.join("::"),
  );
  // A variable or a class of that name elsewhere is something else, and not a function object.
  const related = declared.filter(
    ({ kind, type }) =>
      kind === "function" ||
      (kind === "using" ? type.length === 0 || type.some(({ text }) => text === "std") : !isOverloaded),
  );
  return [...related, ...originals.friendsNamed(name)];
}

function membersFor(shown: Shown, owner: Original, originals: Originals): Original[] {
  const { name } = shown;
  if (name !== owner.name && name !== "operator=") return originals.membersNamed(owner, name);
  const all = originals.membersOf(owner);
  const own =
    name === owner.name
      ? all.filter((it) => it.name === name && it.kind !== "class")
      : originals.membersNamed(owner, name);
  const inheritsThem = all.some(
    ({ kind, name: used, type }) => kind === "using" && type.some(({ text }) => text === used),
  );
  const start = name === owner.name ? name : `${owner.name}& operator=`;
  const implicit = [`${start}(${owner.name} const&);`, `${start}(${owner.name}&&);`];
  // An alias has another class's constructors, and a class with none may be an aggregate.
  const isUnknown = name === owner.name && (inheritsThem || own.length === 0);
  const made = isUnknown ? [unreadable(name)] : implicit.flatMap((text) => memberIn(withoutComments(text)) ?? []);
  return [...own, ...made.map((it) => ({ ...it, namespace: owner.namespace, classes: [...owner.classes, owner] }))];
}

/** Nothing if it's plainly another class's. */
function asMember(free: Original, owner: Member | undefined): Original[] {
  const [first, ...parameters] = free.parameters ?? [];
  const names = [
    owner?.name,
    ...[free, ...free.classes].flatMap(({ template = [] }) => template.map(({ name }) => name?.text)),
  ];
  const isFor = first?.type.some(({ text }, at) => names.includes(text) && (text === owner?.name || at < 2));
  // It has no constness to compare.
  return isFor ? [{ ...free, parameters, specifiers: ["static"], isBorrowed: true }] : [];
}

function asFree(member: Original): Original {
  const self = { type: [], hasDefault: false, isPack: false };
  return {
    ...member,
    parameters: member.parameters && [self, ...member.parameters],
    specifiers: ["static"],
    isBorrowed: true,
  };
}
