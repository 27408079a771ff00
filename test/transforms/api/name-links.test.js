import { expect, test } from "vitest";
import { expandXml } from "./expand.js";

const method = (name) => `<method name="${name}"><type>void</type></method>`;
const library = (prose = "") => `<header name="n/a.hpp"><macro name="M"/><namespace name="n">
  <class name="base">${method("reset")}</class>
  <class name="box">${method("get")}${method("operator()")}${method("operator&lt;")}<constructor/></class>
  <class-specialization name="box"><specialization><template-arg>void</template-arg></specialization></class-specialization>
  <function name="get"><type>void</type></function>
  <enum name="side"><enumvalue name="left"/></enum>
  <data-member name="all"><type>int</type></data-member>
  <namespace name="m"><class name="box"><inherit>base</inherit><description>${prose}</description></class></namespace>
</namespace></header>`;

async function targetOf(link, { directives = "", inside = false } = {}) {
  const paragraph = `<para id="here">${link}</para>`;
  const { text, warnings } = await expandXml(
    inside ? library(paragraph) : `<section>${paragraph}${directives}</section>${library()}`,
  );
  return /\]\((.*)\)$/.exec(text("here"))?.[1] ?? warnings.join();
}

test.each([
  ["<classname>n::box&lt;int&gt;</classname>", "n.box"],
  ["<classname>n::box&lt; void &gt;</classname>", "n.box-#"],
  ['<classname alt="n::m::box">the other</classname>', "n.m.box"],
  ["<classname>n::side</classname>", "n.side"],
  ["<functionname>n::get(x)</functionname>", "n.get"],
  ["<methodname>n::box&lt;T&gt;::get()</methodname>", "n.box.get"],
  ["<methodname>n::box::operator()(int)</methodname>", "n.box.operator()"],
  ["<methodname>n::box::operator &lt;</methodname>", "n.box.operator-#"],
  ["<methodname>n::m::box::reset()</methodname>", "n.base.reset"],
  ["<enumname>n::side</enumname>", "n.side"],
  ["<globalname>n::left</globalname>", "n.side.left"],
  ["<globalname>::n::all</globalname>", "n.all"],
  ["<macroname>M(1)</macroname>", "M"],
  ["<headername>n/a.hpp</headername>", "header.n.a_hpp"],
])("%s leads to %s", async (link, target) => {
  expect(await targetOf(link)).toBe(target);
});

test("a name out of scope is a warning that suggests the qualified one", async () => {
  expect(await targetOf("<classname>base</classname>")).toBe(
    'no class named "base" is documented; did you mean "n::base"?',
  );
});

test("directives add up, and the kind of link chooses among names", async () => {
  const directives = '<using-namespace name="n"/><using-class name="box"/>';
  expect(await targetOf("<methodname>get</methodname>", { directives })).toBe("n.box.get");
  expect(await targetOf("<functionname>get</functionname>", { directives })).toBe("n.get");
  expect(await targetOf("<classname>box</classname>", { directives })).toBe("n.box");
});

test("inside an entity the nearest scope wins, and base classes are searched", async () => {
  expect(await targetOf("<classname>box</classname>", { inside: true })).toBe("n.m.box");
  expect(await targetOf("<methodname>reset</methodname>", { inside: true })).toBe("n.base.reset");
});

test("a name inside a link makes no second link", async () => {
  const { text } = await expandXml(
    `<para id="here"><link linkend="M"><classname>n::box</classname></link></para>${library()}`,
  );
  expect(text("here")).toBe("[n::box](M)");
});

test("a function that several classes document is the one on the same page", async () => {
  const swappable = (name) => `<class name="${name}">
    <description><para id="in-${name}"><functionname>swap</functionname></para></description>
    <free-function-group name="algorithms"><function name="swap"><effects>x</effects></function></free-function-group>
  </class>`;
  const { text } = await expandXml(`<header name="a">${swappable("list")}${swappable("set")}</header>`);
  expect([text("in-list"), text("in-set")]).toEqual(["[swap](list.swap)", "[swap](set.swap)"]);
});

test("parameters pick an overload, and empty parentheses pick none", async () => {
  const overload = (type) =>
    `<function name="put"><type>void</type><parameter name="x"><paramtype>${type}</paramtype></parameter></function>`;
  const links = ["put(char const* label)", "put(int)", "put()", "put(long)"].map(
    (name) => `<functionname>${name}</functionname>`,
  );
  const { nodes } = await expandXml(
    `<para id="here">${links.join("")}</para><header name="a.hpp">${overload("int")}${overload("const char *")}</header>`,
  );
  const parametersAt = ({ target }) => nodes.find(({ id, defines }) => id === target && defines).defines.parameters;
  const found = nodes.find(({ id }) => id === "here").children.map(({ children: [link] }) => parametersAt(link));
  expect(found).toEqual(["(const char *)", "(int)", "(int)", "(int)"]);
});
