import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { reportedCodes } from "./support/diagnostic-codes.js";

const manual = readFileSync(new URL("../docs/diagnostics.md", import.meta.url), "utf8");
const explained = [...manual.matchAll(/^\| `([a-z\d-]+)` +\| \S.{15}/gm)].map(([, code]) => code);
const reported = reportedCodes();

test("docs/diagnostics.md says how to mend each code that the source reports", () => {
  expect(reported.filter(({ code }) => !explained.includes(code))).toEqual([]);
});

test("it explains no code twice, and none that is never reported", () => {
  expect(explained.toSorted()).toEqual([...new Set(reported.map(({ code }) => code))].sort());
});
