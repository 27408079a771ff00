/** The tabs, cards and drop-downs of sphinx-design, sphinx-tabs and sphinx-inline-tabs. Grids become one column. */
import { languageNamed } from "../../../ast/languages.js";
import type { Block, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { SettingTable } from "../../../plugin/setting-table.js";
import { listingOf } from "../blocks/paragraphs.js";
import { type Call, type Directive, type Directives, titleOf } from "../directives/call.js";
import { image } from "../directives/images.js";
import type { Document } from "../document.js";
import { interpret, type Role, type Roles, styled } from "../inlines/roles.js";

const COLOURS = ["primary", "secondary", "success", "info", "warning", "danger", "light", "dark"];

const OPTIONS = new SettingTable("the card, tab or grid option", {
  read: "img-alt img-bottom img-top link link-type name ref-type",
  harmless: `align animate chevron child-* class class-* click-parent color columns expand gutter icon img-background
    link-alt margin new-set open outline padding reverse selected shadow show style sync sync-group text-align tooltip
    width`,
});

function lenient(run: Directive["run"]): Directive {
  return { argument: "optional", options: OPTIONS, content: "optional", run };
}

const tabSet: Directive = {
  options: OPTIONS,
  content: "required",
  run({ content, origin }, document) {
    const children = document.blocks(content).map((block): Block => {
      if (block.type !== "listing") return block;
      return { type: "division", roles: ["tab"], title: [text(block.lang ?? "", origin)], children: [block], origin };
    });
    return [{ type: "division", roles: ["tabs"], children, origin }];
  },
};

const tab = lenient((call, document) => [
  {
    type: "division",
    roles: ["tab"],
    title: titleOf(call, document),
    children: document.blocks(call.content),
    origin: call.origin,
  },
]);

/** The argument is a language, optionally followed by a label. */
const codeTab = lenient(({ argument, content, origin }) => {
  const [language = "", ...label] = argument.split(" ");
  const children = [listingOf(content, languageNamed(language), origin)];
  return [{ type: "division", roles: ["tab"], title: [text(label.join(" ") || language, origin)], children, origin }];
});

const panel = lenient((call, document) => {
  const { options, origin } = call;
  const target = options.get("link");
  const title = target
    ? linkFrom(call.argument, target, options.get("link-type"), call, document)
    : titleOf(call, document);
  // Lines of `^^^` and `+++` separate a card's header and footer from its body.
  const content = call.content.map((line) => (/^(?:\^{3,}|\+{3,})$/.test(line.text) ? { ...line, text: "" } : line));
  const picture = (option: string): Block[] => {
    const argument = options.get(option);
    const own = new Map([["alt", options.get("img-alt") ?? ""]]);
    return argument ? image.run({ ...call, argument, options: own }, document) : [];
  };
  const children = [...picture("img-top"), ...document.blocks(content), ...picture("img-bottom")];
  return [{ type: "sidebar", title, children, origin }];
});

const layout = lenient(({ content }, document) => document.blocks(content));

function button(type: string): Directive {
  return lenient((call, document) => {
    const words = call.content.map((line) => line.text).join(" ");
    const kind = call.options.get("ref-type") ?? type;
    return [{ type: "paragraph", children: linkFrom(words, call.argument, kind, call, document), origin: call.origin }];
  });
}

function linkFrom(words: string, target: string, type = "url", { origin }: Call, document: Document): Inline[] {
  if (type === "url") return [{ type: "link", url: target, children: [text(words || target, origin)], origin }];
  return interpret(
    type === "doc" || type === "ref" ? type : "any",
    words ? `${words} <${target}>` : target,
    origin,
    document,
  );
}

export const DESIGN_DIRECTIVES: Directives = {
  "button-link": button("url"),
  "button-ref": button("any"),
  card: panel,
  "card-carousel": layout,
  "code-tab": codeTab,
  collapse: panel,
  div: layout,
  dropdown: panel,
  grid: layout,
  "grid-item": layout,
  "grid-item-card": panel,
  "group-tab": tab,
  tab,
  "tab-item": tab,
  "tab-set": tabSet,
  "tab-set-code": tabSet,
  tabs: tabSet,
  toggle: panel,
};

/** An icon only decorates the words beside it. */
const icon: Role = () => [];
const badges = ["bdg", ...COLOURS.flatMap((colour) => [`bdg-${colour}`, `bdg-${colour}-line`])];

export const DESIGN_ROLES: Roles = {
  ...Object.fromEntries(["octicon", "fa", "fab", "far", "fas", "material-regular"].map((name) => [name, icon])),
  ...Object.fromEntries(badges.map((name) => [name, styled("strong")])),
};
