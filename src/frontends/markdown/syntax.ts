import type { Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import { type Processor, unified } from "unified";
import type { Context } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";

const DOLLAR = 36;
/** With the character after it. */
const FORMULA = /^\$(?:\$|`.*`\$|(?!\s)[^`]*(?<!\s)\$\D$)/s;
/** remark-gfm's constructs that make tokens of every word they try, each with what a text must have to need it. */
const COSTLY_CONSTRUCTS = [
  { name: "table", sign: /[|:][ \t]*-|-[ \t]*[|:]/ },
  { name: "emailAutolink", sign: /@/ },
  { name: "protocolAutolink", sign: /:\/\// },
  { name: "wwwAutolink", sign: /www\./i },
];

/** As on GitHub, single dollars make maths only when they hug it and no digit follows: `$5 or $6` is text. */
function strictDollars(this: Processor): undefined {
  const construct = [this.data().micromarkExtensions?.at(-1)?.text?.[DOLLAR]].flat()[0];
  if (!construct) throw new Error("remark-math has no construct for inline maths");
  const { tokenize } = construct;
  construct.tokenize = function (effects, accept, reject) {
    const start = this.now();
    const judge: typeof accept = (next) => {
      const source = this.sliceSerialize({ start, end: this.now() }) + String.fromCharCode(Math.max(next ?? 32, 32));
      return (FORMULA.test(source) ? accept : reject)(next);
    };
    return tokenize.call(this, effects, judge, reject);
  };
}

/** Takes out what `source` has no need of. Micromark's own `disable` would still stop at each word. */
function onlyNeededConstructs(this: Processor, source: string): undefined {
  const needless = COSTLY_CONSTRUCTS.filter(({ sign }) => !sign.test(source)).map(({ name }) => name);
  const { flow = {}, text = {} } = this.data().micromarkExtensions?.at(-1) ?? {};
  for (const byCharacter of [flow, text]) {
    for (const [character, constructs = []] of Object.entries(byCharacter)) {
      const kept = [constructs].flat().filter(({ name = "" }) => !needless.includes(name));
      if (kept.length > 0) byCharacter[character] = kept;
      else delete byCharacter[character];
    }
  }
}

function processorFor(text: string) {
  return unified().use(remarkParse).use(remarkGfm).use(onlyNeededConstructs, text).use(remarkMath).use(strictDollars);
}

/** A part of a document, in which references to `labels` are links. */
export function parseFragment(text: string, labels: string[]): Root {
  const definitions = labels.map((label) => `[${label}]: #\n`).join("");
  return processorFor(text).parse(definitions ? `${text}\n\n${definitions}` : text);
}

/** GitHub's Markdown, with its maths and front matter, and then the project's remark plugins. */
export async function parseMarkdown({ path, text }: SourceFile, { settings, report }: Context): Promise<Root> {
  const processor = processorFor(text).use(remarkFrontmatter);
  if (!settings.remarkPlugins?.length) return processor.parse(text);
  const { pluggablesOf, transform } = await import("../../plugin/unified.js");
  processor.use(await pluggablesOf(settings.remarkPlugins));
  return transform(processor, processor.parse(text), { path, value: text }, startOf(path), report);
}
