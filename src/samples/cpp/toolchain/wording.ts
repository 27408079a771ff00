/** What the messages of GCC and Clang mean. No code outside this folder knows their wording. */

interface Message {
  message: string;
}

const SYNTAX =
  /^(?:expected|#include expects|extraneous|stray|missing terminating|invalid (?:suffix|preprocessing|digit)|too many decimal|extended character|unable to find numeric|unterminated|non-ASCII|unexpected (?:character|';')|parse error|template argument \d+ is invalid|missing '[;>)]')/;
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

/** The errors that code outside a statement can cause or cure. */
const CONTEXT_DEPENDENT = new RegExp(
  [
    // A name that isn't found, or is found twice.
    "was not declared|has not been declared|undeclared identifier|neither visible in the template|forbids declaration",
    "does not name a|is not a (?:class )?template|in namespace|literal operator|unresolved overloaded|is ambiguous$|^ambiguous|^reference to .* is ambig",
    // Something that's declared twice, or declared and not defined.
    "redefinition|multiple definition|different underlying|redeclar|conflict(?:ing|s with)|ambiguating|cannot be overloaded",
    "differ only in|previous(?:ly)? de|using typedef-name|incomplete type|type is incomplete|undefined template",
    "before deduction|before it is defined|^expected (?:template|class)[- ]name|^uninitialized 'const",
    "^default initialization of an object of const|declared as reference but not init|requires an initializer",
    // A declaration or a statement in the wrong scope.
    "use of 'this'|outside (?:of )?(?:a )?class|non-member function|member function$|not (?:with)?in (?:a )?(?:loop|switch)",
    "only (?:non-static member|declarations of constructors|constructors)|can only (?:be specified|appear)|deduction guide",
    "cannot be defaulted|^no declaration matches|^out-of-line de|must be a non-?static member|'else' without",
    "must (?:have exactly|have either|be a (?:binary|unary))|specialization (?:of|in) |should have been declared inside",
    "^(?:an )?explicit (?:specialization|instantiation)|is not in namespace enclosing|^cannot define or redeclare",
    "co_(?:await|yield|return)|coroutine|local class|non-local lambda|automatic storage|not captured|implicitly captured",
  ].join("|"),
);
const WRONG_KIND_OF_NAME =
  /(?:missing|requires|without) template arguments|declared 'auto'|deduced class type|template placeholder|use of template-name|qualified-id in declaration|argument deduction failed|type\/value mismatch|must be (?:a type|an expression)|is not a class, namespace|^no match for (?:call to '\(const|'operator\[\]')|does not provide a (?:call|subscript)/;
const NO_OPERATOR = /^no (?:match for 'operator|viable overloaded)|^invalid operands to binary|literal operator/;
const FUNCTION_FOR_OBJECT = /(?:non-class|base) type '[^']*\(\*\)\(\)[^']*\)'/;
/** Matches bdoc's namespaces, GCC's marker for an earlier error, and failures of a range-based `for`. */
const MENTIONS_STAND_IN =
  /bdoc_hole|bdoc::|<(?:expression|type) error>|^'(?:begin|end)' was not declared|^invalid range expression/;
const CAUSE =
  /^note: +(?:candidate \w+ (?:\w+ )?(?:not viable|ignored): )?((?:deduced conflicting|no known conversion|candidate expects|requires \d|cannot convert|couldn't (?:deduce|infer)|mismatched types|could not match|passing '|because ).*)/m;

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

/** Whether the failed lookup was qualified by a namespace or a class. */
export function isQualifiedLookup({ message }: Message): boolean {
  return /in (?:namespace|')|member of/.test(message);
}

/** Returns the member that a class lacks, and the class's name without template arguments. */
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

/** Returns the function's name from a "no matching function" or argument count error. */
export function unmatchedCall({ message }: Message): string | undefined {
  return /^(?:no matching function for call to|too \w+ arguments to function) '(?:[^'(]* )?(\w+)[<(']/.exec(
    message,
  )?.[1];
}

/** Returns the class's name from a "no matching function" error for a constructor or a member. */
export function classCalledIn({ message }: Message): string | undefined {
  const [, gcc, clang] =
    /^no matching (?:function for call to '(?:\w+::)*(\w+)(?:<.*>)?::\w+\(|constructor for initialization of '(?:\w+::)*(\w+))/.exec(
      message,
    ) ?? [];
  return gcc ?? clang;
}

export function dependsOnSurroundings({ message }: Message): boolean {
  // Nothing outside a class can give it a member.
  return CONTEXT_DEPENDENT.test(message) && !/^'\w+' in '(?:using \w+ = )?(?:class|struct) /.test(message);
}

/** Whether a name is used as the wrong kind of entity, such as a template used as a type. */
export function isWrongKindOfName({ message }: Message): boolean {
  return WRONG_KIND_OF_NAME.test(message);
}

export function isMissingOperator({ message }: Message): boolean {
  return NO_OPERATOR.test(message);
}

export function cannotPrintStandardType({ message }: Message): boolean {
  return /^(?:no match for 'operator<<'|invalid operands to binary).*ostream.* and '(?:const )?(?:std::|vector<)/.test(
    message,
  );
}

export function isFailedConversion({ message }: Message): boolean {
  return /convert|conversion|static.assert/.test(message);
}

export function isCallOfStandIn({ message }: Message): boolean {
  return /bdoc_hole::\w+::|constructor for .*bdoc_hole/.test(message);
}

/** `X x(A(), B())` declares a function, whatever types `A` and `B` are. */
export function isFunctionForObject({ message }: Message): boolean {
  return FUNCTION_FOR_OBJECT.test(message);
}

export function isWrongMacroArgumentCount({ message }: Message): boolean {
  return /^macro ["']|function-like macro/.test(message);
}

/** Whether a using-declaration failed because its class or namespace lacks the name. */
export function isNotInScope({ message }: Message): boolean {
  return /^no members? (?:matching|named)|has not been declared in/.test(message);
}

/** Whether a static assertion that bdoc wrote has failed. */
export function isFalseAssertion({ message }: Message): boolean {
  return /^static.assert(?:ion)? failed.*bdoc-false/.test(message);
}

/** bdoc learns the name of a type `T` from the error that the undefined `bdoc::show<T>` gives. */
export function typeShownIn({ message }: Message): string | undefined {
  return /bdoc::show<(.*?) ?>(?: bdoc_shown)?'/.exec(message)?.[1];
}

export function isSecondMain({ message }: Message): boolean {
  return /redefinition of '(?:int )?main/.test(message);
}

/** Whether an error in a header is caused by how the header is used. */
export function isFromInstantiation({ detail }: { detail: string }): boolean {
  return /instantiation|substitution|required from|expanded from macro/.test(detail);
}

/** Whether a stand-in may be involved. False only if the message shows its types and none of them is a stand-in. */
export function mayInvolve(standIns: string[], { message, detail }: Message & { detail: string }): boolean {
  const words: string[] = message.match(/\w+/g) ?? [];
  if (MENTIONS_STAND_IN.test(message) || MENTIONS_STAND_IN.test(detail)) return true;
  return (
    standIns.length > 0 && (standIns.some((it) => words.includes(it)) || !/'[^']*(?:::|<)[^']*'/.test(message + detail))
  );
}

/** Returns the first note that gives the cause, such as "deduced conflicting types". */
export function causeIn({ detail }: { detail: string }): string | undefined {
  return CAUSE.exec(detail)?.[1];
}

/** Whether a header is missing, or rejects this compiler or platform with `#error`. */
export function isUnavailable({ message }: Message): boolean {
  return /No such file|file not found|^#error|^"/.test(message);
}

/**
 * Merges each follow-up error into the previous error. GCC reports why a candidate doesn't fit as a separate error, and
 * Clang gives the origin of an instantiation only with its first error.
 */
export function mergeFollowUpErrors<Error extends Message & { detail: string; line?: number }>(
  errors: Error[],
): Error[] {
  const kept: Error[] = [];
  errors.forEach((error, index) => {
    const [last, isFollowUp] = [kept.at(-1), /substitution failed:\s*$/.test(errors[index - 1]?.detail ?? "")];
    if (last && (isFollowUp || error.line === undefined)) last.detail += `note: ${error.message}\n${error.detail}`;
    else kept.push({ ...error });
  });
  return kept;
}
