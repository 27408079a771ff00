/** Converts a formula to plain text, for titles in places that allow no markup. */

const ESCAPES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };
const PIECE = /<(\/?)(\w+)[^<>]*?(\/?)>|[^<]+/g;
const SUPERSCRIPTS = alphabet("0123456789+−=()ni′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ′");
const SUBSCRIPTS = alphabet("0123456789+−=()aehijklmnoprstx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜₓ");

/** How to join the texts of an element's children. Other elements concatenate them. */
const LAYOUTS: Record<string, (parts: string[]) => string> = {
  msup: ([base, above]) => base + script("^", SUPERSCRIPTS, above),
  msub: ([base, below]) => base + script("_", SUBSCRIPTS, below),
  msubsup: ([base, below, above]) => base + script("_", SUBSCRIPTS, below) + script("^", SUPERSCRIPTS, above),
  mfrac: ([above, below]) => `${grouped(above)}/${grouped(below)}`,
  msqrt: (parts) => `√${grouped(parts.join(""))}`,
  mroot: ([base, degree]) => `${script("", SUPERSCRIPTS, degree)}√${grouped(base)}`,
  mphantom: () => "",
};

/** `mathml` is as Temml writes it: well formed, with every `<` of the text escaped. */
export function formulaText(mathml: string): string {
  const open: string[][] = [[]];
  for (const [piece, closes, name, isEmpty] of mathml.matchAll(PIECE)) {
    if (name === undefined) open.at(-1)?.push(unescaped(piece));
    else if (isEmpty) open.at(-1)?.push("");
    else if (!closes) open.push([]);
    else {
      const parts = open.pop() ?? [];
      open.at(-1)?.push(LAYOUTS[name]?.(parts) ?? parts.join(""));
    }
  }
  // Remove invisible operators, such as function application.
  return (open[0] ?? []).join("").replace(/[\u2061-\u2064\u200b]/g, "");
}

function alphabet(plain: string, special: string): Map<string, string> {
  return new Map([...plain].map((letter, index) => [letter, special.charAt(index)]));
}

function script(sign: string, letters: Map<string, string>, text = ""): string {
  const raised = [...text].map((letter) => letters.get(letter));
  return raised.includes(undefined) ? sign + grouped(text) : raised.join("");
}

function grouped(text = ""): string {
  return /^(?:\d+|.)$/u.test(text) ? text : `(${text})`;
}

function unescaped(text: string): string {
  return text.replace(/&(?:#x(\w+)|(\w+));/g, (whole, code?: string, name = "") =>
    code ? String.fromCodePoint(Number.parseInt(code, 16)) : (ESCAPES[name] ?? whole),
  );
}
