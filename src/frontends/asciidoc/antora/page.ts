import path from "node:path";
import type { Image, Inline, Link } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { isRelativeUrl, splitUrl } from "../../../ast/urls.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { Origin } from "../../../source/origin.js";
import type { Catalog } from "./catalog.js";
import { hasCoordinates, type ResourceId, resourceId } from "./resource-id.js";

const PUBLISHED_FILE = /^(?:([^/]+)\/)?_(image|attachment)s\/(.+)/;

/** Resolves resource ids in one page or navigation file. Addresses are relative to the site's root. */
export class AntoraPage {
  constructor(
    readonly id: ResourceId,
    readonly catalog: Catalog,
    private readonly context: ParseContext,
  ) {}

  /** Resolves an include. Unlike a link, it is relative to the file that contains it. */
  included(target: string, from: Origin): string | undefined {
    const includer = this.catalog.idOf(from.file) ?? this.id;
    if (hasCoordinates(target)) return this.#fileOf(resourceId(target, includer, "page"));
    const folders = this.catalog.componentOf(includer)?.folders;
    const own = folders?.nameOf(from.file);
    const collected = own && folders?.fileAt(path.posix.join(path.posix.dirname(own), target));
    return collected || this.context.files.find(target, [path.dirname(from.file)]);
  }

  /** A link to a page is `scope#fragment`, which `PageLinks` checks once all pages are read. */
  crossReference(written: string, fragment: string | undefined, words: Inline[], origin: Origin): Inline[] {
    const id = resourceId(written, this.id, "page");
    const component = this.catalog.componentOf(id);
    const children = words.length > 0 ? words : [text(written, origin)];
    if (component && id.family === "page" && this.#isBuilt(id))
      return [
        { type: "crossReference", target: `${component.scopeOf(id)}#${fragment ?? ""}`, children: words, origin },
      ];
    const found = id.family === "page" ? undefined : this.#published(id);
    if (found) return [{ type: "link", ...found, url: found.url + (fragment ? `#${fragment}` : ""), children, origin }];
    const fault = id.family === "page" ? `the component "${id.component}" isn't in this site` : "there is no such file";
    this.context.report.warning(origin, "unresolved-link", `can't link to "${written}": ${fault}`);
    return children;
  }

  /** A `link:` is relative to the page's address, and may lead to an attachment or an image. */
  link(url: string): Pick<Link, "url" | "file"> {
    if (!isRelativeUrl(url)) return { url };
    const { own } = this.catalog;
    const end = url.length - splitUrl(url).rest.length;
    const address = path.posix.join(path.posix.dirname(own.addressOf(this.id)), url.slice(0, end));
    const inComponent = splitUrl(path.posix.relative(`/${own.siteFolder()}`, `/${address}`)).file;
    const [, module = "ROOT", family, relative = ""] = PUBLISHED_FILE.exec(inComponent) ?? [];
    return { url: address + url.slice(end), file: family && own.fileOf({ ...own.root, module, family, relative }) };
  }

  /** Resolves an image. A missing image keeps its name, and a later pass reports it. */
  image(written: string): Pick<Image, "url" | "file"> {
    const id = resourceId(written, this.id, "image");
    const found = this.#published(id) ?? this.#published({ ...id, relative: splitUrl(id.relative).file });
    return found ?? { url: written };
  }

  #fileOf(id: ResourceId): string | undefined {
    return this.catalog.componentOf(id)?.fileOf(id);
  }

  #published(id: ResourceId): { url: string; file: string } | undefined {
    const component = this.catalog.componentOf(id);
    const file = component?.fileOf(id);
    return component && file ? { url: component.addressOf(id), file } : undefined;
  }

  #isBuilt(id: ResourceId): boolean {
    const descriptors = this.catalog.componentOf(id)?.descriptors ?? [];
    return this.context.settings.documents.some(({ source }) =>
      descriptors.some(({ origin }) => origin.file === source),
    );
  }
}
