/** Macros, phrase templates and the arguments of partials become attributes. */

import type { Inline } from "../../ast/nodes.js";
import { textOf } from "../../ast/text.js";
import { isRelativeUrl } from "../../ast/urls.js";
import { collect, walk } from "../../ast/walk.js";
import type { Origin, Use } from "../../source/origin.js";
import { piecesOf } from "./inlines.js";
import { compose } from "./phrase.js";
import type { Piece, Setting } from "./pieces.js";
import { entering, type State } from "./state.js";
import { placeKey, type Step } from "./steps.js";

/** Asciidoctor or Antora gives these names a meaning. */
const RESERVED =
  /^(?:amp|apos|asterisk|author.*|backend|backslash|backtick|blank|brvbar|caret|copyright|cpp|cxx|deg|description|doc(?:date|dir|file|info|name|time|title|type|year)|email.*|embedded|empty|endsb|env.*|experimental|(?:first|last|middle)name|gt|hardbreaks|icons|id(?:prefix|separator)|imagesdir|keywords|lang|[lr][ds]quo|leveloffset|local(?:date|time|year)|lt|nbsp|no(?:footer|header|title|lang)|numbered|outfile|page-.*|plus|pp|quot|rev(?:date|number|remark)|sect(?:anchors|ids|links|nums)|sp|startsb|stem|tabsize|tilde|title|toc|toclevels|us|vbar|wj|zwsp|.*-(?:caption|label|number))$/;
