/** The files that style a site: those of `themes/site`, their fonts, and the user's own. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { SiteSettings } from "../../plugin/settings.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";
import { shippedFile } from "../../util/paths.js";
import { ASSETS, urlEncoded } from "./addresses.js";
import { stylesheetFiles } from "./stylesheets.js";

export interface Theme {
  files: OutputFile[];
  /** URLs from the site's root. */
  stylesheets: string[];
  logo?: string;
}

/** Files of other packages, by their names among the assets. */
const FONTS = {
  "fonts/inter.woff2": "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  "fonts/inter-italic.woff2": "@fontsource-variable/inter/files/inter-latin-wght-italic.woff2",
  "fonts/inter-greek.woff2": "@fontsource-variable/inter/files/inter-greek-wght-normal.woff2",
  "fonts/inter-licence.txt": "@fontsource-variable/inter/LICENSE",
  "fonts/jetbrains-mono.woff2": "@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2",
  "fonts/jetbrains-mono-licence.txt": "@fontsource-variable/jetbrains-mono/LICENSE",
};
/** The licences of what `search.js` is bundled with. */
const LICENCES = {
  "stemmer-licence.txt": "stemmer/license",
  "fastest-levenshtein-licence.txt": "fastest-levenshtein/LICENSE.md",
};
const MATH = { "math.css": "temml/dist/Temml-Local.css", "Temml.woff2": "temml/dist/Temml.woff2" };

/** `origin` is where to report a file of the user's that can't be read. */
export function loadTheme(context: Context, origin: Origin, hasMath: boolean): Theme {
  const { settings, files: reader } = context;
  const packageFiles = Object.entries({ ...FONTS, ...LICENCES, ...(hasMath || settings.portal ? MATH : {}) });
  const files: OutputFile[] = [
    { path: `${ASSETS}/site.css`, content: () => sources("styles").join("\n") + accents(settings.site) },
    { path: `${ASSETS}/site.js`, content: script },
    { path: `${ASSETS}/search.js`, content: () => readFileSync(shippedFile("dist", "browser", "search.js")) },
    ...packageFiles.map(([name, file]) => ({ path: `${ASSETS}/${name}`, copyOf: fileOfPackage(file) })),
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

/** Finds a package's file. Tries plain paths first: `resolve` reads each package's exports, 3% of a small build. */
function fileOfPackage(name: string): string {
  const { resolve } = createRequire(import.meta.url);
  const usual = resolve.paths(name)?.map((folder) => path.join(folder, name));
  return usual?.find((file) => existsSync(file)) ?? resolve(name);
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
