/** The lists on a portal's front page: its projects by name, and by category. */
import type { Block, DefinitionItem, Inline, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import { groupedBy } from "../../../util/groups.js";

/** One line of the front page. */
export interface Listed {
  name: string;
  /** Relative to the site's root. */
  url: string;
  description?: string;
  categories: string[];
  /** The oldest supported C++ standard, such as `C++11`. */
  standard?: string;
  /** Another name for the project in the search. */
  alias?: string;
  /** Whether the site has none of the project's pages. */
  isUnbuilt?: boolean;
}

/** Two names of a category are the same if they differ only in case, punctuation or a plural's ending. */
function categoryKey(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}+#]+/gu) ?? [name];
  return words.map((word) => word.replace(/(?<=..)(?:ies|y)$/, "i").replace(/(?<=..[^s])s$/, "")).join("");
}

export function projectLists(listed: Listed[], origin: Origin): Block[] {
  const section = (id: string, title: string, children: Block[]): Section => {
    return { type: "section", kind: "section", id, title: [text(title, origin)], children, origin };
  };
  const memberships = listed.flatMap((line) => line.categories.map((category) => ({ line, category })));
  const categories = [...groupedBy(memberships, ({ category }) => categoryKey(category)).values()]
    .map((same) => ({ name: commonest(same.map(({ category }) => category)), lines: same.map(({ line }) => line) }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"))
    .map(({ name, lines }) =>
      section(`category-${name.replace(/\s+/g, "-")}`, name, [listOf([...new Set(lines)], origin)]),
    );
  const all = listOf(listed, origin);
  // Each category is a section of the page itself, so that the outline shows them all, unfolded.
  return categories.length === 0 ? [all] : [section("by-name", "By name", [all]), ...categories];
}

function commonest(spellings: string[]): string {
  const [most = []] = [...groupedBy(spellings, (spelling) => spelling).values()].sort((a, b) => b.length - a.length);
  return most[0] ?? "";
}

function listOf(listed: Listed[], origin: Origin): Block {
  const label = (role: string, words: string | false | undefined): Inline[] =>
    words ? [text(" ", origin), { type: "span", roles: [role], children: [text(words, origin)], origin }] : [];
  const item = ({ name, url, description, standard, isUnbuilt }: Listed): DefinitionItem => {
    const link: Inline = { type: "link", url, children: [text(name, origin)], origin };
    const labels = [...label("project-standard", standard), ...label("project-unbuilt", isUnbuilt && "not built")];
    const summary: Block[] = description ? [{ type: "paragraph", children: [text(description, origin)], origin }] : [];
    return {
      type: "definitionItem",
      children: [
        { type: "term", children: [link, ...labels], origin },
        { type: "description", children: summary, origin },
      ],
      origin,
    };
  };
  return { type: "definitionList", roles: ["projects"], children: listed.map(item), origin };
}
