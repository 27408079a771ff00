/** Turns the MathML that Temml writes into calls of Typst's maths functions. */
import { parseFragment } from "parse5";
import { attribute, type Element, elementsIn, textIn } from "./elements.js";
import { type Code, call, content, invoke, literal, type Markup, string, wrap } from "./markup.js";
import { matrix } from "./matrices.js";

/** The combining forms that Typst takes as accents, by the spacing forms that MathML uses. */
const ACCENTS = new Map(
  Object.entries({
    ˆ: "\u0302",
    "^": "\u0302",
    "~": "\u0303",
    "˜": "\u0303",
    "‾": "\u0304",
    ˉ: "\u0304",
    "¯": "\u0304",
    "˘": "\u0306",
    "˙": "\u0307",
    "¨": "\u0308",
    "˚": "\u030a",
    ˇ: "\u030c",
    ˊ: "\u0301",
    "´": "\u0301",
    ˋ: "\u0300",
    "`": "\u0300",
    "→": "\u20d7",
    "←": "\u20d6",
    "↔": "\u20e1",
  }),
);

const BRACES = new Map(
  Object.entries({ "⏞": "overbrace", "⏟": "underbrace", "⎴": "overbracket", "⎵": "underbracket" }),
);

const ENCLOSURES = new Map(
  Object.entries({ top: "math.overline", bottom: "math.underline", box: "framed", updiagonalstrike: "math.cancel" }),
);

/** Invisible operators, such as function application. */
const INVISIBLE = /^[\u2061-\u2064\u200b]*$/;

/** The operators before which a long formula may break. */
const BREAKS = /^[-+−±∓=≈≡<>≤≥×⋅∧∨∪∩→⇒⟹]$/;

/** With a `lineCount` above 1, the formula's outermost terms are shared among about that many lines. */
export function mathmlToTypst(mathml: string, lineCount = 1): Markup {
  const elements = elementsIn(parseFragment(mathml));
  if (lineCount === 1) return row(elements);
  const terms = outermostTerms(elements);
  const share = terms.reduce((length, term) => length + textIn(term).length, 0) / lineCount;
  let [markup, length] = ["", 0];
  for (const term of terms) {
    if (length >= share && term.tagName === "mo" && BREAKS.test(textIn(term))) {
      markup += "#linebreak()";
      length = 0;
    }
    markup += convert(term);
    length += textIn(term).length;
  }
  return markup;
}

/** Returns the elements inside the `math` and `mrow` elements that only wrap the formula. */
function outermostTerms(elements: Element[]): Element[] {
  const [only, other] = elements;
  return only && !other && /^(?:math|mrow)$/.test(only.tagName) ? outermostTerms(elementsIn(only)) : elements;
}

function row(elements: Element[]): Markup {
  return elements.map(convert).join("");
}

function convert(element: Element): Markup {
  const parts = elementsIn(element);
  const part = (index: number): Code => content(row(parts.slice(index, index + 1)));
  switch (element.tagName) {
    case "mi":
      return parts.length > 0 ? row(parts) : identifier(element);
    case "mo":
      return parts.length > 0 ? row(parts) : operator(element);
    case "mn":
    case "mtext":
      return parts.length > 0 ? row(parts) : literal(textIn(element));
    case "mspace":
      return space(element);
    case "mfrac":
      return call(Number.parseFloat(attribute(element, "linethickness")) === 0 ? "stacked" : "math.frac", [
        part(0),
        part(1),
      ]);
    case "msqrt":
      return wrap("math.sqrt", row(parts));
    case "mroot":
      return call("math.root", [part(1), part(0)]);
    case "msub":
      return call("math.attach", [part(0)], { br: part(1) });
    case "msup":
      return call("math.attach", [part(0)], { tr: part(1) });
    case "msubsup":
      return call("math.attach", [part(0)], { br: part(1), tr: part(2) });
    case "mmultiscripts":
      return multiscripts(parts);
    case "mover":
      return stack(part(0), "t", parts[1]);
    case "munder":
      return stack(part(0), "b", parts[1]);
    case "munderover":
      return call("math.attach", [invoke("math.limits", [part(0)])], { b: part(1), t: part(2) });
    case "menclose":
      return wrap(ENCLOSURES.get(attribute(element, "notation").split(" ")[0] ?? "") ?? "text", row(parts));
    case "mphantom":
      return wrap("hide", row(parts));
    case "mtable":
      return matrix(element, row);
    default:
      return group(element, parts);
  }
}

function identifier(element: Element): Markup {
  const name = textIn(element);
  if ([...name].length !== 1) return literal(name);
  return attribute(element, "mathvariant") === "normal" ? wrap("math.upright", symbol(name)) : symbol(name);
}

function operator(element: Element): Markup {
  const name = textIn(element);
  if (attribute(element, "linebreak") === "newline") return "#linebreak()";
  if (INVISIBLE.test(name)) return "";
  if (/^′+$/.test(name)) return call("math.primes", [String(name.length)]);
  if ([...name].length > 1) return call("math.op", [string(name)]);
  const size = ems(attribute(element, "minsize"));
  if (!size && attribute(element, "stretchy") === "true" && !attribute(element, "fence"))
    return wrap("math.stretch", symbol(name));
  return size ? wrap("math.stretch", symbol(name), { size }) : symbol(name);
}

function symbol(character: string): Markup {
  return call("symbol", [string(character)]);
}

function space(element: Element): Markup {
  if (attribute(element, "linebreak") === "newline") return "#linebreak()";
  const width = ems(attribute(element, "width"));
  return width ? call("h", [width]) : "";
}

/** Puts an accent, a brace or a limit at the top or bottom of `base`. */
function stack(base: Code, side: "t" | "b", script: Element | undefined): Markup {
  const sign = script?.tagName === "mo" ? textIn(script) : "";
  const [accent, brace] = [ACCENTS.get(sign), BRACES.get(sign)];
  if (brace) return call(`math.${brace}`, [base]);
  if (accent && side === "t") return call("math.accent", [base, string(accent)]);
  return call("math.attach", [invoke("math.limits", [base])], { [side]: content(script ? convert(script) : "") });
}

function multiscripts(parts: Element[]): Markup {
  const divide = parts.findIndex(({ tagName }) => tagName === "mprescripts");
  const written = parts.map((part) => content(convert(part)));
  const [base = "[]", br, tr] = divide < 0 ? written : written.slice(0, divide);
  const [bl, tl] = divide < 0 ? [] : written.slice(divide + 1);
  return call("math.attach", [base], { br, tr, bl, tl });
}

function group(element: Element, parts: Element[]): Markup {
  const isFence = (part: Element | undefined) =>
    part !== undefined && attribute(part, "fence") === "true" && attribute(part, "stretchy") !== "false";
  const body = isFence(parts[0]) || isFence(parts.at(-1)) ? wrap("math.lr", row(parts)) : row(parts);
  if (/border:/.test(attribute(element, "style"))) return wrap("framed", body);
  const display = attribute(element, "displaystyle");
  return display ? wrap(display === "true" ? "math.display" : "math.inline", body) : body;
}

function ems(length: string): Code | undefined {
  return /^-?\d+(\.\d+)?em$/.test(length) ? length : undefined;
}
