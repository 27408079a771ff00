import { expect, test } from "vitest";
import { NodeIndex } from "../../src/ast/node-index.js";

const text = (value) => ({ type: "text", value });
const link = (url, ...children) => ({ type: "link", url, children });
const paragraph = (...children) => ({ type: "paragraph", children });

function indexOf(...blocks) {
  const section = { type: "section", title: [link("title")], children: blocks };
  return new NodeIndex({ type: "root", children: [section] });
}

const urlsIn = (nodes) => nodes.ofType("link").map(({ node }) => node.url);

test("entries are in reading order, and a common node is listed only if it has an id", () => {
  const nodes = indexOf(paragraph(text("a"), link("b")), { ...paragraph(), id: "c" });
  expect(nodes.entries.map(({ type }) => type)).toEqual(["root", "section", "link", "link", "paragraph"]);
  expect(nodes.ofType("link")[1].ancestors.map(({ type }) => type)).toEqual(["root", "section", "paragraph"]);
});

test("rewrite replaces inner nodes first, and later queries see the result", () => {
  const nodes = indexOf(paragraph(link("outer", link("inner"))));
  nodes.rewrite(["link"], (node) => (node.type === "link" ? [{ ...node, url: node.url.toUpperCase() }] : undefined));
  expect(urlsIn(nodes)).toEqual(["TITLE", "OUTER", "INNER"]);
});

test("noteAdded keeps the index unless a new node belongs in it", () => {
  const block = paragraph();
  const nodes = indexOf(block);
  const { entries } = nodes;
  block.children = [text("a")];
  nodes.noteAdded(block.children);
  expect(nodes.entries).toBe(entries);
  block.children = [{ type: "emphasis", children: [link("new")] }];
  nodes.noteAdded(block.children);
  expect(urlsIn(nodes)).toEqual(["title", "new"]);
});
