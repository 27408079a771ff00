/** Inline markup other than links. */

import { type Content, joined, mapRuns } from "../../../ast/content.js";
import type { IndexTerm, Inline, Styled } from "../../../ast/nodes.js";
import { isBlank, text } from "../../../ast/text.js";
import { childElement, childElements, type XmlElement } from "../../../xml/nodes.js";
import { rolesOf } from "./attributes.js";
import { copyrightOf } from "./front-matter.js";
import { languageOf } from "./listings.js";
import { listOfNames, personInText } from "./people.js";
import { forEachOf, type Handler, type HandlerTable, type Lowering } from "./state.js";

const EMPHASES = new Map<string | undefined, Styled["type"]>([
  ["bold", "strong"],
  ["strong", "strong"],
  ["underline", "underline"],
  ["strikethrough", "delete"],
]);

/** How QuickBook colours code in the XML that it writes. Back ends do their own highlighting. */
const HIGHLIGHTING = /^(keyword|identifier|special|comment|string|char|number|preprocessor|default|error)$/;

const TRADEMARKS = new Map<string | undefined, string>(
  Object.entries({ copyright: "©", registered: "®", service: "℠" }),
);
const TAG_SIGNS = new Map<string | undefined, string>(
  Object.entries({ starttag: "< >", endtag: "</ >", emptytag: "< />", genentity: "& ;", xmlpi: "<? ?>" }),
);

/** Wraps an element's inline content. Blocks inside the element stay between the wrapped runs. */
export function wrapped(element: XmlElement, state: Lowering, wrap: (children: Inline[]) => Inline): Content[] {
  const content = state.content(element.children);
  const isGap = (run: Inline[]) => run !== content && run.every((node) => node.type === "text" && isBlank(node.value));
  return mapRuns(content, (run) => (isGap(run) ? [] : [wrap(run)]));
}

function styled(type: Styled["type"]): Handler {
  return (element, state) => wrapped(element, state, (children) => ({ type, children, origin: element.origin }));
}

function code(element: XmlElement, state: Lowering): Content[] {
  const lang = languageOf(element);
  return wrapped(element, state, (children) => ({ type: "inlineCode", lang, children, origin: element.origin }));
}

/** An XML name, with the delimiters that its `class` requires. */
function markupTag(element: XmlElement, state: Lowering): Inline {
  const { attributes, origin } = element;
  const [before = "", after = ""] = TAG_SIGNS.get(attributes.class)?.split(" ") ?? [];
  return {
    type: "inlineCode",
    children: state.inlines([text(before, origin), ...element.children, text(after, origin)]),
    origin,
  };
}

function phrase(element: XmlElement, state: Lowering): Content[] {
  const { attributes, origin } = element;
  const roles = rolesOf(element);
  const isHighlighting = HIGHLIGHTING.test(attributes.role ?? "") && (state.verbatim || state.within("code"));
  if (!roles || isHighlighting) return state.content(element.children);
  return wrapped(element, state, (children) => ({ type: "span", roles, children, origin }));
}

function between(before: string, after: string): Handler {
  return ({ children, origin }, state) => [text(before, origin), ...state.content(children), text(after, origin)];
}

function sequence(separator: string): Handler {
  return (element, state) =>
    joined(
      childElements(element).map((part) => state.inlines([part])),
      separator,
      element.origin,
    );
}

function keyCombination(element: XmlElement, state: Lowering): Content | Content[] {
  return sequence(element.attributes.action === "seq" ? " " : "+")(element, state);
}

function menuChoice(element: XmlElement, state: Lowering): Content[] {
  const { origin } = element;
  const steps = childElements(element).filter(({ name }) => name !== "shortcut");
  const keys = childElements(element, "shortcut").flatMap((each) => [text(" (", origin), each, text(")", origin)]);
  return [
    ...joined(
      steps.map((step) => state.inlines([step])),
      " → ",
      origin,
    ),
    ...state.content(keys),
  ];
}

