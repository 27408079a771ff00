/** The files that style a site: those of `themes/site`, their fonts, and the user's own. */
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { SiteSettings } from "../../plugin/settings.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import { portableRelative, shippedFile } from "../../util/paths.js";
import { ASSETS, urlEncoded } from "./addresses.js";
import { stylesheetFiles } from "./stylesheets.js";

export interface Theme {
  files: OutputFile[];
  /** URLs from the site's root. */
  stylesheets: string[];
  logo?: string;
}

/** `origin` is where to report a file of the user's that can't be read. */
export function loadTheme(context: Context, origin: Origin, hasMath: boolean): Theme {
  const { settings, files: reader } = context;
  const files: OutputFile[] = [
    { path: `${ASSETS}/site.css`, content: () => sources("styles").join("\n") + accents(settings.site) },
    { path: `${ASSETS}/site.js`, content: script },
    { path: `${ASSETS}/search.js`, content: () => readFileSync(shippedFile("dist", "browser", "search.js")) },
    ...packageFiles("common"),
    ...(hasMath || settings.portal ? packageFiles("math") : []),
  ];

  const addUserFile = (file: string, name: string): string[] => {
    const bytes = reader.readBytes(file, origin);
    if (bytes) files.push({ path: `${ASSETS}/${name}`, content: () => bytes });
    return bytes ? [urlEncoded(`${ASSETS}/${name}`)] : [];
  };
  const addUserSheet = (file: string, index: number): string[] => {
    const address = `${ASSETS}/extra-${index + 1}.css`;
    const own = stylesheetFiles(file, address, origin, context);
    files.push(...own);
    return own.length > 0 ? [address] : [];
  };
  const { logo, css } = settings.site;
  return {
    files,
    stylesheets: [...(hasMath ? [`${ASSETS}/math.css`] : []), `${ASSETS}/site.css`, ...css.flatMap(addUserSheet)],
    logo: logo && addUserFile(logo, `logo${path.extname(logo)}`)[0],
  };
}

/** The files of other packages that `scripts/build.js` has gathered in a folder of `dist/assets`. */
function packageFiles(group: "common" | "math"): OutputFile[] {
  const folder = shippedFile("dist", "assets", group);
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map(({ parentPath, name }) => path.join(parentPath, name)).sort();
  return files.map((copyOf) => ({ path: `${ASSETS}/${portableRelative(folder, copyOf)}`, copyOf }));
}

function sources(folder: "styles" | "scripts"): string[] {
  const names = readdirSync(shippedFile("themes", "site", folder)).filter((name) => /\.(css|js)$/.test(name));
  return names.sort().map((name) => readFileSync(shippedFile("themes", "site", folder, name), "utf8"));
}

/** Joins the scripts, since `file://` cannot load modules. Each gets a block scope, and they share `bdoc`. */
function script(): string {
  const blocks = sources("scripts").map((source) => `{\n${source}}\n`);
  return `"use strict";\nconst bdoc = { assets: new URL(".", document.currentScript.src) };\n${blocks.join("")}`;
}

function accents({ accent, accentDark }: SiteSettings): string {
  const dark = accentDark ?? (accent && `color-mix(in oklab, ${accent} 45%, white)`);
  return [accent && `:root { --accent-light: ${accent}; }\n`, dark && `:root { --accent-dark: ${dark}; }\n`].join("");
}
