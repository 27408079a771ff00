/** Adds links from documented entities to their declarations in the headers. */
import path from "node:path";
import type { Division, Node, Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import type { Context } from "../../plugin/types.js";
import { editUrlOf } from "../../source/edit-url.js";
import { foldersUpFrom, isInside } from "../../util/paths.js";

/** `edit-url` covers only the project's own repository, so headers outside it get no link. */
export function addSourceLinks(document: Section, { settings: { root, site }, files }: Context): void {
  const { editUrl } = site;
  if (editUrl === undefined) return;
  const hasGit = (folder: string): boolean =>
    files.isFolder(path.join(folder, ".git")) || files.isFile(path.join(folder, ".git"));
  const repository = [...foldersUpFrom(root)].find(hasGit);
  walk(document, (node) => {
    if (!isFromHeader(node) || (repository !== undefined && !isInside(repository, node.origin.file))) return;
    const { origin } = node;
    const link = {
      type: "link" as const,
      url: editUrlOf(editUrl, root, origin),
      children: [text("Source", origin)],
      origin,
    };
    node.children.unshift({ type: "paragraph", roles: ["api-source"], derived: true, children: [link], origin });
  });
}

/** Only Doxygen's entities have keys. */
function isFromHeader(node: Node): node is Section | Division {
  const { type, defines } = node;
  return (
    (type === "section" || type === "division") && defines?.key !== undefined && defines.declaredAs !== "namespace"
  );
}
