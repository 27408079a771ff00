/** The headers' own declarations, which a synopsis is compared with. Each is parsed only when it's asked for. */
import { readFileSync } from "node:fs";
import { isIdentifier } from "../../../../cpp/keywords.js";
import { type Member, memberIn, membersIn } from "../../../../cpp/members.js";
import { statementsOf } from "../../../../cpp/outline.js";
import { afterGroup, opensGroup, type Token, withoutComments } from "../../../../cpp/tokens.js";
import type { Execution } from "../../../../plugin/runner.js";
import { addTo } from "../../../../util/groups.js";
import type { Compiler } from "../../toolchain/compiler.js";
import type { Prefix } from "../../toolchain/precompiled.js";
import { withoutMacros } from "./shown.js";

export interface HeaderDeclaration extends Member {
  /** Such as `boost::mpl`. */
  namespace: string;
  /** The classes around it, from the outside in. */
  classes: HeaderDeclaration[];
  /** An inherited member or a friend: its class's template parameters aren't those of the shown class. */
  isBorrowed?: boolean;
}

type Statement = [namespace: string, name: string, text: string];

const STANDARD_SCOPE = /^(?:std|__\w+)(?:::|$)/;
const FRIEND = /\bfriend\b[^;{(]*?(\boperator ?(?:\( ?\)|[^\w(]+)|\w+) ?\(/g;
const MOST_BASES = 60;

export async function indexAfter(prefix: Prefix, compiler: Compiler): Promise<HeaderIndex> {
  const unit = { ...prefix, source: "", goal: "preprocess" } as const;
  const { statements } = await compiler.buildThen<{ statements: Statement[]; execution?: Execution }>(
    unit,
    "declarations",
    async ({ errors }, _, product) => ({ statements: errors[0] ? [] : statementsIn(readFileSync(product, "latin1")) }),
  );
  return new HeaderIndex(statements);
}

/** Indexes headers without preprocessing them, so that every branch of each `#if` is included. */
export function indexOfTexts(texts: string[]): HeaderIndex {
  return new HeaderIndex(texts.flatMap(statementsIn), withoutMacros);
}

function statementsIn(text: string): Statement[] {
  return statementsOf(text)
    .filter(({ scope }) => !STANDARD_SCOPE.test(scope))
    .map(({ scope, name, text }) => [scope, name, text.replace(/^[ \t]*#(?:\\\r?\n|.)*/gm, "").replace(/\s+/g, " ")]);
}

/** Creates a placeholder for a declaration that couldn't be parsed. No shown declaration differs from it. */
export function unreadable(name: string): Member {
  return { ...(memberIn(withoutComments("using name;")) as Member), name };
}

/** Parses a class body, with placeholders for unparsed functions. A lost overload would fail a correct synopsis. */
function withUnreadable(body: Token[], key: string | undefined): Member[] {
  const members = membersIn(body, key);
  const read = new Set(members.map(({ token }) => token));
  const lost = new Set<string>();
  for (let index = 0; index < body.length; index = opensGroup(body[index]) ? afterGroup(body, index) : index + 1) {
    const token = body[index] as Token;
    const isCalled = token.text === "operator" || (isIdentifier(token) && body[index + 1]?.text === "(");
    if (!isCalled || read.has(token) || /^(?:[,=.~<!]|::?|->)$/.test(body[index - 1]?.text ?? "")) continue;
    lost.add(
      memberIn(
        body.slice(
          index,
          afterGroup(
            body,
            body.findIndex(({ text }, at) => at > index && text === "("),
          ) + 3,
        ),
      )?.name ?? token.text,
    );
  }
  return [...members, ...[...lost].map(unreadable)];
}

export class HeaderIndex {
  readonly namespaces = new Set(["std"]);
  readonly #byName = new Map<string, Statement[]>();
  /** For each function name, the classes that declare it as a friend. */
  readonly #friends = new Map<string, string[]>();
  readonly #read = new Map<string | HeaderDeclaration, HeaderDeclaration[]>();

  constructor(
    private readonly statements: Statement[],
    private readonly cleaned = (tokens: Token[]) => tokens,
  ) {
    for (const statement of statements) {
      const [namespace, name, text] = statement;
      addTo(this.#byName, name, statement);
      for (const part of namespace.split("::")) this.namespaces.add(part);
      if (text.includes("friend"))
        for (const [, friend = ""] of text.matchAll(FRIEND)) addTo(this.#friends, friend.replaceAll(" ", ""), name);
    }
  }

  /** Returns the declarations with this name in any namespace. */
  named(name: string): HeaderDeclaration[] {
    return this.#once(name, () =>
      (this.#byName.get(name) ?? []).flatMap(([namespace, , text]) => {
        const read = membersIn(this.cleaned(withoutComments(text))).filter((member) => member.name === name);
        const isFunction = read.length === 0 && !/^\W*(?:typedef|static_assert|namespace)\b/.test(text);
        return (isFunction ? [unreadable(name)] : read).map((member) => ({ ...member, namespace, classes: [] }));
      }),
    );
  }

  /** Whether a word appears anywhere in the indexed declarations. */
  mentions(word: string): boolean {
    const whole = new RegExp(String.raw`\b${word}\b`);
    return this.#byName.has(word) || this.statements.some(([, , text]) => text.includes(word) && whole.test(text));
  }

  friendsNamed(name: string): HeaderDeclaration[] {
    return [...new Set(this.#friends.get(name))]
      .flatMap((owner) => this.named(owner).flatMap((each) => this.membersOf(each)))
      .filter((member) => member.name === name && (member.specifiers.includes("friend") || member.kind === "using"))
      .map((member) => ({ ...member, isBorrowed: true }));
  }

  membersOf(owner: HeaderDeclaration): HeaderDeclaration[] {
    const { kind, body = [], specifiers, namespace, classes, isBorrowed } = owner;
    return this.#once(owner, () =>
      withUnreadable(kind === "class" ? body : [], specifiers[0]).map((member) => ({
        ...member,
        namespace,
        classes: [...classes, owner],
        isBorrowed,
      })),
    );
  }

  /** Looks up a member as C++ does: a class's own members hide those of its bases, unless it has a `using`. */
  membersNamed(owner: HeaderDeclaration, name: string): HeaderDeclaration[] {
    const own = this.#ownNamed(owner, name);
    if (own.length > 0 && own.every(({ kind }) => kind !== "using")) return own;
    const inherited = this.basesOf(owner).flatMap((base) => this.#ownNamed(base, name));
    const isRead = ({ kind, type }: HeaderDeclaration) => kind !== "using" || type.length === 0;
    const found = inherited.filter(isRead).map((member) => ({ ...member, isBorrowed: true }));
    // A base may be a template's argument, or the standard library's.
    const isHidden = own.length + found.length === 0 && owner.type.length > 0;
    if (isHidden) return [{ ...unreadable(name), namespace: owner.namespace, classes: [owner] }];
    return [...own.filter((member) => isRead(member) || found.length === 0), ...found];
  }

  /** Returns all possible bases: every class named in the base list or in an alias's type, transitively. */
  basesOf(owner: HeaderDeclaration): HeaderDeclaration[] {
    const reached = new Set([owner]);
    for (const { type } of reached)
      for (const token of type.filter((each) => isIdentifier(each) && reached.size < MOST_BASES))
        for (const base of this.named(token.text))
          if (base.kind === "class" || base.kind === "alias") reached.add(base);
    return [...reached].slice(1);
  }

  #ownNamed(owner: HeaderDeclaration, name: string): HeaderDeclaration[] {
    return this.membersOf(owner).filter((member) => member.name === name && !member.specifiers.includes("friend"));
  }

  #once(key: string | HeaderDeclaration, read: () => HeaderDeclaration[]): HeaderDeclaration[] {
    if (!this.#read.has(key)) this.#read.set(key, read());
    return this.#read.get(key) as HeaderDeclaration[];
  }
}
