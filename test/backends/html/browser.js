import { chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { findProgram, need } from "../../support/tools.js";

const executablePath = findProgram("chromium") ?? findProgram("chromium-browser");
let launched;

afterAll(async () => (await launched)?.close());

/** A new tab in Chromium, with storage of its own. A script that throws in it fails the test. */
export async function openTab(testContext, options = {}) {
  need(testContext, executablePath, "chromium");
  launched ??= chromium.launch({ executablePath });
  const context = await (await launched).newContext({ viewport: { width: 1400, height: 800 }, ...options });
  const tab = await context.newPage();
  const thrown = [];
  tab.on("pageerror", (error) => thrown.push(error));
  onTestFinished(async () => {
    await context.close();
    if (thrown.length > 0) throw thrown[0];
  });
  return tab;
}
