/** Sorts the messages of GCC and Clang by what they mean, so that no rule depends on the compiler. */

interface Message {
  message: string;
}

const SYNTAX =
  /^(?:expected|extraneous|stray|missing terminating|invalid (?:suffix|preprocessing|digit)|too many decimal|extended character|unable to find numeric|unterminated|non-ASCII|unexpected (?:character|';')|parse error|template argument \d+ is invalid|missing '[;>)]')/;
const UNKNOWN_NAME = [
  /^'([^']+)' (?:was not declared|has not been declared|does not name a|is not a (?:namespace-name|(?:class )?template))/,
  /^'([^']+)' (?:in namespace '.*' does not name|is not a member of '[\w:]+'(?:$|;)|is not a class, namespace)/,
  /^there are no arguments to '([^']+)' that depend/,
  /^ISO C\+\+ forbids declaration of '([^']+)' with no type/,
  /^(?:use of undeclared identifier|unknown type name|no template named|explicit specialization of undeclared template \w+) '([^']+)'/,
  /^no (?:member|type|template) named '([^']+)' in (?:the global )?namespace/,
];
const MISSING_MEMBER = [
  /^'(?:const )?(?:class |struct |union |using \w+ = )?(?<owner>.*?)'(?: \{aka '(?:const )?(?:class |struct )?(?<aka>.*)'\})? has no member named '(?:template )?(?<member>\w+)/,
  /^'(?<member>\w+)' (?:is not a member of|in) '(?:class |struct |enum class )?(?<owner>[^']+)'(?: \{aka '(?<aka>.*)'\})?(?: does not name|$|;)/,
  /^no (?:member|type|template|class template) named '(?<member>\w+)' in '(?:class |struct )?(?<owner>[^']+)'(?: \(aka '(?<aka>.*)'\))?/,
];
const WRONG_COUNT =
  /candidate expects|requires (?:at (?:least|most) |single )?(?:\d+ )?argument|allows at most|too (?:many|few) arguments/;

export function isSyntaxError({ message }: Message): boolean {
  return SYNTAX.test(message);
}

/** The name that the compiler doesn't know, when that's what the error is about. */
export function unknownName({ message, inHeader }: Message & { inHeader: boolean }): string | undefined {
  if (inHeader) return undefined;
  return UNKNOWN_NAME.map((pattern) => pattern.exec(message)?.[1])
    .find((name) => name && !/^(?:<|bdoc_)/.test(name))
    ?.replace(/^::|<.*/g, "");
}

/** `owner` is the class, without any template arguments. */
export function missingMember({ message }: Message): { owner: string; member: string } | undefined {
  const { owner, aka, member } = MISSING_MEMBER.map((pattern) => pattern.exec(message)?.groups).find(Boolean) ?? {};
  return owner && member ? { owner: (aka ?? owner).replace(/<.*/, ""), member } : undefined;
}

/** Whether no overload takes as many arguments as a call gives, whatever their types. */
export function isWrongArgumentCount({ message, detail }: Message & { detail: string }): boolean {
  if (/^too (?:many|few) arguments to/.test(message)) return true;
  const candidates = detail.split(/note: +candidate(?! expects)/).slice(1);
  return /^no matching/.test(message) && candidates.length > 0 && candidates.every((note) => WRONG_COUNT.test(note));
}

/** The function that a call finds no overload of. */
export function unmatchedCall({ message }: Message): string | undefined {
  return /^(?:no matching function for call to|too \w+ arguments to function) '(?:[^'(]* )?(\w+)[<(']/.exec(
    message,
  )?.[1];
}

/** A header that's absent, or that refuses this compiler or platform. */
export function isUnavailable({ message }: Message): boolean {
  return /No such file|file not found|^#error|^"/.test(message);
}

/**
 * Folds each error that only adds to the one before into that one. GCC gives the reason why a candidate doesn't fit as
 * an error, and Clang says what led to an instantiation only at its first error.
 */
export function withoutAsides<Error extends Message & { detail: string; line?: number }>(errors: Error[]): Error[] {
  const kept: Error[] = [];
  errors.forEach((error, index) => {
    const [last, isAside] = [kept.at(-1), /substitution failed:\s*$/.test(errors[index - 1]?.detail ?? "")];
    if (last && (isAside || error.line === undefined)) last.detail += `note: ${error.message}\n${error.detail}`;
    else kept.push({ ...error });
  });
  return kept;
}
