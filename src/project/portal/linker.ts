/** Finds the targets of links by id and by C++ name, among all members. */
import { hashOf, urlEncoded } from "../../backends/html/addresses.js";
import type { LaterLink } from "../../plugin/portal.js";
import { NameTable } from "../../transforms/api/name-table.js";
import { addTo } from "../../util/groups.js";
import type { Destination } from "./drafts.js";
import type { MemberState } from "./members.js";
import { hasAnchor, type PageTargets } from "./targets.js";

interface Target {
  owner: MemberState;
  page: PageTargets;
  anchor: string | undefined;
  title?: string;
}

const WORD = /\w+/g;

export class Linker {
  readonly #byId = new Map<string, Target[]>();
  readonly #bySource = new Map<string, Target>();
  readonly #byName = new NameTable<Target>();

  constructor(states: MemberState[]) {
    // Index only the ids and names that links use. They are few, which keeps a build with no changes fast.
    const asked = new Set(states.flatMap(({ built }) => built?.laterLinks.map(({ target }) => target) ?? []));
    const words = new Set([...asked].flatMap((target) => target.match(WORD) ?? []));
    for (const owner of states) {
      for (const page of owner.built?.pages ?? []) {
        const { source, ids, names } = page;
        if (source && !this.#bySource.has(source)) this.#bySource.set(source, { owner, page, anchor: page.top });
        for (const [id, title] of ids) if (asked.has(id)) addTo(this.#byId, id, { owner, page, anchor: id, title });
        for (const [kind, name, anchor] of names) {
          if (words.has(name.match(WORD)?.at(-1) ?? "")) this.#byName.add({ kind, name }, { owner, page, anchor });
        }
      }
    }
  }

  destinationOf(link: LaterLink, from: MemberState): Destination | undefined {
    const target = link.kind
      ? this.#findByName(link, from)
      : (this.#findById(link, from) ?? this.#findByName(link, from));
    if (!target) return undefined;
    const { page, anchor, title } = target;
    const url = urlEncoded(page.address) + (anchor === undefined || anchor === page.top ? "" : hashOf(anchor));
    return { url, words: link.wordless ? title : undefined };
  }

  /** Finds a target by `source#anchor` or by id. An id that several members define, such as `intro`, is ambiguous. */
  #findById({ target }: LaterLink, from: MemberState): Target | undefined {
    const [, source = "", anchor] = /^(.+)#(.*)$/.exec(target) ?? [];
    const inSource = this.#bySource.get(source);
    if (inSource) return anchor ? anchoredIn(inSource, anchor) : { ...inSource, title: inSource.page.title };
    const candidates = this.#byId.get(target)?.filter(({ owner }) => owner !== from) ?? [];
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  #findByName({ kind = "class", target, scopes }: LaterLink, from: MemberState): Target | undefined {
    return this.#byName.find({ kind, name: target, scopes }).find(({ owner }) => owner !== from);
  }
}

/** Finds the anchor in the target's page or a later one, since one source file may produce several pages. */
function anchoredIn({ owner, page: first }: Target, anchor: string): Target | undefined {
  const pages = owner.built?.pages ?? [];
  const page = pages.slice(pages.indexOf(first)).find((each) => hasAnchor(each, anchor));
  return page && { owner, page, anchor };
}
