/** The features of a docs target that bdoc reads or can ignore. Any other feature gets a warning. */
import { SettingTable } from "../../plugin/setting-table.js";
import type { Reporter } from "../../source/diagnostics.js";
import { type Property, valuesOf } from "./targets.js";

/** `conditional` and some of AutoIndex's and Docca's features have notes of their own. */
const FEATURES = new SettingTable("the b2 feature", {
  read: `asciidoctor-attribute asciidoctor-doctype auto-index* conditional dependency docca:* doxygen:param flags format
    implicit-dependency include location name prefix quickbook-define reftitle xsl:param`,
  // A project's requirements also reach the targets that compile its examples.
  harmless: `address-model asciidoctor-backend build catalog cflags cxxflags cxxstd* debug-symbols define docutils*
    doxygen.* doxygen:xml-imagedir exception-handling install-* library link linkflags optimization pythonpath
    quickbook-indent quickbook-line-width quickbook-strict-mode rtti runtime-link source tag target-os threading toolset
    use variant visibility warnings* xsl:path`,
});

export function checkFeatures(properties: readonly Property[], report: Reporter): void {
  for (const { feature, origin } of properties) FEATURES.check(feature, origin, report);
}

/** The AsciiDoc attributes that `<asciidoctor-doctype>` and Asciidoctor's own flags set. */
export function attributesFromFeatures(properties: readonly Property[]): Record<string, string> {
  const flags = valuesOf(properties, "flags").join(" ");
  const given = [...flags.matchAll(/(?:^|\s)(?:-a\s*|--attribute[= ])([\w-]+!?)=?(\S*)/g)];
  const doctypes = valuesOf(properties, "asciidoctor-doctype").map((type) => ["doctype", type]);
  return Object.fromEntries([...doctypes, ...given.map(([, name, value]) => [name, value])]);
}
