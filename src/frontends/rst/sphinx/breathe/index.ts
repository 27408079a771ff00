/** Breathe's directives, which put declarations that Doxygen has read into a page. */
import type { Entity } from "../../../../ast/api.js";
import type { Block, Section } from "../../../../ast/nodes.js";
import { SettingTable } from "../../../../plugin/setting-table.js";
import type { Origin } from "../../../../source/origin.js";
import { type Directive, DirectiveFault, type Directives } from "../../directives/call.js";
import type { Document } from "../../document.js";
import { oneLine } from "../../inlines/syntax.js";
import type { Conf } from "../conf.js";
import { EXHALE_DIRECTIVE } from "../exhale.js";
import { type Declaration, Declarations, isTopic } from "./declarations.js";
import { isInSections, type Options, selected } from "./members.js";
import { Placement } from "./placement.js";

const OPTIONS = new SettingTable("Breathe's option", {
  read: `content-only desc-only inner members members-only no-link no-title outline private-members protected-members
    sections sort undoc-members`,
  harmless: "allow-dot-graphs path project show",
});

const KINDS: Record<string, Entity["kind"][]> = {
  class: ["class"],
  concept: ["variable"],
  define: ["macro"],
  enum: ["enum"],
  enumvalue: ["enumerator"],
  function: ["function"],
  interface: ["class"],
  struct: ["class"],
  typedef: ["typedef"],
  union: ["class"],
  variable: ["variable", "constant"],
};

/** Breathe shows all members of a union, a file or the whole index. */
const ALL_MEMBERS = ["members", "protected-members", "private-members", "undoc-members"];
const EXHALES_MEMBERS = ["members", "protected-members", "undoc-members"];

interface Request {
  name: string;
  options: Options;
  origin: Origin;
  document: Document;
}

/** Returns `undefined` if Doxygen found nothing with that name. */
type BlockMaker = (request: Request) => Block[] | undefined;

function directive(show: BlockMaker, defaults: string[]): Directive {
  return {
    argument: "optional",
    options: OPTIONS,
    content: "optional",
    run({ argument, options: given, content, origin }, document) {
      const options = new Map([...defaults.map((name) => [name, ""] as const), ...given]);
      const blocks = show({ name: oneLine(argument), options, origin, document });
      if (!blocks) throw new DirectiveFault("names nothing that Doxygen finds in the headers");
      return [...blocks, ...document.blocks(content)];
    },
  };
}

/** Makes the directives. All the pages of a project share them. */
export function breatheDirectives(reference: Block[], conf: Conf): Directives {
  const declarations = new Declarations(reference);
  const { outermost, headers } = declarations;
  const placement = new Placement(conf.flag("breathe_show_include") ?? true);

  const listed = (members: Declaration[], { options, origin, document }: Request): Block[] => {
    const shown = options.has("desc-only")
      ? []
      : members.filter(({ entity }) => isInSections(entity, undefined, options));
    if (options.has("sort")) shown.sort((a, b) => a.name.localeCompare(b.name, "en"));
    return placement.inPlace(shown, options, origin, document);
  };
  const described = (text: Entity["children"], { options, origin, document }: Request): Block[] =>
    options.has("outline") ? [] : placement.text(text, origin, document);
  const titled = ({ id, title }: Section, children: Block[], { options, origin }: Request): Block[] => {
    const isBare = options.has("content-only") || options.has("no-title");
    return [{ type: "division", id: placement.claim(id), title: isBare ? undefined : title, children, origin }];
  };
  const groupBlocks = (group: Section, request: Request): Block[] => {
    const { options } = request;
    const text = options.has("content-only") ? [] : described(group.children, request);
    const inner = options.has("inner") ? group.children.filter(isTopic) : [];
    const isWanted = ({ entity: { access } }: Declaration): boolean => !access || options.has(`${access}-members`);
    const members = listed(declarations.membersOf(group).filter(isWanted), request);
    return titled(group, [...text, ...members, ...inner.flatMap((each) => groupBlocks(each, request))], request);
  };

  const group: BlockMaker = (request) => {
    const found = declarations.topic("group", request.name);
    return found && groupBlocks(found, request);
  };
  const page: BlockMaker = (request) => {
    const found = declarations.topic("page", request.name);
    return found && titled(found, described(found.children, request), request);
  };
  const namespace: BlockMaker = (request) => {
    const openings = declarations.openingsOf(request.name);
    if (openings.length === 0) return undefined;
    const text = openings.find(({ children }) => children.some(({ type }) => type !== "entity"))?.children ?? [];
    const members = outermost.filter(({ scopes }) => scopes.some((scope) => openings.includes(scope)));
    return [...(request.options.has("content-only") ? [] : described(text, request)), ...listed(members, request)];
  };
  const file: BlockMaker = (request) => {
    const { name, options } = request;
    const found = headers.filter(
      (header) => `/${header.name}`.endsWith(`/${name}`) || name.endsWith(`/${header.name}`),
    );
    const blocksOf = (header: Entity): Block[] => {
      const members = outermost.filter((each) => each.header === header.name);
      return [...described(selected(header, options).children, request), ...listed(members, request)];
    };
    return found.length > 0 ? found.flatMap(blocksOf) : undefined;
  };
  const index: BlockMaker = (request) => (outermost.length > 0 ? listed(outermost, request) : undefined);
  const named =
    (kinds: Entity["kind"][]): BlockMaker =>
    (request) => {
      const found = declarations.named(request.name, kinds);
      return found.length > 0 ? listed(found, request) : undefined;
    };
  const exhale: BlockMaker = ({ options, origin, document }) => placement.onPages(outermost, options, origin, document);

  const usual = conf.strings("breathe_default_members");
  const ofKinds = Object.entries(KINDS).map(([name, kinds]) => [
    `doxygen${name}`,
    directive(named(kinds), name === "union" ? ALL_MEMBERS : usual),
  ]);
  return {
    ...Object.fromEntries(ofKinds),
    autodoxygenfile: directive(file, ALL_MEMBERS),
    autodoxygenindex: directive(index, ALL_MEMBERS),
    doxygenfile: directive(file, ALL_MEMBERS),
    doxygengroup: directive(group, usual),
    doxygenindex: directive(index, ALL_MEMBERS),
    doxygennamespace: directive(namespace, usual),
    doxygenpage: directive(page, []),
    [EXHALE_DIRECTIVE]: directive(exhale, EXHALES_MEMBERS),
  };
}
