// Every page of the showcase, in Chromium.
import { readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";
import { openTab } from "./browser.js";

const SHOWCASE = fileURLToPath(new URL("../../../fixtures/showcase", import.meta.url));
const PHONE = { width: 360, height: 700 };

function buildShowcase() {
  const site = folderWith();
  expect(bdoc(["build", SHOWCASE, "-o", site, "--no-cache"]).status).toBe(0);
  const pages = readdirSync(site, { recursive: true }).filter((name) => /(?<!^404)\.html$/.test(name));
  expect(pages.length).toBeGreaterThan(1);
  return pages.map((name) => pathToFileURL(path.join(site, name)).href);
}

async function load(tab, url) {
  await tab.goto(url);
  await tab.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
}

async function violations(tab) {
  await tab.evaluate(axe.source);
  const found = await tab.evaluate(async () => (await window.axe.run({ preload: false })).violations);
  return found.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test("no page scrolls sideways at 360 px", async (context) => {
  const tab = await openTab(context, { viewport: PHONE });
  for (const url of buildShowcase()) {
    await load(tab, url);
    expect.soft(await tab.evaluate(() => document.documentElement.scrollWidth), url).toBeLessThanOrEqual(PHONE.width);
  }
});

test.for(["light", "dark"])("axe-core finds no violation in the %s theme", async (colorScheme, context) => {
  const tab = await openTab(context, { colorScheme });
  for (const url of buildShowcase()) {
    await load(tab, url);
    expect.soft(await violations(tab), url).toEqual([]);
  }
  await tab.setViewportSize(PHONE);
  await load(tab, tab.url());
  expect(await violations(tab), "on a phone").toEqual([]);
  await tab.keyboard.press("/");
  await tab.keyboard.type("the");
  await tab.getByRole("option").first().waitFor();
  expect(await violations(tab), "while searching").toEqual([]);
});
