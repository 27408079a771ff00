/** Finds the name that a C, C++ or Python signature declares. */

const OPERATOR = /((?:\w+::)*)operator\b ?(\(\)|[^(]+?) ?\(/;
const POINTER_TO_FUNCTION = /^[^(=]*\( ?(?:\w+::)*[*&] ?([\w:]+) ?\)/;
const LONGEST = 2000;

/** The parts of the declared name; none if the signature isn't understood. */
export function declaredName(signature: string): string[] {
  if (signature.length > LONGEST) return [];
  const bare = withoutTemplateArguments(signature).replace(
    /\[\[.*?\]\]|\b(?:decltype|alignas|requires) ?\([^()]*\)|\bfinal\b/g,
    " ",
  );
  const [, owner, operator] = OPERATOR.exec(bare) ?? [];
  if (operator) return [...partsOfName(owner ?? ""), `operator${/^\w/.test(operator) ? " " : ""}${operator}`];
  const [head = ""] = bare.split(/[(=[{;]|(?<!:):(?!:)/, 1);
  return partsOfName(POINTER_TO_FUNCTION.exec(bare)?.[1] ?? head.match(/[\w:.~]+/g)?.at(-1) ?? "");
}

/** Of a name as a role or a namespace directive writes it. */
export function partsOfName(name: string): string[] {
  return withoutTemplateArguments(name)
    .split(/::|\./)
    .map((part) => part.trim())
    .filter(Boolean);
}

function withoutTemplateArguments(signature: string): string {
  let depth = 0;
  return signature.replace(/operator ?[<>=-]+|->|[<>]|\w+|[^<>\w]/g, (token) => {
    if (token === "<") depth++;
    const kept = depth === 0 ? token : "";
    if (token === ">" && depth > 0) depth--;
    return kept;
  });
}
