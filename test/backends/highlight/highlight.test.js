import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { text, textOf } from "../../../src/ast/text.js";
import { loadHighlighter, tokenKindOf } from "../../../src/backends/highlight/index.js";
import { fuzzing } from "../../support/fuzzing.js";

const origin = { file: "a", line: 1, column: 1 };
const OWN_LANGUAGES = readdirSync(new URL("../../../grammars", import.meta.url))
  .filter((name) => name.endsWith(".toml"))
  .map((name) => name.replace(".toml", ""));

function listingOf(lang, ...content) {
  const children = content.map((piece) => (typeof piece === "string" ? text(piece, origin) : piece));
  return { type: "listing", lang, origin, children };
}

/** Tokens as `‹kind text›`, and other nodes as `type(children)`. */
function shown(nodes) {
  const one = (node) => {
    if (node.type !== "text") return `${node.type}(${shown(node.children ?? [])})`;
    return tokenKindOf(node) ? `‹${tokenKindOf(node)} ${node.value}›` : node.value;
  };
  return nodes.map(one).join("");
}

async function highlighted(...args) {
  const listing = listingOf(...args);
  return shown((await loadHighlighter([listing]))(listing));
}

test.for([
  ["cpp", "‹directive #include› ‹string <a/b.hpp>› ‹comment // why›"],
  ["cpp", "‹type int› x1 = ‹number 1'000›, int_ = ‹number 1.5e-3f›; ‹keyword return› a < b;"],
  ["cpp", `f(‹string "a \\" // b"›, ‹string '\\''›, ‹string R"(")"›) ‹comment /* a\nb */›`],
  ["c", "‹keyword struct› class;"],
  ["python", "‹keyword def› ‹name f›(): ‹string '''a\n#b'''› ‹comment # c›"],
  ["pycon", "‹prompt >>> ›x ‹keyword is› ‹number 1›\nTrue"],
  ["console", "‹prompt $ ›b2 --help\nit's done"],
  ["jam", "‹name exe› a : if.cpp : ‹type <link>›‹variable $(x:D=$(y))› ; ‹comment # c›"],
  ["quickbook", "[‹keyword section›:a A] ‹comment [/ a [b] c]› ‹string `x`› \\[link"],
  ["shell", '‹keyword if› x; ‹keyword then› y ‹string "a"›; ‹keyword fi›'],
  ["cmake", "‹keyword project›(a) ‹comment # c›"],
  ["html", '<‹name a› ‹variable b›=‹string "c"›>'],
  [undefined, "‹keyword typedef› ‹type int› a;"],
  [undefined, "for this, see the class above"],
  ["text", "int a;"],
  ["no-such-language", "int a;"],
  ["../package", "int a;"],
])("%s: %s", async ([lang, expected]) => {
  expect(await highlighted(lang, expected.replace(/‹\w+ |›/g, ""))).toBe(expected);
});

test("tokens run across links, emphasis and callouts", async () => {
  const link = { type: "link", url: "a.html", origin, children: [text("int", origin)] };
  const emphasis = { type: "emphasis", origin, children: [text("b */ new", origin)] };
  const mark = { type: "calloutMark", label: "1", origin };
  expect(await highlighted("cpp", link, " /* a ", mark, emphasis)).toBe(
    "link(‹type int›) ‹comment /* a ›calloutMark()emphasis(‹comment b */› ‹keyword new›)",
  );
});

test.for(OWN_LANGUAGES)("%s keeps any text as it is", async (lang) => {
  const highlight = await loadHighlighter([listingOf(lang)]);
  const unit = fc.constantFrom(..."\"'`\\/*#|$()[]<>. \n1aR", ">>> ", "'''", "include", "def ");
  fc.assert(
    fc.property(fc.array(fc.string({ unit })), (pieces) => {
      expect(textOf(highlight(listingOf(lang, ...pieces)))).toBe(pieces.join(""));
    }),
    fuzzing,
  );
});

test("a 10 MB string that never closes stays plain", async () => {
  const listing = listingOf("cpp", `"${"a".repeat(10_000_000)}`);
  expect((await loadHighlighter([listing]))(listing) === listing.children).toBe(true);
});
