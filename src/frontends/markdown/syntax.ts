import type { Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import { type Processor, unified } from "unified";

const DOLLAR = 36;
/** With the character after it. */
const FORMULA = /^\$(?:\$|`.*`\$|(?!\s)[^`]*(?<!\s)\$\D$)/s;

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

const processor = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter).use(remarkMath).use(strictDollars);

/** GitHub's Markdown, with its maths and front matter. */
export function parseMarkdown(text: string): Root {
  return processor.parse(text);
}
