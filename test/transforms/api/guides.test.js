import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";
import { expandXml } from "./expand.js";

const described = (tag, name, inside = "") =>
  `<${tag} name="${name}">${inside}<description><para>Does ${name}. And more.</para></description></${tag}>`;
const taking = (type) => `<type>void</type><parameter name="x"><paramtype>${type}</paramtype></parameter>`;
const method = (name, type = "int") => described("method", name, taking(type));
const header = (inside) => `<header name="a.hpp">${inside}</header>`;

test("a class lists its members with a purpose each, and overloads share a row", async () => {
  const members = method("put") + method("put", "char") + method("take");
  const { text } = await expandXml(header(`<class name="jar">${members}</class>`));
  expect(text("jar-members").split("\n").slice(2)).toEqual([
    "[put](jar.put-#)",
    "Does put. (2 overloads)",
    "[take](jar.take)",
    "Does take.",
  ]);
});

test("a class inherits what no nearer class hides, and nothing from a private base", async () => {
  const { text } = await expandXml(
    header(`<class name="thing">${method("weigh")}${method("put")}<constructor/></class>
      <class name="secret">${method("tell")}</class>
      <class name="pot"><inherit access="public">thing</inherit>${method("put")}${method("take")}</class>
      <class name="jar"><inherit access="public">pot</inherit><inherit access="private">secret</inherit>${method("take")}</class>`),
  );
  expect(text("jar-inherited-members").match(/\(\S+\)/g)).toEqual(["(pot)", "(pot.put)", "(thing)", "(thing.weigh)"]);
});

test.each([
  [3, ["# Synopsis", "# Description"]],
  [40, ["# Description", "# Synopsis"]],
])("with %i members, a class's page has %j", async (count, order) => {
  const members = Array.from({ length: count }, (_, index) => method(`m${index}`)).join("");
  const { text } = await expandXml(header(described("class", "jar", members)));
  expect(text("jar").match(/^# (Synopsis|Description)$/gm)).toEqual(order);
});

test("a function's page lists its nearest overloads, and counts the rest", async () => {
  const overloads = Array.from({ length: 30 }, (_, index) => described("function", "put", taking(`t${index}`)));
  const { listing, pages } = await expandXml(header(overloads.join("")));
  const lines = listing(`${pages[0]}-overloads`).split("\n");
  expect([lines[0], ...lines.slice(-2)]).toEqual([
    "void [put](put-#)(t1);",
    "void [put](put-#)(t20);",
    "// 9 more are listed on the pages of these",
  ]);
});

test("the sidebar groups names by namespace and kind, sorts them, and folds overloads", () => {
  const classes = (names) => names.split(" ").map((name) => described("class", name));
  const functions = ["put", "get", "put"].map((name, index) => described("function", name, taking(`t${index}`)));
  const inside = `<macro name="M"/>${classes("loose")}
    <namespace name="z">${classes("vat")}</namespace>
    <namespace name="a">${[...functions, ...classes("pot jar tin Mug cup")].join("")}</namespace>`;
  const folder = folderWith({ "a.xml": `<library-reference id="r">${header(inside)}</library-reference>` });
  expect(bdoc(["build", "a.xml", "-o", "out"], folder).stderr).toBe("");
  const sidebarOf = (page) => {
    const [sidebar] = /<nav id="bdoc-pages".*?<\/nav>/s.exec(readFileSync(path.join(folder, "out", page), "utf8"));
    return sidebar.replace(/<wbr>/g, "").replace(/(<[^>]*>|\s)+/g, " ");
  };
  expect(sidebarOf("a/jar.html")).toContain("a Classes cup jar Mug pot tin Functions z Global namespace Macros");
  expect(sidebarOf("a/get.html")).toContain("Functions get put z");
});
