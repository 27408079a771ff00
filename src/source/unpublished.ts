/** The marks by which authors keep a page from being published. */

/** The files that may start with front matter. */
export const MAY_BE_UNPUBLISHED = /\.(?:mdx?|markdown|re?st|adoc|asciidoc|html?)$/i;

const FRONT_MATTER = /^\s*(?:(---|\+\+\+)[ \t]*\n(.*?)\n(?:\1|\.\.\.)[ \t]*(?:\n|$)|(\{[ \t]*\n.*?\n\}))/s;
/** Matches `published: false` (Jekyll) and `draft: true` (Hugo, Docusaurus, Zola, MkDocs) in YAML, TOML or JSON. */
const MARK =
  /^(?:\s*"|')?(?:published["']? *[:=] *["']?(?:false|no|off)|draft["']? *[:=] *["']?(?:true|yes|on))["']?(?=[ \t]*(?:[,#]|$))/im;

/** The line of a page's front matter that marks it as unpublished, such as `draft: true`. */
export function unpublishedMarkIn(text: string): string | undefined {
  const [, , fenced, json] = FRONT_MATTER.exec(text) ?? [];
  // In TOML, the keys after a table header are not top-level keys, so they are ignored.
  return MARK.exec((fenced ?? json ?? "").replace(/^\[.*/ms, ""))?.[0].trim();
}
