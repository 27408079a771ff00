// Writes a QuickBook book of any length, with about as much on a page as Boost.Math has.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

const SECTIONS_IN_CHAPTER = 20;

function section(number) {
  const prose = `The function \`f${number}(x, policy)\` is *accurate* to a few [sup n] over its /whole/ domain, but near
a root it loses digits to cancellation. See __policies, and [link book.c0.s0 the introduction], before you use it
with a type that is wider than \`long double\`, or with an argument above ${number}.\n\n`;
  const code = `    template <class T, class Policy>
    T f${number}(T x, const Policy& policy) {
        // Sum the series until it settles.
        for (int k = 0; k < ${number}; ++k) x += std::pow(x, k) / 2.5;
        return x;
    }\n\n`;
  const rows = Array.from(
    { length: 8 },
    (_, row) => `[[${row}] [${number}.${row}e-16] [\`double\`] [Peak ${row * 3}]]`,
  );
  const table = `[table Errors of f${number}\n[[Row] [Mean] [Type] [Notes]]\n${rows.join("\n")}\n]\n\n`;
  const parts = ["Synopsis", "Description", "Accuracy", "Implementation"].map(
    (title) => `[h4 ${title}]\n\n${prose.repeat(3)}${code}`,
  );
  return `[section:s${number} Function ${number}]\n\n${parts.join("")}${table}[note ${prose.trim()}]\n\n[endsect]\n\n`;
}

/** Returns the path of the main file. */
export function writeBook(folder, pages) {
  mkdirSync(folder, { recursive: true });
  let main = `[book A book [quickbook 1.7] [id book]]\n\n[def __policies [link book.c0 Policies]]\n[template sup[x] '''<superscript>'''[x]'''</superscript>''']\n\n`;
  for (let chapter = 0; chapter * SECTIONS_IN_CHAPTER < pages; chapter++) {
    const first = chapter * SECTIONS_IN_CHAPTER;
    const sections = Array.from({ length: Math.min(SECTIONS_IN_CHAPTER, pages - first) }, (_, index) =>
      section(first + index),
    );
    writeFileSync(
      path.join(folder, `c${chapter}.qbk`),
      `[section:c${chapter} Chapter ${chapter}]\n\n${sections.join("")}[endsect]\n`,
    );
    main += `[include c${chapter}.qbk]\n`;
  }
  writeFileSync(path.join(folder, "book.qbk"), main);
  return path.join(folder, "book.qbk");
}
