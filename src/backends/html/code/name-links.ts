/** Links the names in one page's C++ to their reference: the project's own, or cppreference's. */

import type { Inline, Link, Listing, Node } from "../../../ast/nodes.js";
import { type Page, walkPage } from "../../../ast/outline.js";
import { textOf } from "../../../ast/text.js";
import { localNamesIn } from "../../../cpp/local-names.js";
import { blankAllButNames } from "../../../cpp/tokens.js";
import { languageOf, tokenKindOf } from "../../highlight/index.js";
import { type DocumentedNames, scopeOf } from "./documented-names.js";
import { standardUrl } from "./standard-names.js";

/** Skips numbers and members after a dot, and captures each other name with its scopes. */
const NAME = /(?:\.|->|>::)[ \t]*[\w:]+|\d\w*|([A-Za-z_]\w*(?:::[A-Za-z_]\w*)*)/g;
const LONGEST_CODE = 100_000;
const ROLES = ["name"];

/** A range of the code, and the link to put around it. */
interface Span {
  start: number;
  end: number;
  link: Pick<Link, "type" | "url"> | { type: "crossReference"; target: string };
}

export class NameLinks {
  #local: { declared: Set<string>; usesStd: boolean } | undefined;

  constructor(
    private readonly names: DocumentedNames,
    private readonly page: Page,
  ) {}

  /** `code` is the listing's children, highlighted. A synopsis has links to the project's names already. */
  inListing(listing: Listing, code: Inline[]): Inline[] {
    return languageOf(listing) === "cpp"
      ? this.#linked(code, listing.kind === undefined ? "listing" : "synopsis")
      : code;
  }

  inProse(code: Inline[]): Inline[] {
    return this.#linked(code, "prose");
  }

  #linked(whole: Inline[], place: "listing" | "synopsis" | "prose"): Inline[] {
    if (this.names.isEmpty && !textOf(whole).includes("std::")) return whole;
    const code = whole.map((node) =>
      node.type === "span" ? { ...node, children: this.#linked(node.children, place) } : node,
    );
    const text = textOf(code);
    const spans: Span[] = [];
    for (const { 1: name, index: start } of text.length > LONGEST_CODE ? [] : blankAllButNames(text).matchAll(NAME)) {
      if (name === undefined) continue;
      // `std::string::npos` has a link on `std::string`.
      for (let known = name; known !== ""; known = scopeOf(known)) {
        const end = start + known.length;
        const link = known.startsWith("std::")
          ? standardLink(known)
          : place !== "synopsis" && this.#ownLink(known, text.charAt(end), place);
        if (link) spans.push({ start, end, link });
        if (link) break;
      }
    }
    return spans.length > 0 ? withLinks(code, spans) : code;
  }

  #ownLink(name: string, next: string, place: "listing" | "prose"): Span["link"] | undefined {
    const found = this.names.find(name);
    if (!found || found.target.node === this.page.section) return undefined;
    if (!name.includes("::")) {
      const { kind } = found.definition;
      const isCalled = next === "(" || next === "<";
      // A name without an underscore may be the user's variable, or a template parameter named after a concept.
      const isPlainWord = !name.includes("_");
      if (isPlainWord && (kind === "variable" || (kind === "concept" && place === "listing"))) return undefined;
      if (isPlainWord && kind === "function" && !isCalled) return undefined;
      if (this.#mayBeShadowed(name)) return undefined;
    }
    return { type: "crossReference", target: found.id };
  }

  /** Whether the name may mean something else here: a local declaration, a class member, or a name in `std`. */
  #mayBeShadowed(name: string): boolean {
    this.#local ??= localScopeOf(this.page);
    const { declared, usesStd } = this.#local;
    const subject = this.page.section.defines?.name;
    if (declared.has(name) || (usesStd && standardUrl(name))) return true;
    return subject !== undefined && this.names.memberNear(subject, name) !== undefined;
  }
}

function standardLink(name: string): Span["link"] | undefined {
  const url = standardUrl(name.slice("std::".length));
  return url === undefined ? undefined : { type: "link", url };
}

function localScopeOf(page: Page): { declared: Set<string>; usesStd: boolean } {
  const declared = new Set<string>();
  let usesStd = false;
  walkPage(page, (node: Node) => {
    if (node.type !== "listing" && node.type !== "inlineCode") return undefined;
    const text = textOf(node.children).slice(0, LONGEST_CODE);
    for (const name of localNamesIn(text)) declared.add(name);
    usesStd ||= text.includes("using namespace std");
    return "skip";
  });
  return { declared, usesStd };
}

/** Wraps each span in its link. Skips a span that overlaps anything but plain code, such as an author's link. */
function withLinks(code: readonly Inline[], spans: readonly Span[]): Inline[] {
  const result: Inline[] = [];
  let next = 0;
  let offset = 0;
  /** The pieces collected for the current span. */
  let open: Inline[] = [];
  for (const node of code) {
    const start = offset;
    offset += node.type === "text" ? node.value.length : textOf([node]).length;
    if (node.type !== "text" || node.id !== undefined || tokenKindOf(node) === "comment") {
      result.push(...open, node);
      open = [];
      while ((spans[next]?.start ?? offset) < offset) next++;
      continue;
    }
    for (let done = start; done < offset; ) {
      const span = spans[next];
      const isInside = span !== undefined && span.start <= done;
      const stop = Math.min(offset, isInside ? span.end : (span?.start ?? offset));
      const piece =
        stop - done === offset - start ? node : { ...node, value: node.value.slice(done - start, stop - start) };
      (isInside ? open : result).push(piece);
      done = stop;
      if (!isInside || stop < span.end) continue;
      result.push({ ...span.link, roles: ROLES, children: open, origin: node.origin });
      open = [];
      next++;
    }
  }
  return result;
}
