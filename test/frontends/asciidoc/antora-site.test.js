// All of a component, with every panel of its tabs, can be read: with scripts, without them, and on paper.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { openTab } from "../../backends/html/browser.js";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";
import { findProgram, need } from "../../support/tools.js";

const tabs = (verb) => `[tabs%sync]\n====\nLinux:: ${verb} with apt.\nWindows:: ${verb} with vcpkg.\n====\n`;
const COMPONENT = {
  "antora.yml": "name: kit\ntitle: The Kit\nversion: ~\nnav: [modules/ROOT/nav.adoc]\n",
  "modules/ROOT/nav.adoc": "* Guide\n** xref:use.adoc[]\n",
  "modules/ROOT/pages/use.adoc": "= Use\n",
  "modules/ROOT/pages/index.adoc": `= Kit\n\n${tabs("Install")}\n${tabs("Remove")}`,
};

function build(...flags) {
  const folder = folderWith(COMPONENT);
  expect(bdoc(["build", ".", "-o", "out", "--strict", ...flags], folder).status).toBe(0);
  return path.join(folder, "out");
}

const page = () => pathToFileURL(path.join(build(), "kit/index.html")).href;
const shown = async (tab) => (await tab.locator("main").innerText()).match(/\w+ with \w+/g);

test("one panel shows at a time, sets in sync follow each other, and a link opens its panel", async (context) => {
  const tab = await openTab(context);
  const url = page();
  await tab.goto(url);
  expect(await shown(tab)).toEqual(["Install with apt", "Remove with apt"]);
  await tab.getByRole("tab", { name: "Linux" }).first().press("ArrowRight");
  expect(await shown(tab)).toEqual(["Install with vcpkg", "Remove with vcpkg"]);
  await tab.goto(`${url}#_tabs_2_linux`);
  await expect.poll(() => shown(tab)).toContain("Remove with apt");
});

test("without scripts, each panel stands under its title", async (context) => {
  const tab = await openTab(context, { javaScriptEnabled: false });
  await tab.goto(page());
  expect(await tab.locator("main").innerText()).toMatch(/Linux\s+Install with apt.\s+Windows\s+Install with vcpkg/);
});

test("without scripts, a label in the sidebar leads to its first page", async (context) => {
  const tab = await openTab(context, { javaScriptEnabled: false });
  await tab.goto(page());
  expect(await tab.getByRole("link", { name: "Guide" }).getAttribute("href")).toBe("use.html");
});

test("the PDF has every panel, and is named after the component", (context) => {
  need(context, findProgram("pdftotext"), "poppler-utils");
  const file = path.join(build("--format", "pdf"), "the-kit.pdf");
  const text = execFileSync("pdftotext", [file, "-"], { encoding: "utf8", stdio: "pipe" });
  expect(text).toMatch(/Linux\s+Install with apt.\s+Windows\s+Install with vcpkg/);
});
