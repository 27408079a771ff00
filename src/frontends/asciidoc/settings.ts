/** The block styles, attributes and macros that bdoc reads or can ignore. Any other gets a warning. */
import path from "node:path";
import { SettingTable } from "../../plugin/setting-table.js";
import { type Origin, startOf } from "../../source/origin.js";
import type { Passage, State } from "./state.js";
import type { AdocBlock, AdocDocument } from "./tree.js";

const STYLES = new SettingTable("the block style", {
  read: `CAUTION IMPORTANT NOTE TIP WARNING abstract arabic asciimath discrete example float horizontal latexmath listing
    literal loweralpha lowerroman no-bullet none normal open partintro pass qanda quote sidebar source stem table tabs
    unstyled upperalpha upperroman verse`,
  harmless: "bibliography checklist circle decimal disc glossary image square unnumbered",
});

const ATTRIBUTES = new SettingTable("the block attribute", {
  read: `align alt attribution bdoc-category bdoc-page caption citetitle cols float format height highlight id indent
    language levels line-comment linenums link options opts poster reftext role separator start style subs
    tabsize target title width xref`,
  harmless: `end fallback fit frame grid halign hash itemwidth labelwidth lang list orientation page-layout pagelevels
    pdfwidth pgwide playlist preload scale scaledwidth stripes sync-group-id theme toclevels valign window`,
});

/** Written `%header` or `opts=header`. */
const OPTIONS = new SettingTable("the block option", {
  read: "autowidth checklist footer hardbreaks header linenums noheader nosync reversed sync",
  harmless: `always autofit autoplay breakable collapsible compact inline interactive loop mixed modest muted nocontrols
    nofollow nofullscreen nonfacing noopener notitle nowrap open pgwide related rotate strong unbreakable untitled`,
});

const INCLUDE_ATTRIBUTES = new SettingTable("the include attribute", {
  read: "depth encoding indent leveloffset lines optional-option skip-front-matter-option tag tags",
  harmless: "partial-option",
});

/** Positional attributes, and those that Asciidoctor adds for its own use. */
const INTERNAL =
  /^(?:\d+|\$positional|attribute_entries|cloaked-context|colcount|default-alt|imagesdir|name|rowcount|tablepcwidth|textlabel)$/;
const BLOCK_MACRO = /^([a-z][\w-]*)::(?:\S|\S.*?\S)?\[.*\]$/;

export function reportBlock(block: AdocBlock, { lines, origin }: Passage, { context, transcript }: State): void {
  // A directive's attributes are checked by its plugin.
  if (block.context === "directive") return;
  const check = (table: SettingTable, name: string): void => {
    if (!table.has(name)) table.check(name, transcript.attributeListWith(name) ?? origin, context.report);
  };
  // A section may have any style, and a media macro's first attribute is not a style.
  if (block.style && !["section", "image", "video", "audio"].includes(block.context)) check(STYLES, block.style);
  for (const name of Object.keys(block.attributes).filter((each) => !INTERNAL.test(each))) {
    if (name.endsWith("-option")) check(OPTIONS, name.slice(0, -"-option".length));
    else check(ATTRIBUTES, name);
  }
  const macro = block.context === "paragraph" && lines.length === 1 && BLOCK_MACRO.exec(lines[0] ?? "")?.[1];
  // A preprocessor directive only gets here if it was escaped with a backslash, so it is meant as text.
  if (macro && !/^(?:include|ifn?def|ifeval|endif)$/.test(macro))
    context.report.warning(origin, "unknown-directive", `bdoc has no block macro "${macro}", so it stays as text`);
}

export function reportInclude(attributes: object, origin: Origin, { context }: State): void {
  for (const name of Object.keys(attributes).filter((each) => !INTERNAL.test(each)))
    INCLUDE_ATTRIBUTES.check(name, origin, context.report);
}

/** Warns of `docinfo` files with visible text, which bdoc ignores. Most hold only styles and scripts. */
export function reportDocinfo({ attributes }: AdocDocument, file: string, { context: { files, report } }: State): void {
  const { docinfo, docinfodir = "" } = attributes;
  if (docinfo === undefined) return;
  const { dir, name } = path.parse(file);
  const kinds = (docinfo || "private").split(/, */);
  for (const [scope, prefix] of Object.entries({ shared: "", private: `${name}-` })) {
    for (const part of ["header", "footer"]) {
      if (!kinds.includes(scope) && !kinds.includes(`${scope}-${part}`)) continue;
      const pasted = files.peek(path.resolve(dir, docinfodir, `${prefix}docinfo-${part}.html`));
      const words = pasted?.text.replace(/<(script|style)\b.*?(?:<\/\1>|$)|<!--.*?(?:-->|$)|<[^<>]*>/gis, "");
      if (pasted && words?.trim())
        report.warning(startOf(pasted.path), "unread-setting", "bdoc ignores docinfo files, so pages lack this text");
    }
  }
}
