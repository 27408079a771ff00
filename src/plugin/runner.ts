/** How `bdoc check` reaches a language. */
import type { Page } from "../ast/outline.js";
import type { Origin } from "../source/origin.js";

export interface SampleRunner {
  /** As listings name them, in lower case. A plugin's runner takes a language over from a built-in one. */
  languages: string[];
  /** Says what there is to check on a page, given its samples in those languages. It runs nothing yet. */
  plan(samples: Sample[], page: SamplePage): Check[];
}

export interface SamplePage extends Page {
  /** In every language, in reading order. */
  samples: Sample[];
}

export interface Sample {
  /**
   * `setup` is hidden code for the next sample. A `given` is a definition or header in the prose, for later samples to use.
   * The code of a `claim` is a condition that the prose states about its `subject`.
   */
  role: "listing" | "setup" | "given" | "claim";
  language: string;
  code: string;
  subject?: string;
  origin: Origin;
  /** Where each line of the code was written. */
  lines: Origin[];
  /** The stretches of `code` that are set in italics, for the reader to fill. */
  placeholders: [start: number, end: number][];
  /** The titles that it stands under, the nearest first. */
  titles: string[];
  /** The paragraphs on either side of a listing. */
  prose: { before: string; after: string };
  /** What the author asks for in `bdoc:` comments. */
  instructions: ("compile-only" | "compile-fail" | "continue")[];
  /** Why it's not to be checked. */
  skip?: string;
  /** What the document says that it prints. */
  output?: ShownOutput;
  importedFrom?: string;
}

export interface ShownOutput {
  text: string;
  origin: Origin;
  /** The author marked it as the whole output. Otherwise it may be an excerpt. */
  whole: boolean;
}

export interface Check {
  kind: "program" | "fragment" | "transcript" | "claim" | "synopsis" | "concept" | "other";
  origin: Origin;
  /** What's checked, by which a baseline knows it. */
  text: string;
  /** The samples that it vouches for. */
  samples: Sample[];
  /** Other text that the result depends on, so that `--staged` notices when it changes. */
  context?: string;
  run(tools: CheckTools): Promise<Verdict>;
}

export interface Verdict {
  status: "passed" | "failed" | "skipped";
  /** One line. A failure or a skip needs one. */
  reason?: string;
  /** Where the fault is, if not at the start. */
  origin?: Origin;
  /** The compiler or interpreter, with its version. */
  checkedWith?: string;
  /** The name of the rule that decided. */
  rule?: string;
  /** How far a pass got. `parsed` is with stand-ins for what the sample leaves open, and earns no mark in the site. */
  depth?: "parsed" | "compiled" | "run";
}

export interface CheckTools {
  /** False under `--no-run`, when samples may be compiled but not run. */
  mayRun: boolean;
  /** Runs a program in a temporary folder that holds `files`, within the project's limits on time, memory and output. */
  execute(command: string[], files?: Record<string, string>): Promise<Execution>;
}

export interface Execution {
  /** Such as `exits with status 1` or `runs for more than 10 s`; absent when all went well. */
  failure?: string;
  stdout: string;
  stderr: string;
}