/** Matches the markup that Asciidoctor still interprets after it has substituted an attribute's value. */
const STILL_MARKUP = /[[\]{\\]|\(\(|\((?:C|R|TM)\)|<<|>>|[-=]>|<[-=]|--|\.\.\.|:\/\/|\w@\w|&#?\w+;/;
/** Node types that can't go in an attribute, because each belongs to one position on a page. */
const UNSHARED = ["footnoteReference", "break", "instruction", "calloutMark", "raw"];

export interface Definition {
  name: string;
  value: string;
  origin: Origin;
}

export class Attributes {
  /** Keyed by the location and the name of the macro's definition. */
  readonly definitions = new Map<string, Definition>();
  readonly #names = new Map<string, string>();
  readonly #taken = new Set<string>();

  /** Returns a unique attribute name for `key`. `prefix` is added if the wanted name is reserved or taken. */
  nameFor(key: string, wanted: string, prefix = "my"): string {
    const known = this.#names.get(key);
    if (known) return known;
    const plain = plainName(wanted);
    const stem = RESERVED.test(plain) || this.#taken.has(plain) ? `${plainName(prefix)}_${plain}` : plain;
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}_${count}`;
    this.#names.set(key, name);
    this.#taken.add(name);
    return name;
  }
}

/** Converts a name to lower-case words joined by `_`. A doubled or an outer underscore could be read as emphasis. */
export function plainName(name: string): string {
  return (name.toLowerCase().match(/[a-z\d]+(?:-[a-z\d]+)*/g) ?? ["sign"]).join("_");
}

export function entryFor(name: string, value: string): string {
  return `:${name}: ${value}`.trimEnd();
}

/** Returns an attribute reference for one use of a macro or a parameter, or `undefined` if it must be expanded. */
export function reference(nodes: Inline[], step: Step, setting: Setting, state: State): Piece[] | undefined {
  const use = step.use as Use;
  const { sources } = state;
  const call = use.kind === "argument" ? state.calls.get(placeKey(use.definition)) : undefined;
  if (use.kind === "argument" && !call) return undefined;
  const refuse = (why: string) => sources.writeOut(use, why);
  if (use.hasParameters) return refuse("an attribute takes no arguments");
  // Attributes are defined file by file, so a value may refer only to those before it in its own file.
  const { defining } = state;
  if (defining && (call || defining.file !== use.definition.file || defining.line <= use.definition.line))
    return undefined;
  const words = textOf(nodes);
  if (nodes.every(({ type }) => type === "text") && !/[^ \t\n]/.test(words)) return undefined;
  if (state.isPageTitle) return refuse("a page's title is read before any attribute");
  if (setting.preformatted && /\s\s|[\t\n]/.test(words)) return refuse("an attribute has one line");
  const inner = { ...entering(step, state), page: undefined, defining: call ? undefined : use.definition };
  const value = valueFor(nodes, call !== undefined, inner);
  if (value === undefined) return refuse("an attribute can't hold its markup");
  if (!fits(nodes, value, setting)) return refuse("its markup can't stand inside the markup around it");

  const key = `${placeKey(use.definition)} ${use.name}`;
  const name = sources.attributes.nameFor(key, use.name, call?.name);
  const { definitions } = sources.attributes;
  if (call && !call.values.has(name)) call.values.set(name, value);
  if (!call && !definitions.has(key)) definitions.set(key, { name, value, origin: use.definition });
  if ((call ? call.values.get(name) : definitions.get(key)?.value) !== value)
    return refuse("it reads differently from place to place");
  const space = (edge: RegExp): Piece[] => (!call && edge.test(words) ? [{ kind: "text", value: " ", setting }] : []);
  return [...space(/^[ \t\n]/), { kind: "markup", value: `{${name}}`, meaning: value }, ...space(/[ \t\n]$/)];
}

/** Returns an attribute's value. Asciidoctor handles literals and styles before substitution, and links after it. */
function valueFor(nodes: Inline[], keepsSpaces: boolean, state: State): string | undefined {
  let isShared = true;
  for (const node of nodes)
    walk(node, ({ type, id }) => {
      isShared &&= !UNSHARED.includes(type) && (id === undefined || type === "indexTerm");
    });
  // Under Antora, a relative link depends on the page that it's on.
  const links = state.antora ? nodes.flatMap((node) => collect(node, "link")) : [];
  if (links.some(({ url, file }) => !file && isRelativeUrl(url))) return undefined;
  if (!isShared) return undefined;
  const words = textOf(nodes).replace(/[ \t\n]+/g, " ");
  const padded = (value: string) =>
    keepsSpaces ? `${words.startsWith(" ") ? "{sp}" : ""}${value}${words.endsWith(" ") ? "{sp}" : ""}` : value;
  const pieces = piecesOf(nodes, { marks: [] }, state);
  if (pieces.every(({ kind }) => kind === "text")) {
    const text = pieces
      .map(({ value }) => value)
      .join("")
      .replace(/ +/g, " ")
      .replace(/^ | $/g, "");
    if (!STILL_MARKUP.test(text)) return padded(text.replaceAll("\u00a0", "{nbsp}").replace(/(?<!\S)\+$/, "{plus}"));
    const coded = (keepsSpaces ? words : text).replace(/[^\p{L}\p{N} ,_*]/gu, (sign) => `&#${sign.codePointAt(0)};`);
    return `pass:[${coded}]`;
  }
  // An address is a link after any character only with `link:`.
  const linked = pieces.map((piece) =>
    piece.kind === "markup" && /^(?:https?|ftp|irc):/.test(piece.value)
      ? { ...piece, value: `link:${piece.value}` }
      : piece,
  );
  const value = padded(compose(linked));
  if (/\+|stem:\[|\\$/.test(value)) return undefined;
  const isStyled = pieces.some(({ kind, value }) => kind === "open" || (kind === "markup" && value.endsWith("##")));
  return isStyled ? `pass:${/[<>&]/.test(value) ? "c," : ""}q${value.includes("{") ? ",a" : ""}[${value}]` : value;
}

function fits(nodes: Inline[], value: string, { marks, brackets, linked, listing }: Setting): boolean {
  const bare = value.replace(/^pass:[a-z,]*\[(.*)\]$/, "$1");
  if (marks.includes("`") && !listing && /'|--|\.\.\./.test(bare)) return false;
  const has = (...types: Inline["type"][]) =>
    nodes.some((node) => types.some((type) => collect(node, type).length > 0));
  if (linked && (has("link", "crossReference") || />$|>>/.test(bare))) return false;
  return !brackets || !(/[\]=]/.test(bare) || has("link", "image", "indexTerm") || /[\]=]/.test(textOf(nodes)));
}
