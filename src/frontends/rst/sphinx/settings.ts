/** The `conf.py` settings that bdoc reads or can ignore. Any other setting gets a warning. */
import { SettingTable } from "../../../plugin/setting-table.js";
import type { Reporter } from "../../../source/diagnostics.js";
import type { Conf } from "./conf.js";
import type { Value } from "./python.js";

const SETTINGS = new SettingTable("the Sphinx setting", {
  read: `add_function_parentheses author autosectionlabel_maxdepth autosectionlabel_prefix_document
    breathe_default_members breathe_doxygen_aliases breathe_doxygen_config_options breathe_projects
    breathe_projects_source breathe_show_include copyright default_role doctest_global_setup exclude_patterns
    exhale_args extensions extlinks highlight_language html_baseurl html_css_files html_extra_path html_file_suffix
    html_logo html_show_copyright html_static_path html_use_index include_patterns language manpages_url master_doc
    math_eqref_format math_number_all math_numfig mathjax_config mathjax2_config mathjax3_config mathjax4_config
    myst_enable_extensions myst_substitutions numfig numfig_format numfig_secnum_depth primary_domain project
    project_copyright redirects rediraffe_redirects release root_doc rst_epilog rst_prolog show_authors smartquotes
    smartquotes_action source_encoding source_parsers source_suffix today today_fmt todo_include_todos
    trim_doctest_flags version`,
  harmless: `_* add_module_names applehelp_* breathe_build_directory breathe_debug_* breathe_default_project
    breathe_domain_by_* breathe_implementation_filename_extensions breathe_order_parameters_first
    breathe_separate_member_pages breathe_show_define_initializer breathe_show_enumvalue_initializer
    breathe_use_project_refids c_* coverage_* cpp_* devhelp_* doctest_* epub_* extlinks_detect_hardcoded_links
    figure_language_filename gettext_* highlight_options html4_writer html_add_permalinks html_codeblock_linenos_style
    html_compact_lists html_context html_copy_source html_domain_indices html_experimental_html5_writer html_favicon
    html_js_files html_last_updated_* html_link_suffix html_math_renderer html_output_encoding html_permalinks*
    html_scaled_image_link html_search_* html_secnumber_suffix html_short_title html_show_* html_sidebars
    html_sourcelink_suffix html_split_index html_style html_theme* html_title html_translator_class html_use_modindex
    html_use_opensearch html_use_smartypants htmlhelp_* imgmath_* intersphinx_* javascript_* keep_warnings latex_*
    linkcheck_* locale_dirs man_* mathjax_display mathjax_inline mathjax_options mathjax_path
    maximum_signature_line_length modindex_common_prefix myst_dmath_* myst_footnote_* myst_heading_anchors
    myst_highlight_code_blocks myst_html_meta myst_linkify_fuzzy_links myst_links_external_new_tab
    myst_mathjax_classes myst_ref_domains myst_title_to_header myst_update_mathjax myst_words_per_minute needs_*
    nitpick* ogp_* option_emphasise_placeholders pdf_* pygments_* python_* qthelp_* rediraffe_branch
    sd_fontawesome_latex singlehtml_* smartquotes_excludes sphinx_tabs_* strip_signature_backslash suppress_warnings
    template_bridge templates_path texinfo_* text_* tls_* toc_object_entries* todo_emit_warnings todo_link_only
    translation_progress_classes trim_footnote_reference_space unused_docs user_agent xml_pretty`,
});

const READ_EXTENSIONS = `breathe exhale m2r m2r2 myst_parser recommonmark sphinx.ext.autosectionlabel sphinx.ext.doctest
  sphinx.ext.extlinks sphinx.ext.ifconfig sphinx.ext.imgmath sphinx.ext.intersphinx sphinx.ext.mathjax sphinx.ext.todo
  sphinx_design sphinx_inline_tabs sphinx_mdinclude sphinx_reredirects sphinx_tabs.tabs sphinxext.rediraffe`;

