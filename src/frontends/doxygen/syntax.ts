/** Tidies the C++ that Doxygen leaves as plain text. */
import { splitAtCommas } from "../../cpp/parameters.js";
import { afterGroup, withoutComments } from "../../cpp/tokens.js";

/** What follows the parameter list at the start of `code`, spaced as people write it. */
export function qualifiersAfterParameters(code: string): string {
  const tokens = withoutComments(code);
  const open = tokens.findIndex(({ text }) => text === "(");
  return code
    .slice(open < 0 ? code.length : tokens[afterGroup(tokens, open) - 1]?.end)
    .replace(/\bBOOST_NOEXCEPT(_IF|_OR_NOTHROW)?\b/, "noexcept")
    .replace(/\s*=\s*(0|default|delete)\s*$/, " = $1")
    .replace(/&(?=noexcept|override|final|throw)/, "& ")
    .replace(/\s*->\s+/, " -> ")
    .trim();
}

/** The type and name of one parameter in a list, if it's declared as in `int (*name)(int)`. */
export function nameInBrackets(list: string, position: number): { type: string; name: string } | undefined {
  const all = withoutComments(list);
  const tokens = splitAtCommas(all.slice(1, afterGroup(all, 0) - 1))[position] ?? [];
  const value = tokens.findIndex(({ text }) => text === "=");
  const declared = value < 0 ? tokens : tokens.slice(0, value);
  const name = declared.find(
    ({ kind, text }, index) =>
      kind === "word" &&
      text !== "const" &&
      /^(?:\*|&&?|const)$/.test(declared[index - 1]?.text ?? "") &&
      declared[index + 1]?.text === ")",
  );
  if (!name) return undefined;
  const type = list.slice(declared[0]?.start, name.start).trimEnd() + list.slice(name.end, declared.at(-1)?.end);
  return { type, name: name.text };
}

/** The rest of `code` after the prefix `start`, ignoring spaces. Returns `undefined` if `start` is not a prefix. */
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
