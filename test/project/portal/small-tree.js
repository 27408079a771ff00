// A small Boost tree, with a library for each kind of published address.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";

export const redirect = (url) => `<html><head><meta http-equiv="refresh" content="0; URL=${url}"></head></html>\n`;

/** A library's files. `address` is where its `index.html` leads. */
export function library(key, address, docs, metadata = {}) {
  const entry = { key, name: key[0].toUpperCase() + key.slice(1), description: `All about ${key}.`, ...metadata };
  return {
    [`libs/${key}/meta/libraries.json`]: JSON.stringify(entry),
    [`libs/${key}/index.html`]: redirect(address),
    ...Object.fromEntries(Object.entries(docs).map(([name, text]) => [`libs/${key}/doc/${name}`, text])),
  };
}

export const quickbook = (id, body) => `[library Boost.${id} [quickbook 1.7] [id ${id}]]\n\n${body}\n`;

export const jamfile = (source) =>
  `boostbook standalone : ${source} : <xsl:param>boost.root=../../../.. <xsl:param>chunk.first.sections=1 ;\n`;

export const SIEVE = quickbook(
  "sieve",
  `[section:intro Sifting]
Pour from a [classref boost::jar], as [link jar.filling its guide] says, or see [@../../../kettle/index.html Kettle].
Read [@../../../../boost/sieve/mesh.hpp the header] and [@../../example/shake.cpp an example].
[endsect]
[section:mesh Choosing a mesh]
A fine mesh holds back more than a jar does.
[endsect]`,
);

export const JAR = `<library name="Jar" dirname="jar" id="jar"><title>Boost.Jar</title>
<section id="jar.filling"><title>Filling a jar</title><para>Use a funnel, and <xref linkend="sieve.mesh"/>.</para></section>
<section id="jar.lids"><title>Lids</title><para>A lid has no mesh.</para></section>
<library-reference id="jar.reference"><header name="boost/jar.hpp"><namespace name="boost">
<class name="jar"><purpose>Holds what is poured.</purpose></class>
</namespace></header></library-reference></library>
`;

export const TREE = {
  ...library(
    "sieve",
    "doc/html/index.html",
    { "Jamfile.v2": jamfile("sieve.qbk"), "sieve.qbk": SIEVE },
    { category: ["Algorithms"], cxxstd: "17" },
  ),
  "libs/sieve/include/boost/sieve/mesh.hpp": "struct mesh { int holes; };\n",
  "libs/sieve/example/shake.cpp": "int main() { return 0; }\n",
  ...library(
    "jar",
    "../../doc/html/jar.html",
    { "Jamfile.v2": jamfile("jar.xml"), "jar.xml": JAR },
    { category: ["Containers", "Algorithms"], cxxstd: "11" },
  ),
  "libs/jar/include/boost/jar.hpp": "namespace boost { class jar {}; }\n",
  ...library("kettle", "../../doc/antora/kettle/index.html", {
    "antora.yml": "name: kettle\nversion: ~\ntitle: Boost.Kettle\nnav:\n  - modules/ROOT/nav.adoc\n",
    "modules/ROOT/nav.adoc": "* xref:index.adoc[]\n* xref:whistle.adoc[]\n",
    "modules/ROOT/pages/index.adoc": "= Boost.Kettle\n\nIt boils water.\n",
    "modules/ROOT/pages/whistle.adoc": "= The whistle\n\nIt tells when to stop.\n",
  }),
  "tools/whisk/index.html": redirect("doc/html/index.html"),
  "tools/whisk/doc/whisk.qbk": "[article Whisk [quickbook 1.7]]\n\nIt beats eggs.\n",
};

/** Lays out `files`, and gives the means to change them, build them and read the site. */
export function siteOf(files = TREE) {
  const root = folderWith(files);
  const scratch = folderWith();
  const site = path.join(scratch, "site");
  const env = { BDOC_CACHE_DIR: path.join(scratch, "cache"), SOURCE_DATE_EPOCH: "1700000000" };
  return {
    root,
    site,
    env,
    build: (...flags) => bdoc(["build", "-o", site, ...flags], root, env),
    page: (name) => readFileSync(path.join(site, name), "utf8"),
    save(name, text) {
      mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      writeFileSync(path.join(root, name), text);
    },
    /** The contents of a build that has nothing to go on. */
    cold() {
      const folder = folderWith();
      const { status, stderr } = bdoc(["build", "-o", folder, "--no-cache"], root, env);
      return { status, stderr, files: contentsOf(folder) };
    },
  };
}

function describeAll(folder, describe) {
  const names = readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(
    names.map((name) => {
      const file = path.join(folder, name);
      return [name.replaceAll(path.sep, "/"), statSync(file).isFile() ? describe(file) : "a folder"];
    }),
  );
}

export const contentsOf = (folder) => describeAll(folder, (file) => readFileSync(file, "latin1"));

/** The files of a folder that `work` writes. */
export function writtenBy(folder, work) {
  const stamps = () => describeAll(folder, (file) => `${statSync(file).ino} ${statSync(file).mtimeMs}`);
  const before = stamps();
  work();
  return Object.entries(stamps()).flatMap(([name, stamp]) => (stamp === before[name] ? [] : [name]));
}
