import type { Sample } from "../../../../plugin/runner.js";
import type { Chunk } from "../../chunks.js";
import type { CppPage } from "../../page.js";
import type { StatedResult } from "../results/stated.js";
import type { Mended } from "./mending.js";

/** A listing, or a program told in several, with what precedes it. */
export interface CppListing {
  page: CppPage;
  /** As it's written. */
  sample: Sample;
  /** The listings that it's told in. */
  pieces: Sample[];
  mended: Mended;
  /** Of the mended code. */
  own: Chunk[];
  /** Its hidden setup and the samples that it continues. */
  leadIn: Chunk[];
  /** What it may borrow from its page, and from the pages before. */
  earlier: Chunk[];
  exports(): Chunk[];
  stated: StatedResult[];
  /** It has `main` and includes, so it should need nothing but what it shows. */
  isWhole: boolean;
  /** The author or the settings say that it's complete. */
  isStrict: boolean;
}

const ASSERTION = /^(?:assert|BOOST_ASSERT(?:_MSG)?|BOOST_VERIFY)$/;

export function isAssertion(name: string): boolean {
  return ASSERTION.test(name);
}

/** Whether something is to be learnt from running it. */
export function hasResults({ own, stated, pieces }: CppListing): boolean {
  const asserts = own.some(({ uses }) => [...uses].some(isAssertion));
  return asserts || pieces.some(({ output }) => output) || stated.some(({ kind }) => kind !== "type");
}

/** The Python extension module that some code defines. */
export function moduleNameIn(code: string): string | undefined {
  return /^\s*(?:BOOST_PYTHON|PYBIND11)_MODULE\s*\(\s*(\w+)/m.exec(code)?.[1];
}