/** Keywords or subjects, in one line. */
function terms(label: string): Handler {
  return (element, state) => [text(`${label}: `, element.origin), ...[sequence(", ")(element, state)].flat()];
}

function indexTerm(element: XmlElement, state: Lowering): IndexTerm[] {
  const words = (part: XmlElement | undefined) => state.words(part);
  const levels = childElements(element, "primary", "secondary", "tertiary");
  // The end of a range names no term.
  if (levels.length === 0) return [];
  const seeAlso = childElements(element, "seealso").map(words);
  return [
    {
      type: "indexTerm",
      terms: levels.map(words),
      category: element.attributes.type,
      sortAs: levels[0]?.attributes.sortas,
      see: words(childElement(element, "see")) || undefined,
      seeAlso: seeAlso.length > 0 ? seeAlso : undefined,
      origin: element.origin,
    },
  ];
}

const CODE = `code literal computeroutput userinput command filename option envar varname constant symbol token markup
  prompt property returnvalue errorcode errorname errortext errortype structname structfield interfacename exceptionname
  classname methodname function parameter type systemitem uri package database keycode keysym modifier
  initializer`;

const PLAIN = `abbrev acronym application accel action hardware interface medialabel mousebutton productname productnumber
  guibutton guiicon guilabel guimenu guimenuitem guisubmenu corpname corpauthor orgname orgdiv jobtitle
  shortaffil contrib firstname surname othername honorific lineage authorinitials street pob postcode city state country
  phone fax otheraddr date pubdate year holder releaseinfo edition isbn issn biblioid bibliomisc bibliosource
  publishername pagenums artpagenums volumenum issuenum pubsnumber seriesvolnums invpartnumber conftitle confdates
  confnum confsponsor contractnum contractsponsor revnumber revremark refentrytitle label msgtext subtitle corpcredit
  givenname collabname keyword subjectterm citebiblioid bibliocoverage bibliorelation termdef refclass citerefentry`;

export const phrases: HandlerTable = {
  ...forEachOf(CODE, code),
  ...forEachOf(PLAIN, (element, state) => state.content(element.children)),
  ...forEachOf("citetitle foreignphrase wordasword lineannotation mathphrase remark", styled("emphasis")),
  ...forEachOf("author editor othercredit personname person collab", (element, state) =>
    text(personInText(element, state), element.origin),
  ),
  ...forEachOf("affiliation publisher confgroup org subject", sequence(", ")),
  ...forEachOf("ooclass ooexception oointerface", sequence(" ")),
  keywordset: terms("Keywords"),
  subjectset: terms("Subjects"),
  itermset: (element, state) => state.content(childElements(element)),
  // `modespec` tells other tools how to follow an `olink`.
  modespec: (element, state) => state.omit(element),
  authorgroup: (element, state) =>
    text(listOfNames(childElements(element).map((person) => personInText(person, state))), element.origin),
  optional: between("[", "]"),
  ...forEachOf("sgmltag tag", markupTag),
  emphasis: (element, state) => styled(EMPHASES.get(element.attributes.role) ?? "emphasis")(element, state),
  bold: styled("strong"),
  underline: styled("underline"),
  subscript: styled("subscript"),
  superscript: styled("superscript"),
  quote: styled("quote"),
  keycap: styled("keyboard"),
  replaceable: styled("variable"),
  phrase,
  trademark: (element, state) => [
    ...state.content(element.children),
    text(TRADEMARKS.get(element.attributes.class) ?? "™", element.origin),
  ],
  copyright: (element, state) => text(`Copyright © ${copyrightOf(element, state)}`, element.origin),
  ...forEachOf("keycombo shortcut", keyCombination),
  menuchoice: menuChoice,
  manvolnum: between("(", ")"),
  sbr: ({ origin }, state) => (state.verbatim ? text("\n", origin) : { type: "break", origin }),
  footnote: ({ attributes, children, origin }, state) => ({
    type: "footnote",
    id: attributes.id,
    label: attributes.label,
    children: state.blocks(children),
    origin,
  }),
  indexterm: indexTerm,
};
