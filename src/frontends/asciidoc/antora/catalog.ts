import path from "node:path";
import { startOf } from "../../../source/origin.js";
import type { SourceReader } from "../../../source/reader.js";
import { groupedBy } from "../../../util/groups.js";
import { Component, identityOf, siteFolderOf } from "./component.js";
import { type Playbook, playbookFor } from "./playbook.js";
import type { ResourceId } from "./resource-id.js";
import { DESCRIPTOR } from "./signs.js";
import { Setting } from "./yaml.js";

/** A component, and the other components of its playbook, which its resource ids can refer to. */
export class Catalog {
  readonly playbook: Playbook | undefined;
  /** In the playbook's order. */
  readonly components: Component[];
  readonly own: Component;

  /** `others` lists the descriptors of more components that are built together with this one. */
  constructor(descriptor: string, others: readonly string[], files: SourceReader) {
    this.playbook = playbookFor(path.dirname(descriptor), files);
    const listed = this.playbook?.sources.map(({ folder }) => path.join(folder, DESCRIPTOR)) ?? [];
    const sources = [...new Set([...listed, descriptor, ...others])];
    const descriptors = sources.flatMap((file) => files.read(file, startOf(file)) ?? []).map(Setting.of);
    this.components = [...groupedBy(descriptors, identityOf).values()].map(
      (parts) => new Component(parts as [Setting], this.playbook, files),
    );
    this.own = this.components.find((one) =>
      one.descriptors.some(({ origin }) => origin.file === descriptor),
    ) as Component;
    for (const component of this.components) if (component.version !== "") this.#assignSegments(component);
  }

  /** Applies the playbook's URL segments, such as `stable`, for the latest release and a newer prerelease. */
  #assignSegments(component: Component): void {
    const urls = this.playbook?.settings.get("urls");
    const [newest] = this.#versionsOf(component.name);
    const isLatest = component === this.#latest(component.name);
    if (!isLatest && !(component === newest && component.setting("prerelease").scalar)) return;
    const segment = urls?.get(isLatest ? "latest_version_segment" : "latest_prerelease_version_segment").text;
    const strategy = urls?.get("latest_version_segment_strategy").text;
    if (segment === undefined) return;
    if (strategy === "redirect:from") component.aliasSegment = segment || undefined;
    else component.versionSegment = segment;
    if (strategy === "redirect:to") component.aliasSegment = component.version;
  }

  componentOf({ component, version }: ResourceId): Component | undefined {
    if (version === undefined) return this.#latest(component);
    return this.components.find(({ identity }) => identity === `${version}@${component}`);
  }

  /** The address of a resource. An alias may name a component or a version that no longer exists. */
  addressOf(id: ResourceId): string {
    const folder = siteFolderOf(id.component, id.version ?? "", id.module);
    return this.componentOf(id)?.addressOf(id) ?? this.own.addressOf(id, folder);
  }

  /** A component's title, with its version if the site has several versions. */
  titleOf(component: Component): string {
    const isAlone = this.components.every((other) => other === component || other.name !== component.name);
    return isAlone ? component.title : `${component.title} ${component.displayVersion}`;
  }

  idOf(file: string): ResourceId | undefined {
    return [this.own, ...this.components].map((component) => component.idOf(file)).find(Boolean);
  }

  /** A component's latest version: an unversioned one, or else the highest release, or else a prerelease. */
  #latest(name: string): Component | undefined {
    const rank = (component: Component): number =>
      component.setting("prerelease").scalar ? 2 : Number(component.version !== "");
    return this.#versionsOf(name).sort((a, b) => rank(a) - rank(b))[0];
  }

  /** The highest first. */
  #versionsOf(name: string): Component[] {
    return this.components
      .filter((component) => component.name === name)
      .sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }));
  }
}
