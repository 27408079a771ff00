/** The files that Doxygen copies beside its pages, where authors link to them by their bare names. */
import path from "node:path";
import type { Section } from "../../../ast/nodes.js";
import { isRelativeUrl, splitUrl } from "../../../ast/urls.js";
import { walk } from "../../../ast/walk.js";
import type { SourceReader } from "../../../source/reader.js";
import { groupedBy } from "../../../util/groups.js";
import type { Inputs } from "./inputs.js";

const DEEPEST_IMAGE = 8;

export function findAttachments(document: Section, inputs: Inputs, files: SourceReader): void {
  const extras = inputs.paths("HTML_EXTRA_FILES").filter((file) => files.isFile(file));
  document.attachments = extras.map((file) => ({ path: path.basename(file), file }));
  const places = [...inputs.paths("IMAGE_PATH"), ...extras];
  const copied = places.flatMap((place) => (files.isFile(place) ? place : files.under(place, DEEPEST_IMAGE)));
  const byName = groupedBy(copied, (file) => path.basename(file));
  walk(document, (node) => {
    if ((node.type !== "image" && node.type !== "link") || !isRelativeUrl(node.url)) return;
    const wanted = splitUrl(node.url).file;
    const name = path.posix.basename(wanted);
    const sameName = byName.get(name) ?? [];
    const listed = sameName.find((file) => file.endsWith(path.normalize(`/${wanted}`))) ?? sameName[0];
    if (node.type === "link") node.file = wanted === name ? listed : undefined;
    else if (listed) Object.assign(node, { url: name, file: listed });
    else node.file = files.find(wanted, [path.dirname(node.origin.file), inputs.workingFolder]);
  });
}
