// A bdoc plugin that ends each page with links to the pages that link to it.
// Copy it beside bdoc.toml, and add: plugins = ["backlinks.js"]
import { textOf, walk } from "bdoc";

const isPage = (node) => node.type === "section" && node.address !== undefined;

/** For each page, the other pages that link into it. Only a late pass can tell, since it needs pages and targets. */
function referrersOf(tree) {
  const pageById = new Map();
  const links = [];
  walk(tree, (node, ancestors) => {
    // Tables of contents link to everything, and say nothing.
    if (node.type === "contents") return "skip";
    const page = isPage(node) ? node : ancestors.findLast(isPage);
    if (node.id !== undefined) pageById.set(node.id, page);
    if (node.type === "crossReference") links.push({ from: page, target: node.target });
  });
  const referrers = new Map();
  for (const { from, target } of links) {
    const to = pageById.get(target);
    if (to && to !== from) referrers.set(to, (referrers.get(to) ?? new Set()).add(from));
  }
  return referrers;
}

function backlinks(pages, origin) {
  const text = (value) => ({ type: "text", value, origin });
  const link = ({ id, title }) => ({ type: "crossReference", target: id, children: [text(textOf(title))], origin });
  const children = [...pages].flatMap((page, index) => [text(index === 0 ? "Linked from: " : ", "), link(page)]);
  return { type: "paragraph", derived: true, children, origin };
}

/** @type {import("bdoc").Plugin} */
export default {
  latePasses: [
    () => (tree) => {
      for (const [page, referrers] of referrersOf(tree)) page.children.push(backlinks(referrers, page.origin));
    },
  ],
};
