// Measures `bdoc build` on generated books and, given a Boost tree, against the established tools.
// Usage: node bench/build.js [BOOST_ROOT] [--pdf]
import { existsSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { writeBook } from "./book.js";
import { timedEstablished } from "./established.js";
import { freshFolder, median, shown, timedBdoc } from "./measure.js";

const PAGE_PER_SECTION = { "chunk.section.depth": "10", "chunk.first.sections": "1" };
const MATH_PAGES = 480;

function boostDocuments(root) {
  const math = path.resolve(root, "libs/math/doc");
  return [
    {
      name: "Math",
      source: `${math}/math.qbk`,
      params: PAGE_PER_SECTION,
      defines: ["__build_html", `__base_path__=${math}`],
    },
    { name: "TypeTraits", source: "libs/type_traits/doc/type_traits.qbk", params: PAGE_PER_SECTION },
    { name: "NumPy", source: "libs/python/doc/numpy/index.rst" },
    { name: "B2", source: "tools/build/doc/src/standalone.adoc", flags: ["--single-page"] },
  ]
    .map((document) => ({ ...document, source: path.resolve(root, document.source) }))
    .filter(({ source }) => existsSync(source));
}

function buildArguments({ source, defines = [], params = {}, flags = [] }, format) {
  return [
    ...["build", source, "--format", format, "-o", freshFolder(), ...flags],
    ...defines.flatMap((define) => ["-D", define]),
    ...Object.entries(params).flatMap(([name, value]) => ["--param", `${name}=${value}`]),
  ];
}

function measure(document, format) {
  const cold = median(3, () => timedBdoc([...buildArguments(document, format), "--no-cache"]));
  const args = buildArguments(document, format);
  timedBdoc(args);
  const unchanged = median(3, () => timedBdoc(args));
  return {
    cold,
    row: { bdoc: shown(cold.seconds), memory: `${cold.megabytes} MB`, unchanged: shown(unchanged.seconds) },
  };
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { pdf: { type: "boolean" } } });
const [root = process.env.BOOST_ROOT] = positionals;

const books = [1, MATH_PAGES, 10 * MATH_PAGES].map((pages) => {
  const params = pages > 1 ? PAGE_PER_SECTION : {};
  return { pages, ...measure({ source: writeBook(freshFolder(), pages), params }, "html") };
});
console.table(Object.fromEntries(books.map(({ pages, row }) => [`${pages}-section book`, row])));
console.log(`Ten times the book takes ${(books[2].cold.seconds / books[1].cold.seconds).toFixed(1)} times the time.`);

if (root) {
  const documents = boostDocuments(root);
  if (documents.length === 0)
    throw new Error(`${root} holds the documentation of none of Math, TypeTraits, Python and B2`);
  const format = values.pdf ? "pdf" : "html";
  const rows = documents.map((document) => {
    const { cold, row } = measure(document, format);
    const theirs = timedEstablished(document, format);
    const comparison = theirs && {
      established: `${theirs.tool} ${shown(theirs.seconds)}`,
      ratio: Number((theirs.seconds / cold.seconds).toFixed(1)),
    };
    return [document.name, { ...row, ...comparison }];
  });
  console.table(Object.fromEntries(rows));
}
