/** Finds the declarations in the headers that may correspond to a shown declaration. */
import { type Member, memberIn } from "../../../../cpp/members.js";
import { withoutComments } from "../../../../cpp/tokens.js";
import { type HeaderDeclaration, type HeaderIndex, unreadable } from "./header-declarations.js";
import type { Shown } from "./shown.js";

export function counterpartsOf(shown: Shown, headerIndex: HeaderIndex): HeaderDeclaration[] {
  const { name, kind, specifiers } = shown;
  const owners = ownersOf(shown, headerIndex);
  if (owners && !specifiers.includes("friend")) {
    const members = owners.flatMap((owner) => membersFor(shown, owner, headerIndex));
    // An operator that is shown as a member may be a free function in the header.
    const isBinary = /^operator(?![=[(]\]?\)?$|->|\s)/.test(name);
    const free = isBinary ? freeNamed(shown, headerIndex).flatMap((it) => asMember(it, shown.classes.at(-1))) : [];
    return [...members, ...free];
  }
  const free = freeNamed(shown, headerIndex);
  if (kind !== "function") return nearest(free, shown.namespaces);
  const first = shown.parameters?.[0]?.type ?? [];
  const operands = name.startsWith("operator") ? first.flatMap(({ text }) => headerIndex.named(text)) : [];
  return [
    ...free,
    ...operands.flatMap((owner) =>
      headerIndex
        .membersNamed(owner, name)
        .filter((it) => it.kind === "function")
        .map(asFree),
    ),
  ];
}

/** Returns the classes that a declaration may belong to, or `undefined` if it isn't shown as a member. */
export function ownersOf(
  { namespaces, classes, qualifiers }: Shown,
  headerIndex: HeaderIndex,
): HeaderDeclaration[] | undefined {
  const named = qualifiers.filter((name) => !headerIndex.namespaces.has(name));
  const [outermost, ...inner] = [...classes.map(({ name }) => name), ...named];
  if (outermost === undefined) return undefined;
  const isType = ({ kind, body }: HeaderDeclaration) => kind === "alias" || (kind === "class" && body !== undefined);
  let owners = nearest(headerIndex.named(outermost).filter(isType), namespaces);
  for (const name of inner) owners = owners.flatMap((owner) => headerIndex.membersNamed(owner, name)).filter(isType);
  return owners;
}

/** Returns the candidates in the shown namespace. If there are none, or one is a `using`, any namespace counts. */
function nearest(candidates: HeaderDeclaration[], namespaces: string[]): HeaderDeclaration[] {
  const exact = candidates.filter(({ namespace }) => namespace === namespaces.join("::"));
  return exact.length > 0 && exact.every(({ kind }) => kind !== "using")
    ? exact
    : candidates.filter(({ kind }) => kind !== "using");
}

function freeNamed({ name, namespaces }: Shown, headerIndex: HeaderIndex): HeaderDeclaration[] {
  const declared = headerIndex.named(name).filter(({ qualifiers }) => qualifiers.length === 0);
  const isOverloaded = declared.some(
    ({ kind, namespace }) => kind === "function" && namespace === namespaces.join("::"),
  );
  // A variable or a class of that name elsewhere is something else, and not a function object.
  const related = declared.filter(
    ({ kind, type }) =>
      kind === "function" ||
      (kind === "using" ? type.length === 0 || type.some(({ text }) => text === "std") : !isOverloaded),
  );
  return [...related, ...headerIndex.friendsNamed(name)];
}

function membersFor(shown: Shown, owner: HeaderDeclaration, headerIndex: HeaderIndex): HeaderDeclaration[] {
  const { name } = shown;
  if (name !== owner.name && name !== "operator=") return headerIndex.membersNamed(owner, name);
  const all = headerIndex.membersOf(owner);
  const own =
    name === owner.name
      ? all.filter((it) => it.name === name && it.kind !== "class")
      : headerIndex.membersNamed(owner, name);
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

/** Converts a free operator to member form. Returns an empty list if its first operand is another class. */
function asMember(free: HeaderDeclaration, owner: Member | undefined): HeaderDeclaration[] {
  const [first, ...parameters] = free.parameters ?? [];
  const names = [
    owner?.name,
    ...[free, ...free.classes].flatMap(({ template = [] }) => template.map(({ name }) => name?.text)),
  ];
  const isFor = first?.type.some(({ text }, at) => names.includes(text) && (text === owner?.name || at < 2));
  // Mark it `static`, so that constness isn't compared.
  return isFor ? [{ ...free, parameters, specifiers: ["static"], isBorrowed: true }] : [];
}

function asFree(member: HeaderDeclaration): HeaderDeclaration {
  const self = { type: [], hasDefault: false, isPack: false };
  return {
    ...member,
    parameters: member.parameters && [self, ...member.parameters],
    specifiers: ["static"],
    isBorrowed: true,
  };
}
