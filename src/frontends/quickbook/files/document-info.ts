import { docBookCharacter, xmlCharacter } from "../../../xml/characters.js";
import { type Id, identifierFrom } from "../elements/ids.js";
import { type Element, element, literal, type Piece, textOfPieces } from "../elements/pieces.js";
import type { Version } from "../reading/scanner.js";
import type { State } from "../state.js";
import type { Field, Header } from "./header.js";

const REPEATABLE = "category";
const FOR_LIBRARIES = ["purpose", "category", "dirname"];

/** Writes a file's document information as BoostBook. */
export class DocumentInfo {
  constructor(
    private readonly header: Header,
    private readonly version: Version,
    private readonly state: State,
  ) {}

  source(name: string): string {
    return this.#field(name)?.source ?? "";
  }

  /** The document's element, holding its title and information. */
  root({ type, title }: NonNullable<Header["document"]>, id: Id, includeId: string): Element {
    this.#checkFields(type);
    const { origin } = title;
    const version = this.#field("version");
    const words = [...this.#content(title), ...(version ? [literal(" ", origin), ...this.#content(version)] : [])];
    const heading = title.source ? [element("title", origin, words)] : [];
    const parts = this.#parts(type);
    const info = parts.length > 0 ? [element(`${type}info`, origin, parts)] : [];
    const isLibrary = type === "library";
    const attributes = {
      lang: this.#text(this.#field("lang")),
      name: isLibrary ? this.#text(title) : "",
      dirname:
        this.#text(this.#field("dirname")) ||
        (isLibrary ? this.source("id") || includeId || identifierFrom(title.source) : ""),
      "last-revision": this.#text(this.#field("last-revision")) || this.#stamp(),
      "xmlns:xi": "http://www.w3.org/2001/XInclude",
    };
    const given = Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== ""));
    return element(type, origin, isLibrary ? [...info, ...heading] : [...heading, ...info], { id, ...given });
  }

  #parts(type: string): Piece[] {
    const { authors, copyrights, biblioids, fields, markup } = this.header;
    const wrap = (name: string, field: Field, attributes = {}) =>
      element(name, field.origin, this.#content(field), attributes);
    const parts: Piece[] = [];
    const people = authors.map(({ firstname, surname }) =>
      element("author", surname.origin, [wrap("firstname", firstname), wrap("surname", surname)]),
    );
    if (people[0]) parts.push(element("authorgroup", people[0].origin, people));
    for (const { years, holder } of copyrights) {
      const { origin } = holder;
      const dates = years.map((year) => element("year", origin, [literal(String(year), origin)]));
      parts.push(element("copyright", origin, [...dates, wrap("holder", holder)]));
    }
    const license = this.#field("license");
    if (license) {
      const text = element("para", license.origin, this.#content(license, 3));
      parts.push(element("legalnotice", license.origin, [text], { id: this.state.ids.add("legal", "generated") }));
    }
    const purpose = this.#field("purpose");
    if (purpose) parts.push(element(`${type}purpose`, purpose.origin, this.#content(purpose, 3)));
    for (const { name, value } of fields) {
      if (name === "category" && value.source)
        parts.push(element(`${type}category`, value.origin, [], { name: `category:${this.#text(value)}` }));
    }
    return [...parts, ...biblioids.map(({ kind, value }) => wrap("biblioid", value, { class: kind })), ...markup];
  }

  /** The `last-revision` date that quickbook writes in BoostBook. Empty for a site, so builds are reproducible. */
  #stamp(): string {
    if (this.state.outputFolder === undefined) return "";
    const time = this.state.context.settings.now.toISOString();
    return `$Date: ${time.slice(0, 10).replaceAll("-", "/")} ${time.slice(11, 19)} $`;
  }

  #checkFields(type: string): void {
    const { report } = this.state;
    const seen = new Set<string>();
    for (const { name, value } of this.header.fields) {
      if (seen.has(name) && name !== REPEATABLE)
        report.warning(value.origin, "duplicate-attribute", `[${name}] is given twice; the last one counts`);
      if (type !== "library" && FOR_LIBRARIES.includes(name) && value.source)
        report.warning(value.origin, "document-info", `[${name}] is meant for a [library], not for this [${type}]`);
      seen.add(name);
    }
  }

  /** The last field of that name, unless it's empty. */
  #field(name: string): Field | undefined {
    const field = this.header.fields.findLast((field) => field.name === name)?.value;
    return field?.source ? field : undefined;
  }

  /** Before the version `since`, a field's source is XML. */
  #content({ source, content, origin }: Field, since: Version = 6): Piece[] {
    return this.version >= since ? content : [{ type: "markup", value: source, origin }];
  }

  #text(field: Field | undefined): string {
    if (!field) return "";
    return this.version >= 6 ? textOfPieces(field.content) : decodeReferences(field.source);
  }
}

function decodeReferences(xml: string): string {
  return xml.replace(/&([#\w.]+);/g, (whole, name: string) => xmlCharacter(name) ?? docBookCharacter(name) ?? whole);
}
