/** A location in a source file. Lines and columns count from 1. */
export interface Origin {
  /** An absolute path. */
  file: string;
  line: number;
  column: number;
  via?: Trail;
}

/** The include, import or template call through which a location was reached. */
export interface Trail {
  how: "included" | "imported" | "expanded";
  from: Origin;
  /** What was expanded. Present only when the sources are read for a converter. */
  use?: Use;
}

export interface Use {
  /** `if` and `unless` are conditions on whether `name` is defined. */
  kind: "phrase" | "block" | "snippet" | "argument" | "if" | "unless";
  name: string;
  /** The location of the definition. For an argument, this is the definition of its template. */
  definition: Origin;
  hasParameters?: boolean;
}

/** The start of a file, for diagnostics about the file as a whole. */
export function startOf(file: string): Origin {
  return { file, line: 1, column: 1 };
}

/** Returns the origin's file, followed by the files through which it was reached. */
export function filesLeadingTo({ file, via }: Origin): string[] {
  return via ? [file, ...filesLeadingTo(via.from)] : [file];
}

/** Follows template expansions back to the call in the document's own text. */
export function placeInText(origin: Origin): Origin {
  return origin.via?.how === "expanded" ? placeInText(origin.via.from) : origin;
}
