import path from "node:path";
import { Catalog } from "../../../frontends/asciidoc/antora/catalog.js";
import type { Component } from "../../../frontends/asciidoc/antora/component.js";
import { type Playbook, playbooksIn } from "../../../frontends/asciidoc/antora/playbook.js";
import { DESCRIPTOR } from "../../../frontends/asciidoc/antora/signs.js";
import type { DocumentSettings } from "../../../plugin/settings.js";
import { isInside, portableRelative } from "../../../util/paths.js";
import { defaultOutput } from "../../output.js";
import { plainDocument } from "../../plan.js";
import type { FoundPlan, LayoutContext } from "../layout.js";
import { mrDocsJobs } from "./mrdocs.js";
import { tagFilesOf } from "./tag-files.js";

/** The components in `place`, which is the project's root or its folder of docs. */
export function planIn(place: string, root: string, context: LayoutContext): FoundPlan | undefined {
  const { files } = context;
  const own = path.join(place, DESCRIPTOR);
  const listed = playbooksIn(place, files)[0]?.sources.map(({ folder }) => path.join(folder, DESCRIPTOR)) ?? [];
  const descriptors = files.isFile(own) && !listed.includes(own) ? [own, ...listed] : listed;
  const [first] = descriptors;
  if (first === undefined) return undefined;
  const catalog = new Catalog(first, descriptors, files);
  const components = catalog.components.filter((one) => descriptors.includes(one.descriptors[0].origin.file));
  const { playbook } = catalog;
  const url = playbook?.settings.get("site", "url").text;
  const what =
    components.length > 1
      ? `${components.length} Antora components`
      : `the Antora component ${portableRelative(root, first)}`;
  return {
    documents: components.map((component) => documentOf(component, context)),
    title: components.length > 1 ? playbook?.settings.get("site", "title").text : catalog.own.title,
    output: defaultOutput(place),
    site: { css: [], url: url && /^https?:/.test(url) ? url : undefined, editUrl: playbook && editUrl(playbook, root) },
    found: playbook ? `${what}, with the playbook ${portableRelative(root, playbook.file)}` : what,
  };
}

function documentOf(component: Component, context: LayoutContext): DocumentSettings {
  const source = component.descriptors[0].origin.file;
  // The author supplies the navigation, so bdoc adds no tables of contents.
  return {
    ...plainDocument(source),
    format: "antora",
    options: { contentsDepth: 0 },
    api: mrDocsJobs(component, context),
    inventories: tagFilesOf(component, context.files),
  };
}

/** Antora's `{path}` starts at the repository, and bdoc's at the project. Its other placeholders need Git. */
function editUrl({ settings, sources: [source] }: Playbook, root: string): string | undefined {
  const pattern = source?.settings.get("edit_url").text ?? settings.get("content", "edit_url").text;
  if (!source || !pattern || !isInside(source.repository, root)) return undefined;
  const url = pattern.replace("{refname}", "HEAD");
  if (/\{(?!path\})/.test(url)) return undefined;
  return url.replace("{path}", path.posix.join(portableRelative(source.repository, root), "{path}"));
}
