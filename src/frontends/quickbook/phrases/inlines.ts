/** The bracketed constructs of running text: styles, links, anchors, footnotes and source modes. */
import type { Origin } from "../../../source/origin.js";
import { type Element, element, literal } from "../elements/pieces.js";
import type { Scanner } from "../reading/scanner.js";
import { readEscapedText, readWholeValue, readWord } from "../reading/values.js";
import type { State } from "../state.js";
import { readInnerPhrase } from "./phrases.js";
import { SOURCE_MODE_NAME, SOURCE_MODES } from "./source-modes.js";

const STYLES: Record<string, [name: string, attributes?: Element["attributes"]]> = {
  "*": ["emphasis", { role: "bold" }],
  "'": ["emphasis"],
  _: ["emphasis", { role: "underline" }],
  "-": ["emphasis", { role: "strikethrough" }],
  "^": ["literal"],
  '"': ["quote"],
  "~": ["replaceable"],
};

export function readStyled(input: Scanner, state: State, origin: Origin, mark: string): boolean {
  const [name, attributes] = STYLES[mark] ?? ["phrase"];
  input.skipBlanks();
  return finishInline(element(name, origin, readInnerPhrase(input, state), attributes), input, state);
}

export function readRole(input: Scanner, state: State, origin: Origin): boolean {
  input.skipSpace();
  const role = input.version >= 7 ? readWord(input, state) : input.take(/\w+/y);
  if (role === "") return false;
  input.skipSpace();
  return finishInline(element("phrase", origin, readInnerPhrase(input, state), { role }), input, state);
}

export function readFootnote(input: Scanner, state: State, origin: Origin): boolean {
  input.skipBlanks();
  const paragraph = element("para", origin, readInnerPhrase(input, state));
  return finishInline(element("footnote", origin, [paragraph], { id: state.ids.add("f", "numbered") }), input, state);
}

const LINKS: Record<string, [name: string, attribute: string]> = {
  "@": ["ulink", "url"],
  link: ["link", "linkend"],
  funcref: ["functionname", "alt"],
  classref: ["classname", "alt"],
  memberref: ["methodname", "alt"],
  enumref: ["enumname", "alt"],
  macroref: ["macroname", "alt"],
  headerref: ["headername", "alt"],
  conceptref: ["conceptname", "alt"],
  globalref: ["globalname", "alt"],
};

export function readLink(input: Scanner, state: State, origin: Origin, kind: string): boolean {
  const [name, attribute] = LINKS[kind] ?? ["link", "linkend"];
  input.skipSpace();
  const written = readTarget(input, state);
  const target = kind === "@" && state.outputFolder !== undefined ? percentEncoded(written) : written;
  if (target === "") return false;
  input.skipSpace();
  const words = readInnerPhrase(input, state);
  if (words.length === 0) words.push(literal(target, origin));
  return finishInline(element(name, origin, words, { [attribute]: target }), input, state);
}

const UNSAFE_IN_URL = /[^\w!#&'()*+./:=?\\~%-]|%(?![\dA-Fa-f]{2})/gu;

/** Percent-encodes a URL as quickbook does in BoostBook output. A site keeps the author's spelling. */
function percentEncoded(url: string): string {
  return url.replace(UNSAFE_IN_URL, (character) => Buffer.from(character).toString("hex").replace(/../g, "%$&"));
}

function readTarget(input: Scanner, state: State): string {
  if (input.version >= 7) return readWord(input, state);
  if (input.version < 6) return input.take(/.*?(?=[ \t\n\]]|\[\/|$)/sy);
  const target = readEscapedText(input, state, () => input.sees(/[ \t\n[\]]/y));
  if (input.sees(/\[(?!\/)/y))
    state.syntaxError(input.origin(), 'a link\'s target can\'t hold "["; write "\\[", or a space before it');
  return target;
}

export function readAnchor(input: Scanner, state: State, origin: Origin): boolean {
  input.skipBlanks();
  const name = readWholeValue(input, state);
  if (name === "" || !input.close()) return false;
  state.output.anchors.push(element("anchor", origin, [], { id: { name, rank: "anchor" } }));
  return true;
}

export function readSourceMode(input: Scanner, state: State, _origin: Origin, name: string): boolean {
  const mode = SOURCE_MODES[name];
  if (!mode || !input.close()) return false;
  if (!state.skipping) state.modes.choose(mode);
  return true;
}

export function readNextMode(input: Scanner, state: State): boolean {
  input.skipSpace();
  const mode = SOURCE_MODES[input.take(SOURCE_MODE_NAME)];
  if (!mode || !input.close()) return false;
  if (!state.skipping) state.modes.chooseForNext(mode);
  return true;
}

/** Writes the construct's element, if its closing bracket follows. */
export function finishInline(result: Element, input: Scanner, state: State): boolean {
  if (!input.close()) return false;
  state.output.inline(result);
  return true;
}
