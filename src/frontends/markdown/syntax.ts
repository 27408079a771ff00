import type { Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import { type Processor, unified } from "unified";
import type { Host, ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import { PLAIN_DOLLARS } from "./dollars.js";
import { parseInParts } from "./parts.js";

/** remark-gfm constructs that are slow because they try every word. Each is enabled only if the text matches `sign`. */
const COSTLY_CONSTRUCTS = [
  { name: "table", sign: /[|:][ \t]*-|-[ \t]*[|:]/ },
  { name: "emailAutolink", sign: /@/ },
  { name: "protocolAutolink", sign: /:\/\// },
  { name: "wwwAutolink", sign: /www\./i },
];

function processorFor(text: string, host: Host | undefined) {
  const needless = COSTLY_CONSTRUCTS.filter(({ sign }) => !sign.test(text)).map(({ name }) => name);
  const processor = unified()
    .data("micromarkExtensions", [{ disable: { null: needless } }])
    .use(remarkParse)
    .use(remarkGfm, { singleTilde: host?.dialect !== "mkdocs" });
  return host?.extensions?.has("maths") === false ? processor : processor.use(remarkMath).use(strictDollars);
}

function strictDollars(this: Processor): undefined {
  this.data().micromarkExtensions?.push(PLAIN_DOLLARS);
}

/** A part of a document, in which references to `labels` are links. */
export function parseFragment(text: string, labels: string[], host?: Host): Root {
  return processorFor(text, host).parse(withDefinitions(text, labels));
}

function withDefinitions(text: string, labels: string[]): string {
  return labels.length > 0 ? `${text}\n\n${labels.map((label) => `[${label}]: #\n`).join("")}` : text;
}

/** GitHub's Markdown, with its maths and front matter, and then the project's remark plugins. */
export async function parseMarkdown(
  { path, text: own }: SourceFile,
  labels: string[],
  { settings, report, host }: ParseContext,
): Promise<Root> {
  const text = withDefinitions(own, labels);
  const processor = processorFor(text, host).use(remarkFrontmatter, ["yaml", "toml"]);
  const parse = (): Root => parseInParts(text, (part) => processor.parse(part));
  if (!settings.remarkPlugins?.length) return parse();
  const { pluggablesOf, transform } = await import("../../plugin/unified.js");
  processor.use(await pluggablesOf(settings.remarkPlugins));
  return transform(processor, parse(), { path, value: text }, startOf(path), report);
}