/** Some only add directives and roles, each of which gets a warning where it's used. */
const EXTENSIONS = new SettingTable("the Sphinx extension", {
  read: READ_EXTENSIONS,
  harmless: `IPython.* alabaster furo hoverxref.* jupyter_sphinx matplotlib.* notfound.* numpydoc pydata_sphinx_theme
    readthedocs_ext.* sphinx.ext.autodoc sphinx.ext.autosummary sphinx.ext.coverage sphinx.ext.duration
    sphinx.ext.githubpages sphinx.ext.graphviz sphinx.ext.imgconverter sphinx.ext.inheritance_diagram
    sphinx.ext.jsmath sphinx.ext.linkcode sphinx.ext.napoleon sphinx.ext.pngmath sphinx.ext.viewcode
    sphinx_autodoc_typehints sphinx_book_theme sphinx_copybutton sphinx_favicon sphinx_immaterial
    sphinx_last_updated_by_git sphinx_markdown_tables sphinx_material sphinx_multiversion sphinx_rtd_dark_mode
    sphinx_rtd_theme sphinx_search.* sphinx_sitemap sphinx_togglebutton sphinxcontrib.bibtex sphinxcontrib.cairosvgconverter
    sphinxcontrib.inkscapeconverter sphinxcontrib.jquery sphinxcontrib.katex sphinxcontrib.mermaid
    sphinxcontrib.moderncmakedomain sphinxcontrib.plantuml sphinxcontrib.rsvgconverter sphinxcontrib.spelling
    sphinxext.opengraph`,
});

const MYST_EXTENSIONS = new SettingTable("the MyST extension", {
  read: "amsmath attrs_block attrs_image attrs_inline colon_fence deflist dollarmath html_image linkify strikethrough substitution tasklist",
  harmless: "replacements smartquotes",
});

/** If one of these is only partly known, pages would be wrong with no other warning. */
const MUST_BE_FULLY_KNOWN = [
  "exclude_patterns",
  "include_patterns",
  "root_doc",
  "master_doc",
  "source_suffix",
  "redirects",
];
/** Python code that handles these events changes what pages say. */
const EDITING_EVENTS = ["source-read", "include-read", "doctree-read", "doctree-resolved"];

export function reportSettings(conf: Conf, file: string, report: Reporter): void {
  const at = (line: number) => ({ file, line, column: 1 });
  const extensions = conf.strings("extensions");
  for (const name of extensions) EXTENSIONS.check(name, at(conf.lineOf("extensions")), report);
  for (const name of conf.strings("myst_enable_extensions"))
    MYST_EXTENSIONS.check(name, at(conf.lineOf("myst_enable_extensions")), report);

  // An unsupported extension's settings start with a word of its name, and need no warning of their own.
  const unread = extensions.filter((name) => !READ_EXTENSIONS.split(/\s+/).includes(name));
  const words = new Set(unread.flatMap((name) => name.split(/[._-]/)));
  for (const name of conf.unusedNames()) {
    // `rsvg_converter_bin` belongs to `sphinxcontrib.rsvgconverter`.
    const [first = "", second = ""] = name.split("_");
    if (!isEmpty(name, conf) && !words.has(first) && !words.has(first + second))
      SETTINGS.check(name, at(conf.lineOf(name)), report);
  }

  const unknown = (line: number, what: string): void =>
    report.warning(at(line), "unread-setting", `bdoc doesn't run Python, so ${what}`);
  for (const name of MUST_BE_FULLY_KNOWN.filter((each) => conf.isIncomplete(each)))
    unknown(conf.lineOf(name), `it can't work out all of "${name}"`);
  for (const line of conf.starImports()) unknown(line, "it lacks any settings that are imported here");
  for (const { argument = "", line } of conf.calls("connect"))
    if (EDITING_EVENTS.includes(argument)) unknown(line, `pages lack what is done to them on "${argument}"`);
}

function isEmpty(name: string, conf: Conf): boolean {
  const value: Value | undefined = conf.value(name);
  // bdoc has its own `index.html`, which leads to the root document.
  if (name === "html_additional_pages") return conf.strings(name).every((page) => page === "index");
  const size = value instanceof Map ? value.size : Array.isArray(value) ? value.length : undefined;
  return !conf.isIncomplete(name) && (value === null || value === "" || size === 0);
}
