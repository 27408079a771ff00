/** The AsciiDoc attributes that Antora gives a page. A value that ends in `@`, or is `false`, may be overridden. */
import path from "node:path";
import type { Component } from "./component.js";
import type { ResourceId } from "./resource-id.js";

export type Attributes = Record<string, string | false | null>;

const REFERENCE = /\\?\{([\w-]+)\}/g;

const SITE_ATTRIBUTES: Attributes = {
  env: "site@",
  "env-site": "@",
  "site-gen": "antora@",
  "site-gen-antora": "@",
};

/** The playbook's attributes, plus the component's where the playbook allows overriding. */
export function componentAttributes(component: Component): Attributes {
  const playbook = component.playbook?.settings;
  const attributes = { ...SITE_ATTRIBUTES };
  for (const name of ["title", "url"]) {
    const value = playbook?.get("site", name).text;
    if (value !== undefined) attributes[`site-${name}`] = value;
  }
  for (const settings of [playbook ?? [], component.descriptors].flat()) {
    for (const [name, { scalar }] of settings.get("asciidoc", "attributes").entries) {
      if (settings !== playbook && isFixed(attributes[name])) continue;
      attributes[name] = scalar === false ? false : scalar == null ? null : expanded(String(scalar), attributes);
    }
  }
  return attributes;
}

function isFixed(value: Attributes[string] | undefined): boolean {
  return value === null || (typeof value === "string" && !value.endsWith("@"));
}

function expanded(value: string, attributes: Attributes): string {
  return value.replace(REFERENCE, (reference, name: string) => {
    if (reference.startsWith("\\")) return reference.slice(1);
    const known = attributes[name];
    return typeof known === "string" ? known.replace(/@$/, "") : reference;
  });
}

/** The attributes that depend on a page's location. */
export function pageAttributes(id: ResourceId, component: Component): Attributes {
  const folder = path.posix.dirname(`/${component.addressOf({ ...id, family: "page" })}`);
  const toModule = path.posix.relative(folder, path.posix.join("/", component.siteFolder(id.module)));
  return {
    docname: (id.family === "page" ? "" : `${id.family}$`) + id.relative.replace(/\.adoc$/, ""),
    relfilesuffix: ".adoc",
    imagesdir: path.posix.join(toModule, "_images"),
    attachmentsdir: path.posix.join(toModule, "_attachments"),
    examplesdir: "example$",
    partialsdir: "partial$",
    "page-component-name": component.name,
    "page-component-title": component.title,
    "page-component-version": component.version,
    "page-component-display-version": component.displayVersion,
    "page-version": component.version,
    "page-module": id.module,
    "page-relative-src-path": id.relative,
  };
}
