import { expect, test } from "vitest";
import { expandXml } from "./expand.js";

const overload = (type) =>
  `<function name="f"><type>void</type><parameter><paramtype>${type}</paramtype></parameter><effects>x</effects></function>`;
const specialization = (argument) =>
  `<struct-specialization name="s"><specialization><template-arg>${argument}</template-arg></specialization></struct-specialization>`;
const pagesOf = async (body, params) =>
  (await expandXml(`<header name="a.hpp"><namespace name="n">${body}</namespace></header>`, params)).pages;

test.each([
  ["overloads", overload],
  ["specialisations", specialization],
])("%s keep their ids when another is put before them", async (_, entity) => {
  const before = await pagesOf(entity("T*") + entity("T&amp;"));
  const after = await pagesOf(entity("int") + entity("T*") + entity("T&amp;"));
  expect(new Set(after).size).toBe(3);
  expect(after.slice(1)).toEqual(before);
});

test("entities that are declared just alike still get an id each", async () => {
  expect(new Set(await pagesOf(`${overload("int").repeat(3)}<class name="c"/><class name="c"/>`)).size).toBe(5);
});

test("boost.compact.typedef=0 gives every typedef a page", async () => {
  const typedef = '<typedef name="t"><type>int</type></typedef>';
  expect(await pagesOf(typedef)).toEqual([]);
  expect(await pagesOf(typedef, { "boost.compact.typedef": "0" })).toEqual(["n.t"]);
});

test("members, their lists and the author's own ids are anchors", async () => {
  const { ids } = await expandXml(`<header name="x/a.hpp"><class name="c" id="mine">
    <typedef name="t"><type>int</type><description>x</description></typedef><constructor/>
    <access name="private"><destructor/></access></class></header>`);
  expect(ids).toEqual(
    expect.arrayContaining([
      "header.x.a_hpp",
      "mine",
      "c.t",
      "ctypes",
      "cconstruct-copy-destruct",
      "cconstruct-copy-destruct-2",
    ]),
  );
});

test("a related function has the plain id, though a method has its name", async () => {
  const { nodes } = await expandXml(`<class name="c"><method name="swap"/>
    <free-function-group name="algorithms"><function name="swap"/></free-function-group></class>`);
  expect(nodes.find(({ id }) => id === "c.swap").defines).toMatchObject({ kind: "function", name: "swap" });
});
