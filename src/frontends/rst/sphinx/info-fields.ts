/** The fields that describe a function, such as `:param size:` and `:returns:`. */
import type { Block, DefinitionItem, DefinitionList, Inline } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { definitionItem, partsOf } from "../blocks/definitions.js";

const HEADINGS = new Map(
  Object.entries({
    Parameters: ["param", "parameter", "arg", "argument", "keyword", "kwarg"],
    "Template Parameters": ["tparam"],
    Variables: ["var", "ivar", "cvar"],
    Throws: ["throws", "throw", "exception"],
    Raises: ["raises", "raise", "except"],
    Returns: ["returns", "return"],
    "Return values": ["retval", "retvals"],
    "Return type": ["rtype"],
  }).flatMap(([heading, names]) => names.map((name) => [name, heading] as const)),
);

/** Gathers the fields of each kind under one heading, as `name (type) – description`. */
export function groupInfoFields(list: DefinitionList): void {
  const fields = list.children.map((item) => {
    const { term, description } = partsOf(item);
    const [kind = "", ...words] = plainText(term).split(" ");
    return { item, kind, name: words.pop(), type: words.join(" "), description };
  });
  const described = new Set(fields.filter(({ kind }) => HEADINGS.has(kind)).map(({ name }) => name));
  const isType = ({ kind, name }: (typeof fields)[number]) => /^(?:var)?type$/.test(kind) && described.has(name);
  const types = new Map(fields.filter(isType).map(({ name, description }) => [name, plainText(description)]));
  const groups = new Map<string, Block[]>();
  list.children = fields.flatMap((field): DefinitionItem[] => {
    const { item, name, description } = field;
    const heading = HEADINGS.get(field.kind);
    if (!heading) return isType(field) ? [] : [item];
    const blocks = name ? named(name, field.type || types.get(name), description, item) : description;
    const group = groups.get(heading);
    for (const block of blocks) group?.push(block);
    if (group) return [];
    groups.set(heading, blocks);
    return [definitionItem([[text(heading, item.origin)]], blocks, item.origin)];
  });
}

function named(name: string, type: string | undefined, description: Block[], { origin }: DefinitionItem): Block[] {
  const [first, ...rest] = description;
  const label: Inline[] = [
    { type: "strong", children: [text(name, origin)], origin },
    text(type ? ` (${type})` : "", origin),
  ];
  if (first?.type !== "paragraph") return [{ type: "paragraph", children: label, origin }, ...description];
  return [{ ...first, children: [...label, text(" – ", origin), ...first.children] }, ...rest];
}
