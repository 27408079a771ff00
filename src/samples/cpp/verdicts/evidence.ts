/** What's known of a listing once it has been read, compiled and run. It's plain data, and holds no judgement. */
import type { Role } from "../../../cpp/names.js";
import type { Sample } from "../../../plugin/runner.js";
import type { Origin } from "../../../source/origin.js";

export interface Evidence {
  sample: Sample;
  /** It has `main` and its own includes. */
  isWhole: boolean;
  /** The author or the settings say that it's complete. */
  isStrict: boolean;
  /** Some of it is left out, by an ellipsis or as a function that's only declared. */
  isAbridged: boolean;
  /** It names something of the documented library, so that even a partial check of it tells something. */
  usesLibrary: boolean;
  /** bdoc put parts of earlier listings before it. */
  borrows?: boolean;
  problems: Problem[];
}

/** A statement of the listing, or all those on a line. */
export interface Statement {
  /** Its tokens, parted by spaces. */
  text: string;
  /** Its identifiers. */
  names: string[];
  /** The comments on it, or on a block around it, without their slashes. */
  remarks: string[];
  /** An ellipsis or a placeholder stands in it. */
  hasGap: boolean;
  /** It has no semicolon, like the expressions that a text shows one to a line. */
  isNotation: boolean;
  /** It's shown outside the class or the function that it belongs to. */
  isExcerpt: boolean;
  /** The holes that it names itself. */
  holes: { name: string; role: Role }[];
  /** The types, functions and objects that bdoc found for its unqualified names, each with the token after it. */
  supplied: { name: string; role: Role; after: string }[];
  /** It's a macro's call, or stands in the arguments of one. */
  isInMacro: boolean;
  /** The holes that it depends on, also through the variables that it uses. */
  standIns: string[];
  /** The names that it depends on which may not be what bdoc took them for, or not all of it. */
  guesses: string[];
}

export type Problem = { message: string; origin?: Origin; statement: Statement } & (
  | Flaw
  | Gap
  | AbsentHeader
  | UnknownName
  | FailedCompilation
  | Unfinished
  | FailedLink
  | FailedRun
);

/** It's seen without compiling. */
export interface Flaw {
  kind: "flaw";
  flaw: "bracket" | "string" | "semicolon" | "return" | "no-code";
}

/** Code that's left out, or a part shown without its surroundings. */
export interface Gap {
  kind: "gap";
}

export interface AbsentHeader {
  kind: "header";
  header: string;
  /** Its folder is installed, so it would be there if it existed. */
  isExpected: boolean;
  /** A header of the library with nearly that name. */
  nearest?: string;
}

export interface UnknownName {
  kind: "name";
  name: string;
  role: Role;
  /** The namespace or class that it's said to be in. */
  scope?: { name: string; owner: "library" | "standard" | "other" };
  /** That scope is a class. */
  isMember: boolean;
  /** A name that it's a slip of the hand away from. */
  nearest?: string;
  /** The header declares it, but not for this compiler and these flags. */
  isConfiguredOut: boolean;
  /** The word stands somewhere in the library's headers. */
  isInHeaders: boolean;
  /** The document has it elsewhere too. */
  isUsedElsewhere: boolean;
  /** The start that it shares with many of the library's names, such as `mp_`. */
  family?: string;
}

export interface FailedCompilation {
  kind: "error";
  /** All that the compiler says of it. */
  detail: string;
  /** Where it arose. A `library` header is one that bdoc included, and an `included` one is the listing's choice. */
  place: "listing" | "template" | "setup" | "context" | "library" | "included";
  /** It goes away with a header that the listing doesn't include. */
  lackedHeader?: string;
  /** For a call that fits no overload: bdoc chose what the function's name means, and it's an everyday word. */
  isCalleeGuessed?: boolean;
  /** The few tokens around the column that the compiler gives. */
  nearby?: string[];
  /** The compiler's words name a class that bdoc took from another listing. */
  borrowedClass?: string;
}

/** Errors remain that bdoc couldn't get to. */
export interface Unfinished {
  kind: "unfinished";
}

export interface FailedLink {
  kind: "link";
}

export interface FailedRun {
  kind: "run";
  /** A `precondition` is an assertion in a header. A `type` is a stated one, which needs no running. */
  failure: "assertion" | "precondition" | "output" | "result" | "type" | "crash";
  /** What seemed to state a result may mean something else. */
  isLoose?: boolean;
  /** The code that ran, with its context. */
  code: string;
  /** Something before it was left out or guessed, so its values may not be the author's. */
  isStateUnsure: boolean;
}

export const NO_STATEMENT: Statement = {
  text: "",
  names: [],
  remarks: [],
  hasGap: false,
  isNotation: false,
  isExcerpt: false,
  holes: [],
  supplied: [],
  isInMacro: false,
  standIns: [],
  guesses: [],
};
