import path from "node:path";
import type { Origin } from "../../../source/origin.js";
import { type Element, element, literal } from "../elements/pieces.js";
import type { Scanner } from "../reading/scanner.js";
import { readEscapedText, withSlashes } from "../reading/values.js";
import type { State } from "../state.js";
import { finishInline } from "./inlines.js";
import { atPhraseEnd } from "./phrases.js";

/** `[$path]`, and from 1.5 `[$path [width 2cm] [alt words]]`. */
export function readImage(input: Scanner, state: State, origin: Origin): boolean {
  const readValue = () =>
    readEscapedText(input, state, () => atPhraseEnd(input, state) || (input.version >= 5 && input.next === "["));
  input.skipBlanks();
  const written = input.version >= 5 ? readValue().trimEnd() : readValue();
  if (written === "" && input.version >= 5) return false;
  const attributes = new Map([["fileref", withSlashes(written, input, state, origin)]]);
  for (input.skipSpace(); input.next === "["; input.skipSpace()) {
    const start = input.position++;
    const name = input.take(/\w+/y);
    input.skipSpace();
    const value = readValue();
    if (name === "" || !input.eat("]")) return false;
    if (!attributes.has(name)) attributes.set(name, value);
    else state.report.warning(input.origin(start), "duplicate-attribute", `the image has a "${name}" already`);
  }
  return finishInline(imageElement(attributes, input, state, origin), input, state);
}

function imageElement(attributes: Map<string, string>, input: Scanner, state: State, origin: Origin): Element {
  const file = attributes.get("fileref") ?? "";
  const { name, ext } = path.posix.parse(file);
  const alt = attributes.get("alt") ?? (input.version < 6 ? name : "");
  attributes.delete("alt");
  if (ext === ".svg") {
    for (const [key, value] of [["format", "SVG"] as const, ...svgSize(file, state, origin)]) {
      if (!attributes.has(key)) attributes.set(key, value);
    }
  }
  const sorted = Object.fromEntries([...attributes].sort(([a], [b]) => (a < b ? -1 : 1)));
  const parts = [element("imageobject", origin, [element("imagedata", origin, [], sorted)])];
  if (alt !== "") parts.push(element("textobject", origin, [element("phrase", origin, [literal(alt, origin)])]));
  return element("inlinemediaobject", origin, parts);
}

/** An SVG image's size, which the BoostBook stylesheets need. It is read only when BoostBook is being written. */
function* svgSize(name: string, state: State, origin: Origin): Generator<[string, string]> {
  if (state.outputFolder === undefined) return;
  const { files, document } = state.context;
  const file = files.find(name, [document.imageLocation ?? path.join(path.dirname(document.source), "html")]);
  const svg = file && files.readBytes(file, origin)?.toString("latin1");
  const tag = /<svg[^>]*/.exec(svg ?? "")?.[0] ?? "";
  const width = /\swidth\s*=\s*["']([^"']*)/.exec(tag)?.[1];
  const height = /\sheight\s*=\s*["']([^"']*)/.exec(tag)?.[1];
  if (width) yield ["contentwidth", width];
  if (height) yield ["contentdepth", height];
}
