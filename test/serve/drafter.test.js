import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { loadProject } from "../../src/project/load.js";
import { readProject, render } from "../../src/project/pipeline.js";
import { Drafter } from "../../src/serve/drafter.js";
import { folderWith } from "../support/context.js";

const table = (id) => `[table:${id} Sizes\n[[a]]\n[[b]]\n]`;
const BOOK = {
  "book.qbk": `[book Book [quickbook 1.7]]\n[template hi[] Hello]\n[include one.qbk]\n[include two.qbk]\n`,
  "one.qbk": `[section One]\nFirst.[footnote Note.]\n\n[heading:deep Deep]\n${table("early")}\n[endsect]\n`,
  "two.qbk": "[section Two]\nOld.\n[endsect]\n",
};

async function draftAfterSaving(text) {
  const folder = folderWith(BOOK);
  const request = { input: path.join(folder, "book.qbk"), cache: false };
  const drafter = new Drafter(await readProject(await loadProject(request)), request);
  const saved = path.join(folder, "two.qbk");
  writeFileSync(saved, text);
  return { pages: await drafter.draft(saved), request };
}

const contentOf = async (page) => /<main.*<\/main>/s.exec(await page.content())[0];

test("a draft has the templates, links and numbers of the full build", async () => {
  const text = `[section Two]\n[hi] [link book.one.deep].[footnote More.]\n\n${table("late")}\n[endsect]\n`;
  const { pages, request } = await draftAfterSaving(text);
  expect(pages.map((page) => page.path)).toEqual(["book/two.html"]);
  const built = (await render(await loadProject(request))).find((file) => file.path === "book/two.html");
  const content = await contentOf(pages[0]);
  expect(content).toBe(await contentOf(built));
  expect(content).toMatch(/Hello <a href="..\/index.html#book.one.deep">.*Table\s2/s);
});

test.each([
  ["an error", "[section Two]\n[include nowhere.qbk]\n[endsect]\n"],
  ["another section", "[section Two]\n[endsect]\n[section Three]\n[endsect]\n"],
])("a save with %s is left to the full build", async (_, text) => {
  expect((await draftAfterSaving(text)).pages).toEqual([]);
});
