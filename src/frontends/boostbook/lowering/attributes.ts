/** The DocBook and BoostBook attributes that bdoc reads or can safely ignore. */
import { SettingTable } from "../../../plugin/setting-table.js";
import type { XmlElement } from "../../../xml/nodes.js";
import type { Lowering } from "./state.js";

const ATTRIBUTES = new SettingTable("the DocBook attribute", {
  read: `id lang role xreflabel label renderas last-revision defaultlabel
    arch audience condition conformance os outputformat revision revisionflag security status userlevel vendor wordsize
    linkend linkends endterm xrefstyle url otherterm targetptr arearefs coords units
    language linenumbering startinglinenumber continuation format encoding choice rep sepchar
    numeration startingnumber override type class sortas relation
    cols colname colnum colwidth spanname namest nameend morerows colspan rowspan rowheader align
    fileref width depth contentwidth contentdepth
    name alt access cv specifiers pack kind default dirname html-only filename href remap concept num variables`,
  // These only affect appearance, or are for catalogues and other tools.
  harmless: `xmlns* version xml:space xlink:type xlink:title xlink:show xlink:actuate xlink:role moreinfo fpi contents parentbook
    frame colsep rowsep border rules cellpadding cellspacing bgcolor valign char charoff nowrap height span style rotate orient
    pgwide float floatstyle tabstyle tgroupstyle shortentry tocentry abbr axis headers scope summary title
    spacing mark columns termlength cmdlength performance scale scalefit srccredit pagenum
    startref significance zone baseform subject scheme weight pubwork path namespace function action application
    level origin spatial temporal other* linkmode target category const testable`,
});

/** bdoc does not read these attributes, but with these values they have no effect. */
const DEFAULTS = new Map(Object.entries({ dir: "ltr", inheritnum: "ignore" }));

/** Warns once about each attribute that bdoc ignores. Skips unknown elements, which already have a warning. */
export function checkAttributes(element: XmlElement, state: Lowering): void {
  const { attributes, origin } = element;
  for (const name in attributes) {
    if (attributes[name] && attributes[name] !== DEFAULTS.get(name) && !state.unknown.has(element))
      ATTRIBUTES.check(name, origin, state.context.report);
  }
  for (const child of element.children) if (child.type === "element") checkAttributes(child, state);
}

export function rolesOf({ attributes }: XmlElement): string[] | undefined {
  return attributes.role?.match(/\S+/g) ?? undefined;
}

/** The author's `label` for a division, a table or a figure. An empty label turns numbering off. */
export function ownNumber({ attributes: { label } }: XmlElement): { number?: string; label?: string } {
  if (label === undefined) return {};
  return label.trim() ? { number: label.trim() } : { label: "" };
}

export function integerIn(digits: string | undefined): number | undefined {
  return digits !== undefined && /^\s*-?\d{1,9}\s*$/.test(digits) ? Number(digits) : undefined;
}
