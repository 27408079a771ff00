/** Directives that define roles, and the content of substitutions. */
import type { Block, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { type Role, roleNamed, styled } from "../inlines/roles.js";
import { TRIM } from "../references/deferrals.js";
import { type Call, classNames, type Directive, DirectiveFault, type Directives } from "./call.js";

/** For each derived role: its standard base role, and all the options that it inherits. */
const derivations = new WeakMap<Role, { base: Role; options: Call["options"] }>();

const role: Directive = {
  argument: "required",
  options: ["class", "format", "language"],
  content: "optional",
  run(call, document) {
    const [, name, parentName] = /^([^\s()]+)\s*(?:\(\s*([^\s()]+)\s*\))?$/.exec(call.argument) ?? [];
    if (!name) throw new DirectiveFault("needs a name, or name(base)");
    const parent = parentName ? roleNamed(parentName, call.origin, document) : styled("span");
    // A role derived from `code` is often just named after its language.
    const { base, options: inherited } = derivations.get(parent) ?? {
      base: parent,
      options: new Map([["language", name]]),
    };
    const options = new Map([...inherited, ...call.options]);
    const roles = classNames(call.options.get("class") ?? name);
    const derived: Role = (use) => base({ ...use, options }, document).map((node) => withRoles(node, roles));
    derivations.set(derived, { base, options });
    document.roles.set(name.toLowerCase(), derived);
    return [];
  },
};

function withRoles(node: Inline, roles: string[]): Inline {
  return node.type === "text"
    ? { type: "span", roles, children: [node], origin: node.origin }
    : Object.assign(node, { roles });
}

const defaultRole: Directive = {
  argument: "optional",
  run({ argument }, document) {
    document.defaultRole = argument || undefined;
    return [];
  },
};

function substitutionText({ substitution, origin }: Call, children: Inline[]): Block[] {
  if (substitution === undefined) throw new DirectiveFault("can only define a substitution");
  return [{ type: "paragraph", children, origin }];
}

const replace: Directive = {
  content: "required",
  run: (call, document) => substitutionText(call, document.inlines(call.content)),
};

const unicode: Directive = {
  argument: "required",
  options: ["trim", "ltrim", "rtrim"],
  run(call) {
    const [codes = ""] = call.argument.split(/(?:^|\s)\.\. /);
    const characters = text(codes.trim().split(/\s+/).map(characterOf).join(""), call.origin);
    const trim = (side: string) => (call.options.has("trim") || call.options.has(side) ? [TRIM] : []);
    return substitutionText(call, [...trim("ltrim"), characters, ...trim("rtrim")]);
  },
};

/** The character for a code such as `U+00A9`. Any other text is returned unchanged. */
export function characterOf(code: string): string {
  const [, decimal, prefixed, entity] = /^(?:(\d+)|(?:0x|x|\\x|U\+?|\\u)([\da-f]+)|&#x([\da-f]+);)$/i.exec(code) ?? [];
  const hexadecimal = prefixed ?? entity;
  if (!decimal && !hexadecimal) return code;
  const point = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
  if (point === 0 || point > 0x10ffff) throw new DirectiveFault(`is given ${code}, which is no character`);
  return String.fromCodePoint(point);
}

const date: Directive = {
  content: "optional",
  run(call, { context }) {
    const format = call.content.map((line) => line.text).join("\n") || "%Y-%m-%d";
    return substitutionText(call, [text(formatDate(context.settings.now, format), call.origin)]);
  },
};

/** C's `strftime`, in UTC and English. */
export function formatDate(time: Date, format: string): string {
  const [Y = "", m, d, H, M, S] = time.toISOString().split(/\D/);
  const [a, , b] = time.toUTCString().split(/,? /);
  const fields: Record<string, string | undefined> = { Y, m, d, H, M, S, a, b, y: Y.slice(2), Z: "UTC", "%": "%" };
  return format.replace(/%(.)/g, (written, letter: string) => {
    if (letter === "B") return time.toLocaleString("en", { month: "long", timeZone: "UTC" });
    if (letter === "A") return time.toLocaleString("en", { weekday: "long", timeZone: "UTC" });
    return fields[letter] ?? written;
  });
}

export const DEFINING_DIRECTIVES: Directives = { date, "default-role": defaultRole, replace, role, unicode };
