/** Parses the phrases in which comments and prose state a result. */
import { BUILT_IN_TYPES, type Token, withoutComments, words } from "../../../../cpp/tokens.js";

const FUNCTIONS = words("sqrt cbrt exp log log2 log10 pow sin cos tan asin acos atan abs");
const CONSTANTS = words("true false nullptr std");
const HEDGE =
  /\b(?:if|unless|when|or|may|might|could|would|e\.g|say|like|about|around|approx\w*|roughly|probably|possibl\w+|typical\w*|depend\w*|otherwise|assum\w+|before|undefined|unspecified|defaults?|requires?|precondition)\b|~/i;
const LITERAL = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const SUBJECT = String.raw`\*?[A-Za-z_]\w*(?:(?:\.|->|::)\w+|\([\w ,"']*\)|\[[\w"']+\]|<\w+>)*`;
const EQUATION = new RegExp(
  String.raw`(?:^|: |== |\b(?:so|now|then|here|gives|(?<sets>sets)) )(?<subject>${SUBJECT})(?: ?(?<sign>==?) ?| (?:is now|is still|is|equals|becomes|now equals|to(?: =)?) )(?<value>[^=]+)$`,
  "i",
);
const GIVES =
  /^(?:(?:returns?|yields?|gives|evaluates to|equals|results? in|result(?: is)?|value(?: is)?|is)\b:?|[-=]>|==?)\s*/i;
const PRINTING = "(?:prints|outputs|displays|(?:will|should) (?:print|output|display))(?: out)?";
const SAYS_OUTPUT = new RegExp(
  String.raw`(?:^|, )(?:(?:this|it|which) )?(?:${PRINTING}(?<colon>(?: ?:)?)|(?:(?:the |expected )?output(?: is)?|print)(?<label>:))\s*(?<text>[^]+)`,
  "i",
);
const PROSE_SAYS_OUTPUT = new RegExp(
  String.raw`^(?:This|The above|The|It|Which)(?: (?:code|program|example|snippet|fragment|above))* ${PRINTING}(?: ?:)? (?<text>.+?)(?: (?:to|on) (?:the )?(?:standard|console|screen|std)|\.?$|\. )`,
);
const DESCRIBES =
  /^(?:the|an?|all|each|every|its|their|this|these|that|nothing|something|some|to|what|in|on|as|with|same|both|only)\b/i;

/** The parts of a comment between its commas, without any aside in parentheses. */
function clausesOf(text: string): string[] {
  const line = text.replace(/\s+/g, " ").replace(/ \([a-z][a-z.,]+ .*\)\W*$/i, "");
  if (HEDGE.test(line.replace(LITERAL, ""))) return [];
  const clauses = line.match(/(?:"[^"]*"|'[^']'|\([^()]*\)|(?! and |[,;](?: |$)).)+/g) ?? [];
  return clauses
    .map((clause) => clause.replace(/^\s*(?:and )?|[\s.!]*$/g, ""))
    .filter((clause) => !/^(?:ok|fine|)$/i.test(clause));
}

export function equationsIn(text: string): { subject: string; value: string; isComparison: boolean }[] {
  return clausesOf(text).flatMap((clause) => {
    const { subject, sign, value, sets } = EQUATION.exec(clause)?.groups ?? {};
    const isWorded = sets !== undefined || !clause.includes(`${subject} to `);
    return subject && value && isWorded ? [{ subject, value: value.trim(), isComparison: sign !== "=" }] : [];
  });
}

export function valueIn(text: string): string | undefined {
  const [first = "", second = ""] = clausesOf(text);
  const value = first.replace(GIVES, "").replace(/^(\d+) (?:entries|elements|items)$/, "$1");
  // A list of numbers shows some other thing's contents, and `(1)` is a label.
  return isConstant(value) && !isConstant(second) && !/^\(\d+\)$|^\d+\)/.test(value) ? value : undefined;
}

