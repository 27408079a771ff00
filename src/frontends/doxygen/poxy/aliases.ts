/** The commands that poxy adds, as Doxygen aliases. Those that only affect styling expand to nothing. */

const LISTINGS = {
  cpp: "cpp",
  out: "txt",
  python: "py",
  meson: "meson",
  cmake: "cmake",
  javascript: "js",
  json: "json",
  shell: "console",
  bash: "sh",
};

const STYLES = `
  inline_attention inline_note inline_remark inline_success inline_warning tabs etabs endtabs m_div{1} m_enddiv
  m_span{1} m_endspan m_class{1} m_footernavigation m_examplenavigation{2} m_keywords{1} m_keyword{3}
  m_enum_values_as_keywords`;

const LINKS = { github: "https://github.com/", gitlab: "https://gitlab.com/", youtube: "https://youtu.be/" };

export const ALIASES: Record<string, string> = {
  ...Object.fromEntries([
    ...Object.entries(LISTINGS).flatMap(([name, ending]) => [
      [name, `@code{.${ending}}`],
      [`e${name}`, "@endcode"],
      [`end${name}`, "@endcode"],
    ]),
    ...Object.entries(LINKS).flatMap(([name, site]) =>
      [1, 2].map((count) => [`${name}{${count}}`, `<a href="${site}\\1">\\${count}</a>`]),
    ),
    ...(STYLES.match(/\S+/g) ?? []).map((name) => [name, ""]),
  ]),
  "godbolt{1}": '<a href="https://godbolt.org/z/\\1">Open in Compiler Explorer</a>',
  detail: "@details",
  "conditional_return{1}": "<b>\\1:</b> ",
  "inline_subheading{1}": "<h4>\\1</h4>",
  "tab{1}": "<h4>\\1</h4>",
  "figure{1}": "@image html \\1",
  "figure{2}": '@image html \\1 "\\2"',
  flags_enum: "@note Its values are flags, which the bitwise operators combine. ^^",
  implementers: "@par Implementers ^^",
  optional: "@par Optional field ^^",
  required: "@par Required field ^^",
  availability: "@par Conditional availability ^^",
};
