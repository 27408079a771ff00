import fc from "fast-check";
import { expect, test } from "vitest";
import { MAY_END, MAY_START, SIMPLE_NAME } from "../../../src/frontends/rst/inlines/syntax.js";
import { UnicodePattern } from "../../../src/frontends/rst/inlines/unicode-pattern.js";

test("a pattern finds what its Unicode form does, in text with and without other scripts", () => {
  const source = `${MAY_START}(${SIMPLE_NAME})_${MAY_END}`;
  const [pattern, whole] = [new UnicodePattern(source), new RegExp(source, "u")];
  const unit = fc.constantFrom(..."aZ9___ -.(#)%\0é«»—");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(pattern.exec(text)?.[0]).toBe(whole.exec(text)?.[0]);
    }),
    { numRuns: 2000 },
  );
  expect(pattern.exec("«été_»")[1]).toBe("été");
});
