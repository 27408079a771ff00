import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bdoc } from "./support/cli.js";
import { folderWith } from "./support/context.js";

function built(files, ...flags) {
  const folder = folderWith(files);
  const run = bdoc(["build", "-o", "out", ...flags], folder);
  return { ...run, page: run.status === 0 && readFileSync(path.join(folder, "out/index.html"), "utf8") };
}

const PUBLISHED = {
  "bdoc.toml": `remark-plugins = ["remark-gemoji"]
rehype-plugins = [{ module = "rehype-external-links", options = { rel = ["noopener"], target = "_blank" } }]`,
  "a.md": "# A\n\nDone :tada: [here](https://example.org/).\n",
};

test("published remark and rehype plugins run, with their options", () => {
  expect(built(PUBLISHED).page).toContain('Done 🎉 <a href="https://example.org/" rel="noopener" target="_blank">');
});

test("--safe loads none of them", () => {
  const { page, stderr } = built(PUBLISHED, "--safe");
  expect(page).toContain('Done :tada: <a href="https://example.org/">');
  expect(stderr).toContain(`--safe doesn't load the plugin "remark-gemoji"`);
});

test("a rehype plugin finds properties under their standard names", () => {
  const { stdout } = built({
    "bdoc.toml": 'rehype-plugins = ["p.mjs"]',
    "p.mjs": `const all = (node) => [node, ...(node.children ?? []).flatMap(all)];
      export default () => (tree, file) => {
        const { properties } = all(tree).find((node) => node.properties?.ariaKeyShortcuts);
        console.log(tree.type, file.path, JSON.stringify(properties.className));
      };`,
    "a.md": "# A\n",
  });
  expect(stdout).toContain('root index.html ["tool","search"]');
});

// Without plugins, the parts that pages share are serialised once. With one, each page is a whole tree.
test("a rehype plugin that changes nothing gives the same pages as no plugin", () => {
  const page = (title) => `# ${title}\n\n\`\`\`cpp\nconst int a = 1;\n\`\`\`\n`;
  const sources = {
    "p.mjs": "export default () => () => {};",
    "index.md": page("Home"),
    "about.md": `${page("About")}\n## With an outline\n`,
    "guide/index.md": page("Guide"),
    "guide/deep/one.md": page("One & <two>"),
    "guide/deep/three.md": `${page("Three")}\n## With an outline\n`,
  };
  const [plain, plugged] = ["", 'rehype-plugins = ["p.mjs"]'].map((settings) => {
    const folder = folderWith({ ...sources, "bdoc.toml": `title = "Kit"\n${settings}` });
    expect(bdoc(["build", "-o", "out"], folder).status).toBe(0);
    const names = readdirSync(path.join(folder, "out"), { recursive: true }).filter((name) => name.endsWith(".html"));
    return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(folder, "out", name), "utf8")]));
  });
  expect(Object.keys(plain)).toContain(path.join("guide", "deep", "three.html"));
  expect(plain).toEqual(plugged);
});

test("a remark plugin's message is a warning at its line, and a node of its own keeps its text", () => {
  const { page, stderr } = built({
    "bdoc.toml": 'remark-plugins = ["p.mjs"]',
    "p.mjs": `export default () => (tree, file) => {
      const [, paragraph] = tree.children;
      file.message("too bold", paragraph);
      paragraph.children[0].type = "shout";
      paragraph.type = "box";
    };`,
    "a.md": "# A\n\n**Loud**\n",
  });
  expect(stderr).toContain("a.md:3:1: warning: too bold [plugin]");
  expect(stderr).toContain('a.md:3:1: warning: a remark plugin left a "shout" node');
  expect(page).toContain("<p>Loud</p>");
});

test.each([
  ["is missing", "export default 1;", "nowhere", /^bdoc\.toml:1:1: error: .*no such package/m],
  ["isn't one", "export default 1;", "p.mjs", /^bdoc\.toml:1:1: error: .*not a unified plugin/m],
  [
    "throws",
    "export default () => () => { throw new Error('oh'); };",
    "p.mjs",
    /^a\.md:1:1: error: .*index\.html: oh/m,
  ],
])("a rehype plugin that %s is a located error", (_, code, module, message) => {
  const run = built({ "bdoc.toml": `rehype-plugins = ["${module}"]`, "p.mjs": code, "a.md": "# A" });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});
