const ALIASES = new Map(
  Object.entries({
    cpp: ["c++", "cxx", "cc", "hpp"],
    python: ["py", "python2", "python3", "py3"],
    shell: ["sh", "bash", "zsh"],
    console: ["shell-session"],
    jam: ["bjam", "b2"],
    quickbook: ["qbk"],
    text: ["teletype", "none", "plain", "plaintext", "txt"],
  }).flatMap(([name, aliases]) => aliases.map((alias) => [alias, name] as const)),
);

/** The name that the AST uses for a language, however an author spells it. */
export function languageNamed(name: string): string {
  const lower = name.trim().toLowerCase();
  return ALIASES.get(lower) ?? lower;
}
