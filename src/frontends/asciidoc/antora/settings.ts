/** The keys of a playbook and of `antora.yml` that bdoc reads or can ignore. Any other key gets a warning. */
import { SettingTable } from "../../../plugin/setting-table.js";
import type { Reporter } from "../../../source/diagnostics.js";
import type { Playbook } from "./playbook.js";
import type { Setting } from "./yaml.js";

const PLAYBOOK = new SettingTable("the playbook's key", {
  read: `antora.extensions asciidoc.attributes asciidoc.extensions content.edit_url content.sources.edit_url
    content.sources.start_path content.sources.start_paths content.sources.url site.start_page site.title site.url
    urls.html_extension_style urls.latest_prerelease_version_segment urls.latest_version_segment
    urls.latest_version_segment_strategy`,
  harmless: `asciidoc.sourcemap content.sources.worktrees content.worktrees git network output runtime site.keys ui
    urls.redirect_facility`,
});

/** The keys under `ext` belong to extensions. An unsupported extension gets its own warning. */
const DESCRIPTOR = new SettingTable("the component's key", {
  read: "asciidoc.attributes display_version ext name nav prerelease start_page title version",
});

const GROUPS = ["antora", "asciidoc", "content", "content.sources", "site", "urls"];

export function reportPlaybook({ settings, sources }: Playbook, report: Reporter): void {
  reportKeys(settings, "", PLAYBOOK, report);
  for (const source of settings.get("content", "sources").items) {
    const url = source.get("url");
    const { line, column } = source.origin;
    if (sources.some(({ settings: { origin } }) => origin.line === line && origin.column === column)) continue;
    const message = `bdoc fetches nothing and finds no component of "${url.text}" here, so the site lacks its pages`;
    report.warning(url.origin, "unread-setting", message);
  }
}

export function reportDescriptor(descriptor: Setting, report: Reporter): void {
  reportKeys(descriptor, "", DESCRIPTOR, report);
  const version = descriptor.get("version");
  if (version.scalar !== true && version.entries.length === 0) return;
  const message = "bdoc takes no version from a Git branch, so the addresses have none; write the version here";
  report.warning(version.origin, "unread-setting", message);
}

function reportKeys(group: Setting, prefix: string, table: SettingTable, report: Reporter): void {
  for (const [key, value] of group.entries) {
    const name = prefix + key.replace(/-|(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
    if (GROUPS.includes(name)) for (const item of value.items) reportKeys(item, `${name}.`, table, report);
    else if (isDefaultBehaviour(name, value)) continue;
    else if (!/\.(?:branches|tags)$/.test(name)) table.check(name, value.origin, report);
    else report.warning(value.origin, "unread-setting", `bdoc builds the working tree only, and no other ${key}`);
  }
}

/** Whether a value asks only for what bdoc does anyway. It builds the working tree, which is one branch. */
function isDefaultBehaviour(name: string, { items, texts }: Setting): boolean {
  if (name.endsWith(".branches") && texts.length === 1) return !/[*{,]/.test(texts[0] ?? "");
  return items.length === 0 || (name === "site.robots" && texts[0] === "allow");
}
