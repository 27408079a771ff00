/** Takes apart the C++ that Doxygen leaves as plain text. */

/** The offsets of `wanted` in some code, outside all brackets and quotes. A closing bracket stands outside itself. */
function outermost(code: string, wanted: string, brackets: RegExp): number[] {
  const offsets: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of code.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|->|::|[(),<>[\]{}]/g)) {
    const isBracket = brackets.test(token);
    if (isBracket && ")>]}".includes(token)) depth -= 1;
    if (token === wanted && depth === 0) offsets.push(index);
    if (isBracket && "(<[{".includes(token)) depth += 1;
  }
  return offsets;
}

const ALL_BRACKETS = /^[()<>[\]{}]$/;

/** `a::b<c::d, e>` has the qualifier `a`, the name `b`, and the arguments `c::d` and `e`. */
export function splitName(qualified: string): { qualifier: string; name: string; arguments?: string[] } {
  const separator = outermost(qualified, "::", ALL_BRACKETS).at(-1);
  const qualifier = qualified.slice(0, separator ?? 0);
  const own = separator === undefined ? qualified : qualified.slice(separator + 2);
  const [, name, list] = /^([^<]*)<(.*)>$/.exec(own) ?? [];
  if (name === undefined || list === undefined) return { qualifier, name: own };
  const starts = [0, ...outermost(list, ",", ALL_BRACKETS).map((comma) => comma + 1)];
  const given = starts.map((start, index) =>
    list
      .slice(start, starts[index + 1])
      .replace(/,$/, "")
      .trim(),
  );
  return { qualifier, name: name.trim(), arguments: given };
}

/** What follows the parameter list at the start of `code`, spaced as people write it. */
export function qualifiersAfterParameters(code: string): string {
  const [end] = outermost(code, ")", /^[()]$/);
  return code
    .slice(end === undefined ? code.length : end + 1)
    .replace(/\bBOOST_NOEXCEPT(_IF|_OR_NOTHROW)?\b/, "noexcept")
    .replace(/\s*=\s*(0|default|delete)\s*$/, " = $1")
    .replace(/&(?=noexcept|override|final|throw)/, "& ")
    .replace(/\s*->\s+/, " -> ")
    .trim();
}

/** What follows `start` in `code`, however each is spaced. Nothing if `code` starts otherwise. */
export function restAfter(start: string, code: string): string | undefined {
  let index = 0;
  for (const character of start.replace(/\s/g, "")) {
    while (code[index] === " ") index++;
    if (!code.startsWith(character, index)) return undefined;
    index += character.length;
  }
  return code.slice(index).trim();
}

const SPACED_BRACKETS = /(?<=\w)< | ?>(?!=)|->|[()]/g;

/** Doxygen writes `map< K, V >` where people write `map<K, V>`. A comparison in parentheses stays as it is. */
export function withTightBrackets(code: string): string {
  const open: string[] = [];
  return code.replace(SPACED_BRACKETS, (written) => {
    const token = written.trim();
    if (token === "<" || token === "(") open.push(token);
    else if (token === ")") open.length = Math.max(0, open.lastIndexOf("("));
    else if (token === ">" && open.at(-1) === "<") open.pop();
    else return written;
    return token;
  });
}
