import path from "node:path";
import type { Component } from "../../../frontends/asciidoc/antora/component.js";
import { inRepository } from "../../../frontends/asciidoc/antora/folders.js";
import type { Inventory } from "../../../plugin/settings.js";
import type { SourceReader } from "../../../source/reader.js";

/** The tag files extension ships this file, so it exists if the project's npm packages are installed. */
const STANDARD_LIBRARY =
  "node_modules/@cppalliance/antora-cpp-tagfiles-extension/lib/cpp_tagfiles/cppreference-doxygen-web.tag.xml";

/** The tag files in which `cpp:` looks for names from outside the library. */
export function tagFilesOf(component: Component, files: SourceReader): Inventory[] {
  const { origin } = component.descriptors[0];
  const named = component.tagFileSettings
    .flatMap((settings) => settings.get("files").items)
    .map((entry) => {
      const [name, home] = [entry.get("file").text ?? "", path.dirname(entry.origin.file)];
      const file =
        entry.origin.file === component.playbook?.file ? path.resolve(home, name) : inRepository(name, home, files);
      return { origin: entry.origin, file, url: entry.get("base_url").text ?? "" };
    });
  const homes = [origin.file, component.playbook?.file ?? origin.file].map((file) => path.dirname(file));
  const standard = files.find(STANDARD_LIBRARY, homes);
  return standard ? [...named, { origin, file: standard, url: "https://en.cppreference.com/w/" }] : named;
}