/** Returns a string literal for text that is shown without quotes, as in `Result: [1, 2]`. */
export function textIn(text: string): string | undefined {
  const shown = /^result: *([^\n"]+)$/i.exec(text)?.[1];
  return shown && /^[-\d([{]/.test(shown) && !HEDGE.test(shown) && !shown.includes("...")
    ? JSON.stringify(shown)
    : undefined;
}

/** Returns the type from a comment that holds only a type, optionally after `<alias> is`. */
export function typeIn(text: string, alias: string): string | undefined {
  const type = text
    .replace(/\s+/g, " ")
    .replace(new RegExp(`^${alias} (?:is|==?) `), "")
    .replace(GIVES, "")
    .replace(/[.;]$/, "");
  const tokens = withoutComments(type);
  const isName = (token: Token | undefined) =>
    token?.kind === "word" && !BUILT_IN_TYPES.has(token.text) && !/^(?:const|volatile)$/.test(token.text);
  const isProse = tokens.some(
    (token, index) => isName(token) && (isName(tokens[index + 1]) || BUILT_IN_TYPES.has(tokens[index + 1]?.text ?? "")),
  );
  const looksLikeType = /[<_]|::|^[A-Z]\d$/.test(type) || tokens.some((token) => BUILT_IN_TYPES.has(token.text));
  const isBalanced = ["<>", "()", "[]"].every(
    ([open = "", close = ""]) => type.split(open).length === type.split(close).length,
  );
  return looksLikeType && isBalanced && !isProse && /^[A-Za-z][\w\s<>()[\]:,*&-]*$/.test(type) && !/,[^>)]*$/.test(type)
    ? type
    : undefined;
}

interface Output {
  value: string;
  isLoose: boolean;
}

/** Returns the output that a comment states. If the statement `prints`, the comment needs no verb such as "prints". */
export function outputIn(text: string, prints: boolean): Output | undefined {
  const { text: said, colon, label } = SAYS_OUTPUT.exec(text)?.groups ?? {};
  if (said !== undefined) return shown(said.trim(), Boolean(colon || label));
  const bare = text.replace(/^[-=]> */, "").trim();
  const isData = /^(?:"[^"]*"|true|false|[-\d([{][-\d\s.,e()[\]{}]*)$/.test(bare) && !/^\(\d\)$/.test(bare);
  return prints && isData ? shown(bare, true) : undefined;
}

/** Returns the output stated after a listing, as in "This code prints 1 a 5.5 to the standard output". */
export function outputInProse(paragraph: string): Output | undefined {
  const said = PROSE_SAYS_OUTPUT.exec(paragraph)?.groups?.text;
  return said === undefined || said.endsWith(":") ? undefined : shown(said, false);
}

function shown(text: string, isLabelled: boolean): Output | undefined {
  const [, , quoted, rest = ""] = /^(["'`“])(.+?)(?:\1|”)(?!\w)(.*)$/.exec(text) ?? [];
  if (quoted !== undefined) return { value: quoted, isLoose: HEDGE.test(rest) };
  if (DESCRIBES.test(text) && !isLabelled) return undefined;
  // Plain words may describe the output, and not show it.
  const isWordy = /^[A-Za-z_][\w\s,.'-]*$/.test(text) && !/^(?:true|false)\b/.test(text);
  const isLoose =
    (HEDGE.test(text) && !text.includes("\n")) || (!isLabelled && (isWordy || /(?:\b[a-z]{2,} ){3}/.test(text)));
  return { value: text, isLoose };
}

/** Whether a value holds only literals, arithmetic and common math functions, and no prose or variables. */
export function isConstant(value: string): boolean {
  const tokens = withoutComments(value);
  const isAllowed = ({ kind, text }: Token, index: number) => {
    if (kind === "word") return FUNCTIONS.has(text) || CONSTANTS.has(text);
    if (kind === "literal")
      return (
        tokens[index - 1]?.kind !== "literal" &&
        !/^\d+(?![xb]|e-?\d|[ulf]+$)[a-z]|^0\d|\..*\./i.test(text.replace(LITERAL, ""))
      );
    return /^(?:[-+*/()]|::)$/.test(text) || (text === "," && value.includes("pow"));
  };
  return (
    tokens.every(isAllowed) &&
    /^(?:[\w"'.]+|.*[\w"')])$/.test(value) &&
    tokens.some(({ kind, text }) => kind === "literal" || CONSTANTS.has(text))
  );
}
