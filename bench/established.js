// Builds a document with the tools that bdoc replaces, as Debian installs them.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { freshFolder, timed } from "./measure.js";

const BOOSTBOOK = process.env.BOOSTBOOK_DIR ?? "/usr/share/boostbook";
const DTD = "http://www.boost.org/tools/boostbook/dtd/";
const CATALOG = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <rewriteSystem systemIdStartString="${DTD}" rewritePrefix="${pathToFileURL(BOOSTBOOK)}/dtd/"/>
  <nextCatalog catalog="file:///etc/xml/catalog"/>
</catalog>`;

/** Returns `{ tool, seconds }`, or `undefined` if a tool is missing. */
export function timedEstablished(document, format) {
  const folder = freshFolder();
  mkdirSync(folder);
  const [tool, steps] = route(document, format, folder) ?? [];
  if (!tool) return undefined;
  const catalog = path.join(folder, "catalog.xml");
  writeFileSync(catalog, CATALOG);
  let seconds = 0;
  for (const step of steps) {
    const run = timed(step, { cwd: path.dirname(document.source), env: { XML_CATALOG_FILES: catalog } });
    if (!run) return undefined;
    seconds += run.seconds;
  }
  return { tool, seconds };
}

function route(document, format, folder) {
  const { source } = document;
  if (source.endsWith(".qbk")) return existsSync(BOOSTBOOK) ? boostBookRoute(document, format, folder) : undefined;
  if (format !== "html") return undefined;
  if (source.endsWith(".rst"))
    return ["Sphinx", [["sphinx-build", "-qEC", "-D", "highlight_language=c++", path.dirname(source), folder]]];
  const convert = `const { convertFile } = await import(${JSON.stringify(import.meta.resolve("asciidoctor"))});
    await convertFile(process.argv[1], { safe: "unsafe", to_file: process.argv[2], attributes: "source-highlighter!" });`;
  return [
    "Asciidoctor.js",
    [[process.execPath, "--input-type=module", "-e", convert, source, path.join(folder, "index.html")]],
  ];
}

function boostBookRoute({ source, defines = [], params = {} }, format, folder) {
  const [xml, docbook, fo, pdf] = ["book.xml", "book.docbook", "book.fo", "book.pdf"].map((name) =>
    path.join(folder, name),
  );
  const xslt = (sheet, input, output, more = {}) => [
    ...["xsltproc", "--nonet", "--xinclude", "--maxdepth", "20000"],
    ...Object.entries({ ...params, ...more }).flatMap((param) => ["--stringparam", ...param]),
    ...["-o", output, path.join(BOOSTBOOK, "xsl", sheet), input],
  ];
  const toDocBook = [
    ["quickbook", ...defines.flatMap((define) => ["-D", define]), "--output-file", xml, source],
    xslt("docbook.xsl", xml, docbook),
  ];
  if (format === "html") return ["xsltproc", [...toDocBook, xslt("html.xsl", docbook, `${folder}/html/`)]];
  const forFop = { "fop1.extensions": "1", "admon.graphics": "0", "img.src.path": `${path.dirname(source)}/html/` };
  return ["FOP", [...toDocBook, xslt("fo.xsl", docbook, fo, forFop), ["fop", "-r", fo, pdf]]];
}
