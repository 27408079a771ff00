import { expect, test } from "vitest";
import { ElementBuilder } from "../../../src/frontends/boostbook/elements/builder.js";
import { serialise, serialiseNode } from "../../../src/frontends/boostbook/elements/serialise.js";
import { DiagnosticLog } from "../../../src/source/diagnostics.js";

const at = { file: "/a.qbk", line: 3, column: 5 };

/** Runs steps such as `["markup", "<b>"]` inside a paragraph. */
function build(...steps) {
  const log = new DiagnosticLog();
  const builder = new ElementBuilder(log);
  for (const [call, value] of [["open", "para"], ...steps, ["close", "para"]]) {
    if (call === "open") builder.open(value, {}, at);
    else builder[call](value, at);
  }
  const nodes = builder.finish();
  const faults = log.diagnostics.map(({ origin, message }) => `${origin.line}:${origin.column}: ${message}`);
  return { nodes, xml: serialiseNode(nodes[0]), faults };
}

test("an element opens in one escape and closes in another", () => {
  expect(build(["markup", "<code>"], ["text", "a<b"], ["markup", "</code>"])).toMatchObject({
    xml: "<para><code>a&lt;b</code></para>",
    faults: [],
  });
});

test("ordinary text may stand inside an escaped attribute value or instruction", () => {
  expect(build(["markup", '<imagedata fileref="x/'], ["text", 'a&"b'], ["markup", '>.png"/>']).xml).toBe(
    '<para><imagedata fileref="x/a&amp;&quot;b&gt;.png"/></para>',
  );
  expect(build(["markup", '<?dbhtml dir="'], ["text", "d"], ["markup", '"?>']).xml).toBe(
    '<para><?dbhtml dir="d"?></para>',
  );
});

test("an escaped comment hides the elements inside it", () => {
  const { nodes } = build(["markup", "<!--"], ["close", "para"], ["open", "para"], ["markup", "-->"]);
  expect(nodes).toMatchObject([{ children: [{ type: "comment", value: "</para><para>" }] }]);
});

test("character entities are read, and written back as references", () => {
  const { nodes, xml } = build(["markup", "a&nbsp;&#x3B1;&lt;&OHgr;"]);
  expect(nodes[0].children.map(({ value }) => value)).toEqual(["a", "\u00a0", "α<", "Ω"]);
  expect(xml).toBe("<para>a&nbsp;α&lt;&OHgr;</para>");
});

test("faults are placed inside the escape, and cost no text", () => {
  expect(build(["markup", "a & b\n c < d <x>"])).toMatchObject({
    xml: "<para>a &amp; b\n c &lt; d <x/></para>",
    faults: [
      '3:7: this "&" starts no reference; write "&amp;" for the sign itself',
      '4:4: this "<" starts no tag; write "&lt;" for the sign itself',
      "4:8: <x> is still open at the </para> of line 3",
    ],
  });
});

test("a file has blocks on their own lines, and running text untouched", () => {
  const builder = new ElementBuilder(new DiagnosticLog());
  builder.markup("<article><title>T</title><para><code>a</code><code>b</code></para></article>", at);
  expect(serialise(builder.finish()).split("\n").slice(2)).toEqual([
    "<article>",
    "  <title>T</title>",
    "  <para><code>a</code><code>b</code></para>",
    "</article>",
    "",
  ]);
});
