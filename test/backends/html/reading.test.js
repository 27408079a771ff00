// What a reader does with a site, opened from file://.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";
import { openTab } from "./browser.js";

const FILLER = "Words to fill the page.\n\n".repeat(40);
const GUIDE = `= Shapes

[#start]
== Getting started

A circle has an area, and so has a square. Ask any shape for its area.

[source,cpp]
----
auto a = area(c); // <1>
----
<1> In square metres.

[source,pycon]
----
>>> area(c)
3.14
>>> c.radius
1
----

[#reference]
== Reference

[[reference.measures]]
=== Measures

[source,cpp]
----
double area(shape const& s);
----

==== Units

${FILLER}

==== Rounding

Text such as \`+<img src=x onerror=alert(1)>+\` stays text.

${FILLER}

[[reference.points]]
=== Points
`;

/** Builds the guide in a folder with an awkward name, and returns the URL of each page. */
function buildGuide() {
  const folder = folderWith({ "guide.adoc": GUIDE });
  const params = ["--param", "chunk.section.depth=2", "--param", "chunk.first.sections=1"];
  const { status, stderr } = bdoc(["build", "guide.adoc", "-o", "a site #1", ...params], folder);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return (page) => pathToFileURL(path.join(folder, "a site #1", page)).href;
}

test("search opens from the keyboard, loads its index only then, and puts the declaring page first", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context);
  const requests = [];
  tab.on("request", (request) => requests.push(request.url()));
  await tab.goto(url("start.html"));
  expect(requests).not.toContain(url("bdoc-assets/search.js"));

  await tab.keyboard.press("/");
  await tab.keyboard.type("geometry::area");
  await expect.poll(() => tab.locator("[role=option] b").allTextContents()).toEqual(["Measures", "Getting started"]);
  expect(await tab.getByRole("option").first().textContent()).toContain("double area(shape const& s);");
  await tab.keyboard.press("Enter");
  await tab.waitForURL(url("reference/measures.html"));
  expect(requests.filter((request) => !request.startsWith(url("")))).toEqual([]);

  await tab.keyboard.press("Control+k");
  await tab.keyboard.type("area");
  await tab.getByRole("option").nth(1).waitFor();
  await tab.keyboard.press("ArrowDown");
  await tab.keyboard.press("Enter");
  await tab.waitForURL(url("start.html"));
});

test("a result leads to the heading above the match, and shows markup as text", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context);
  await tab.goto(url("index.html"));
  await tab.getByRole("button", { name: "Search" }).click();
  await tab.keyboard.type("onerror");
  expect(await tab.getByRole("option").textContent()).toContain("<img src=x onerror=alert(1)>");
  await tab.getByRole("option").click();
  await tab.waitForURL(`${url("reference/measures.html")}#_rounding`);
});

test("the sidebar unfolds any part of the site, and marks the page", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context);
  await tab.goto(url("start.html"));
  const sidebar = tab.getByRole("navigation", { name: "Pages" });
  expect(await sidebar.getByRole("link").allTextContents()).toEqual(["Shapes", "Getting started", "Reference"]);
  await sidebar.getByRole("button", { name: "Reference" }).click();
  await sidebar.getByRole("link", { name: "Points" }).click();
  await tab.waitForURL(url("reference/points.html"));
  expect(await sidebar.locator("[aria-current=page]").textContent()).toBe("Points");
});

test("the outline follows the reader", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context);
  await tab.goto(url("reference/measures.html"));
  const outline = tab.getByRole("navigation", { name: "On this page" });
  await outline.getByRole("link", { name: "Rounding" }).click();
  await expect.poll(() => outline.locator("[aria-current]").allTextContents()).toEqual(["Rounding"]);
});

test("on a phone without JavaScript, the menu, the steps and the breadcrumbs all work", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context, { javaScriptEnabled: false, viewport: { width: 360, height: 700 } });
  await tab.goto(url("reference/points.html"));
  expect(await tab.getByRole("button", { name: "Search" }).isVisible()).toBe(false);
  await tab.getByRole("link", { name: "Previous Measures" }).click();
  await tab.waitForURL(url("reference/measures.html"));
  await tab.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("link", { name: "Reference" }).click();
  await tab.waitForURL(url("reference.html"));
  await tab.getByRole("button", { name: "Pages" }).click();
  await tab.getByRole("navigation", { name: "Pages" }).getByRole("link", { name: "Getting started" }).click();
  await tab.waitForURL(url("start.html"));
});

test("the theme is the system's until the reader switches it, and then holds on every page", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context, { colorScheme: "dark" });
  const isWhite = () => tab.evaluate(() => getComputedStyle(document.body).backgroundColor === "rgb(255, 255, 255)");
  await tab.goto(url("index.html"));
  expect(await isWhite()).toBe(false);
  await tab.getByRole("button", { name: "Dark theme", pressed: true }).click();
  expect(await isWhite()).toBe(true);
  await tab.goto(url("reference/points.html"));
  expect(await isWhite()).toBe(true);
});

test("a copied sample has no callout marks, prompts or output", async (context) => {
  const url = buildGuide();
  const tab = await openTab(context, { permissions: ["clipboard-read", "clipboard-write"] });
  await tab.goto(url("start.html"));
  const copy = async (index) => {
    const listing = tab.locator(".listing").nth(index);
    await listing.getByRole("button", { name: "Copy" }).click();
    await listing.getByRole("button", { name: "Copied" }).waitFor();
    return tab.evaluate(() => navigator.clipboard.readText());
  };
  expect((await copy(0)).trimEnd()).toBe("auto a = area(c);");
  expect(await copy(1)).toBe("area(c)\nc.radius");
});
