/** Checks the samples of one or more languages for `bdoc check`. */
import type { Doctest } from "../ast/nodes.js";
import type { Page } from "../ast/outline.js";
import type { Origin } from "../source/origin.js";

export interface SampleRunner {
  /** Language names as in `Listing.lang`. A plugin's runner overrides a built-in runner for the same language. */
  languages: string[];
  /** Returns the checks for a page's samples in these languages, without running them. */
  plan(samples: Sample[], page: SamplePage): Check[];
}

export interface SamplePage extends Page {
  /** All samples on the page, in any language, in reading order. */
  samples: Sample[];
}

export interface Sample {
  /**
   * `setup` is hidden code for the next sample. A `given` is a definition or header in the prose, for later samples.
   * The code of a `claim` is a condition that the prose states about its `subject`.
   */
  role: "listing" | "setup" | "given" | "claim";
  language: string;
  code: string;
  subject?: string;
  origin: Origin;
  /** The source location of each line of `code`. */
  lines: Origin[];
  /** The ranges of `code` that are in italics, which the reader is meant to replace. */
  placeholders: [start: number, end: number][];
  /** The titles that the sample appears under, nearest first. */
  titles: string[];
  /** The paragraphs on either side of a listing. */
  prose: { before: string; after: string };
  /** What the author asks for in `bdoc:` comments. */
  instructions: ("compile-only" | "compile-fail" | "continue")[];
  /** If present, the sample is skipped for this reason. */
  skip?: string;
  /** The output that the document shows for the sample. */
  output?: ShownOutput;
  importedFrom?: string;
  /** Present for a `sphinx.ext.doctest` block. */
  doctest?: Doctest;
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
  /** The text that is checked. A baseline identifies the check by this text. */
  text: string;
  /** The samples that the check covers. */
  samples: Sample[];
  /** Other text that the result depends on, so that `--staged` notices when it changes. */
  context?: string;
  run(tools: CheckTools): Promise<Verdict>;
}

export interface Verdict {
  status: "passed" | "failed" | "skipped";
  /** One line. A failure or a skip needs one. */
  reason?: string;
  /** The location of the fault, if it is not the start of the sample. */
  origin?: Origin;
  /** The compiler or interpreter, with its version. */
  checkedWith?: string;
  /** The name of the rule that decided. */
  rule?: string;
  /** The last step completed for a passed sample. `parsed` means with stand-ins, and gets no mark in the site. */
  depth?: "parsed" | "compiled" | "run";
  /** With `skipped`: the sample has an error, but there is no proof that the error comes from the sample. */
  doubtful?: boolean;
  /** With `failed`: the kind of proof that the sample is wrong. */
  proof?: Proof;
  /** With `failed`: all proved faults, in reading order. The fields above describe the first, or the only one. */
  faults?: Fault[];
  /** With `skipped`: a cause that many samples can share, such as a missing header. The default is `reason`. */
  cause?: Cause;
  /** What was compiled to reach the verdict. */
  program?: CompiledProgram;
}

export type Proof = "as-written" | "repair" | "isolation" | "absence" | "run" | "history";

export interface Fault {
  reason: string;
  origin: Origin;
  rule?: string;
  proof?: Proof;
  /** The compiler note that explains the cause. */
  note?: string;
  /** For an error in a template: the line in the template if `origin` is the instantiation, or the reverse. */
  related?: Origin;
  repair?: Repair;
}

/** Edits that fix a fault. */
export interface Repair {
  /** `code` edits the code. `result` edits a stated result, although the code might be what is wrong. */
  kind: "code" | "result";
  /** Such as "insert `;`". */
  description: string;
  /** Offsets are in `sample.code`. */
  edits: { sample: Sample; start: number; end: number; text: string }[];
}

export interface Cause {
  /** Such as "<stdfloat> is not installed". It's the same for all samples that share the cause. */
  summary: string;
  /** What the user can do about it. */
  cure?: string;
}

export interface CompiledProgram {
  /** One file that compiles by itself. */
  text: string;
  /** The code that bdoc added to the sample, or substituted for a part of it. */
  additions: { code: string; reason: string }[];
  /** The compiler and its flags, without the file's name. */
  command: string[];
  /** All that the compiler printed. */
  messages: string;
}

export interface CheckTools {
  /** False under `--no-run`, when samples may be compiled but not run. */
  mayRun: boolean;
  /** Runs a program in a temporary folder that holds `files`, within the project's limits on time, memory and output. */
  execute(command: string[], files?: Record<string, string>): Promise<Execution>;
}

export interface Execution {
  /** Such as `exits with status 1` or `runs for more than 10 s`. Absent on success. */
  failure?: string;
  stdout: string;
  stderr: string;
}
