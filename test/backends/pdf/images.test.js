import path from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/context.js";
import { node, paragraph, print, RIGHT_MARGIN } from "./print.js";

const decoded = (base64) => Buffer.from(base64, "base64");
const PNG = decoded(
  "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAACXBIWXMAAAAGAAAABgFqZlI/AAAAF0lEQVQI12N49OL91++/GP///8/AwAAASbYInhmJMRcAAAAASUVORK5CYII=",
);
const GIF = decoded("R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=");
const JPEG = decoded(
  "/9j/4AAQSkZJRgABAQEAAAAAAAD/2wBDAAgGBgcGBQgHBwcJCQgKDBQNDAsLDBkSEw8UHRofHh0aHBwgJC4nICIsIxwcKDcpLDAxNDQ0Hyc5PTgyPC4zNDL/2wBDAQkJCQwLDBgNDRgyIRwhMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjL/wAARCAACAAIDASIAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAAAAf/xAAZEAADAAMAAAAAAAAAAAAAAAAAAQIREpH/xAAUAQEAAAAAAAAAAAAAAAAAAAAA/8QAFBEBAAAAAAAAAAAAAAAAAAAAAP/aAAwDAQACEQMRAD8Av2spYUrgAA//2Q==",
);

const svg = (inside, width = 100) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="30">${inside}</svg>`;

/** Prints each of `files` as an image. */
function printImages(context, files) {
  const blocks = (folder) =>
    Object.keys(files).map((url) => paragraph(node("image", { url, file: path.join(folder, url) })));
  return print(context, blocks, { files });
}

test("PNG, JPEG and GIF are shown, whatever their names say", async (context) => {
  const pdf = await printImages(context, { "a.PNG": PNG, "b.jpg": JPEG, "c.png": GIF });
  expect(pdf.warnings).toEqual([]);
  expect(pdf.images()).toHaveLength(3);
});

test("an SVG keeps its text in a font that isn't there, and shrinks to the page", async (context) => {
  const pdf = await printImages(context, {
    "a.svg": svg('<text x="1900" y="20" font-family="Absent">edge</text>', 2000),
  });
  expect(pdf.text).toContain("edge");
  expect(pdf.rightmost()).toBeLessThan(RIGHT_MARGIN);
});

test("a data: address is shown", async (context) => {
  const urls = [
    `data:image/png;base64,${PNG.toString("base64")}`,
    `data:image/svg+xml,${encodeURIComponent(svg('<text y="20">inside</text>'))}`,
  ];
  const pdf = await print(context, [paragraph(...urls.map((url) => node("image", { url })))]);
  expect(pdf.images()).toHaveLength(1);
  expect(pdf.text).toContain("inside");
});

test("a broken image is a warning and a placeholder", async (context) => {
  const pdf = await printImages(context, {
    "cut.png": PNG.subarray(0, 40),
    "cut.jpg": JPEG.subarray(0, 100),
    "bad.svg": "<svg",
    "empty.gif": "",
  });
  expect(pdf.text).toMatch(/\[cut\.png\]\s+\[cut\.jpg\]\s+\[bad\.svg\]\s+\[empty\.gif\]/);
  expect(pdf.warnings).toEqual(Array(4).fill(expect.stringMatching(/^broken-image/)));
});

test("a missing or remote image is a placeholder", async (context) => {
  const images = [
    node("image", { url: "a/gone.png" }),
    node("image", { url: "https://example.org/b.png", alt: "A badge" }),
  ];
  const pdf = await print(context, [paragraph(...images)]);
  expect(pdf.text).toMatch(/\[gone\.png\]\s*\[A badge\]/);
  expect(pdf.warnings).toEqual([expect.stringMatching(/^remote-image/)]);
});

test("an SVG can't make the compiler read another file", async (context) => {
  const other = path.join(folderWith({ "other.png": PNG }), "other.png");
  const pdf = await printImages(context, { "a.svg": svg(`<image href="${other}" width="9" height="9"/>`) });
  expect(pdf.images()).toEqual([]);
  expect(pdf.warnings).toEqual([expect.stringMatching(/^broken-image/)]);
});
