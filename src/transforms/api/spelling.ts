/** Formats the parts of a declaration, with a link on each name that may be documented. */
import type { Code, NameReference, Parameter } from "../../ast/api.js";
import { asInlines } from "../../ast/content.js";
import type { Inline, Node } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { type Item, purposeOf, templateParametersOf } from "./catalog.js";
import { anchorsOf } from "./ids.js";
import { type Line, spaces, splitAt } from "./lines.js";

/** Matches a literal, or captures a name that does not follow `.`, `->` or `>::`. */
const LITERAL_OR_NAME = /"[^"]*"|'[^']*'|(?<![\w:]|[\w)]\.|->|>\s?(?=::))((?:::)?[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*)/g;
/** What follows the name in a declaration of a type such as `int[3]`, `char(&)[N]` or `void(*)(int) const`. */
const DECLARATOR_END =
  /(?<=\([\w:<>, ]*[*&](?: ?const)?)\)\s*(\((?:[^()]|\([^()]*\))*\)[\w &]*|(\[[^[\]]*\])+)$|(?<!\])(\[[^[\]]*\])+$/;
const KEYWORDS =
  /^(auto|bool|char|class|const|constexpr|decltype|double|float|int|long|noexcept|override|short|typename|unsigned|void|volatile)$/;

export class Speller {
  /**
   * `page` is the entity whose page shows the declaration. A `detailed` declaration is the one that documents the
   * entity; other declarations link to it.
   */
  constructor(
    readonly item: Item,
    private readonly page: Item | undefined,
    readonly detailed: boolean,
    private readonly namesParameters = detailed,
  ) {}

  /** The declared name: a link to its documentation or, in a `detailed` declaration, the link target itself. */
  name(): Line {
    const { id, home, entity } = this.item;
    const { name: shown, origin } = entity;
    if (!this.detailed) return [{ type: "crossReference", target: id, children: [text(shown, origin)], origin }];
    return home === "synopsis" ? [...anchorsOf(this.item), shown] : [shown];
  }

  code(code: Code): Line {
    return this.#copy(code).flatMap((node): Line => {
      if (node.type === "text") return this.#withLinks(node.value);
      if (node.type !== "nameReference") return [node];
      return [{ ...node, scopes: [...(node.scopes ?? []), ...this.item.visible] }];
    });
  }

  cpp(code: string): Line {
    return this.#withLinks(code);
  }

  /** Combines a type and a name. For an array or a function pointer, the name goes inside the type. */
  declarator(type: Code, name: Line, padding = 0): Line {
    const last = type.at(-1);
    const inner = last?.type === "text" ? DECLARATOR_END.exec(last.value) : null;
    if (!last || !inner) return [...this.code(type), spaces(padding), " ", ...name];
    const start = text(inner.input.slice(0, inner.index), last.origin);
    const gap = inner[0].startsWith("[") || /\w$/.test(start.value) ? " " : "";
    return [...this.code([...type.slice(0, -1), start]), gap, ...name, ...this.code([text(inner[0], last.origin)])];
  }

  parameter({ type, name, default: value }: Parameter): Line {
    return [
      ...(name && this.namesParameters ? this.declarator(type, [name]) : this.code(type)),
      ...this.initializer(value),
    ];
  }

  /** A template parameter that is named after a concept, such as `InputIterator1`, links to it. */
  templateParameter({ type, name, default: value }: Parameter): Line {
    const shown = name ? this.#guess("concept", name.replace(/\d+/g, ""), name) : "";
    return name || value ? [...this.code(type), " ", shown, ...this.initializer(value)] : this.code(type);
  }

  initializer(value: Code | undefined): Line {
    return value?.length ? [" = ", ...this.code(value)] : [];
  }

  /** Splits prose into words for a comment. The default is the entity's purpose. */
  words(prose: readonly Node[] = purposeOf(this.item.entity)): Line[] {
    const inlines = asInlines([...prose]);
    const copy = this.item.home === "synopsis" ? this.#copy(inlines) : copyOf(inlines, false);
    const line = copy.map((node) => (node.type === "text" ? node.value : node));
    return splitAt(line, / /).filter((word) => word.some((piece) => piece !== ""));
  }

  #copy(nodes: readonly Inline[]): Inline[] {
    return copyOf(nodes, this.detailed);
  }

  #withLinks(code: string): Line {
    const line: Line = [];
    let start = 0;
    for (const { 1: name, index } of code.matchAll(LITERAL_OR_NAME)) {
      if (!name || KEYWORDS.test(name) || name === this.page?.entity.name || this.#isParameter(name)) continue;
      line.push(code.slice(start, index), this.#guess("class", name, name));
      start = index + name.length;
    }
    return [...line, code.slice(start)];
  }

  #isParameter(qualifiedName: string): boolean {
    const [first] = qualifiedName.split("::");
    for (let item: Item | undefined = this.item; item; item = item.parent) {
      if (templateParametersOf(item.entity).some(({ name }) => name === first)) return true;
    }
    return false;
  }

  #guess(kind: NameReference["kind"], name: string, shown: string): NameReference {
    const { visible: scopes, entity } = this.item;
    const { origin } = entity;
    return { type: "nameReference", kind, name, scopes, inferred: true, children: [text(shown, origin)], origin };
  }
}

/** Copies inlines for one line of a listing. `keepMarks` keeps ids, footnotes and index terms: set it for one copy. */
export function copyOf(nodes: readonly Inline[], keepMarks: boolean): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    switch (node.type) {
      case "text":
        return [
          text(
            node.value.replace(/\s+/g, (space) => (/^ +$/.test(space) ? space : " ")),
            node.origin,
          ),
        ];
      case "break":
        return [text(" ", node.origin)];
      case "anchor":
      case "indexTerm":
      case "footnote":
        return keepMarks ? [node] : [];
      default: {
        const id = keepMarks ? node.id : undefined;
        if (!("children" in node)) return [{ ...node, id }];
        const children = copyOf(node.children, keepMarks);
        return node.type === "inlineCode" && id === undefined ? children : [{ ...node, id, children }];
      }
    }
  });
}
