/**
 * Typst source. Markup is a run of `#expression`s with no bare text between them, and an author's words enter it
 * through `string` alone, so they can't become code.
 */
export type Markup = string;

/** One Typst expression. */
export type Code = string;

/** Named arguments of a call. Those that are `undefined` are left out. */
type NamedArguments = Record<string, Code | number | boolean | undefined>;

// biome-ignore lint/suspicious/noControlCharactersInRegex: no font has a glyph for them
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

export function string(value: string): Code {
  return `"${value.replace(UNPRINTABLE, "").replace(/["\\]/g, "\\$&")}"`;
}

export function optionalString(value: string | undefined): Code | undefined {
  return value ? string(value) : undefined;
}

/** Returns markup that shows the text exactly as given. */
export function literal(value: string): Markup {
  return value && `#${string(value)}`;
}

export function content(markup: Markup): Code {
  return `[${markup}]`;
}

export function optionalContent(markup: Markup): Code | undefined {
  return markup ? content(markup) : undefined;
}

export function array(items: readonly Code[]): Code {
  return `(${items.map((item) => `${item},`).join("")})`;
}

export function points(length: number): Code {
  return `${length.toFixed(2)}pt`;
}

/** A call of one of Typst's functions or the template's. */
export function invoke(name: string, positional: readonly Code[], named: NamedArguments = {}): Code {
  const pairs = Object.entries(named).flatMap(([key, value]) => (value === undefined ? [] : `${key}:${value}`));
  return `${name}(${pairs.concat(positional).join(",")})`;
}

export function call(name: string, positional: readonly Code[] = [], named?: NamedArguments): Markup {
  return `#${invoke(name, positional, named)}`;
}

/** A call whose one positional argument is `body`. */
export function wrap(name: string, body: Markup, named?: NamedArguments): Markup {
  return call(name, [content(body)], named);
}
