/** Looks up names in the other Boost libraries. Boost is too large to index whole, so parts are indexed on demand. */
import { readFileSync } from "node:fs";
import { once } from "../../../util/once.js";
import { Catalog, type Entity } from "../library/catalog.js";
import { headersIn, isPublic, partOf } from "../library/headers.js";

export class Neighbours {
  readonly #parts = new Map<string, Catalog>();
  readonly #lacking = new Map<string, boolean>();

  constructor(
    private readonly root: string,
    private readonly cacheFolder: string | undefined,
  ) {}

  /** The headers in `boost/` and one level below it, which declare nearly all of namespace `boost`. */
  readonly #shallow = once(() => {
    const headers = [...headersIn(this.root, "boost", 2)].filter(([header]) => isPublic(header));
    return new Catalog(new Map(headers), this.cacheFolder);
  });

  readonly #files = once(() => [...headersIn(this.root, "boost").values()]);

  /** Looks up `scope::name`, where `scope` is a Boost namespace. */
  find(scope: string, name: string): Entity | undefined {
    const library = scope.split("::")[1];
    const inScope = (catalog: Catalog) => catalog.named(name).find((entity) => entity.scope === scope);
    const near = library ? inScope(this.#part(library)) : this.libraryEntity(name);
    if (near) return near;
    const catalog = library ? this.#part(library) : this.#shallow();
    // A macro may declare it, or a header deeper down.
    const header = catalog.named(name).length === 0 ? catalog.namedAfter(name) : undefined;
    const guessed: Entity | undefined = header ? { name, scope, kind: "using", header } : undefined;
    return (library && catalog.declaresIn(scope) ? undefined : inScope(this.#shallow())) ?? guessed;
  }

  /** Looks up an entity that has the same name as its library, such as `boost::regex` or namespace `boost::mpl`. */
  libraryEntity(name: string): Entity | undefined {
    const catalog = this.#part(name);
    const found = catalog.named(name).find(({ scope }) => scope === "boost");
    const header = catalog.namedAfter(name);
    if (header !== `boost/${name}.hpp`) return found;
    return { name, scope: "boost", kind: "using", ...found, header };
  }

  /** Whether none of Boost's headers has the word. */
  lacks(word: string): boolean {
    const isLacking = this.#lacking.get(word) ?? !this.#files().some((file) => readFileSync(file).includes(word));
    this.#lacking.set(word, isLacking);
    return isLacking;
  }

  macro(name: string): Entity | undefined {
    return this.#shallow().named(name)[0];
  }

  #part(library: string): Catalog {
    let catalog = this.#parts.get(library);
    if (!catalog) {
      const headers = partOf(this.root, `boost/${library}`);
      catalog = new Catalog(headers, headers.size > 0 ? this.cacheFolder : undefined);
      this.#parts.set(library, catalog);
    }
    return catalog;
  }
}
