const LONGEST = 1000;

/** Evaluates an expression such as `html and not (draft or internal)`; gives nothing if it's malformed. */
export function isTrue(expression: string, tags: ReadonlySet<string>): boolean | undefined {
  if (expression.length > LONGEST) return undefined;
  const operators: Record<string, string> = { and: "&", or: "|", not: "!" };
  let rest = expression
    .replace(/[\w-]+/g, (word) =>
      Object.hasOwn(operators, word) ? (operators[word] ?? "") : tags.has(word) ? "T" : "F",
    )
    .replace(/\s/g, "");
  // Each step works out one operation whose operands nothing binds more tightly.
  for (let before = ""; rest !== before; ) {
    before = rest;
    rest = rest.replace(/\(([TF])\)|![TF]|[TF]&[TF]|(?<![&!])[TF]\|[TF](?!&)/, (operation, enclosed?: string) => {
      if (enclosed) return enclosed;
      return operation === "!F" || operation === "T&T" || (operation.includes("|") && operation.includes("T"))
        ? "T"
        : "F";
    });
  }
  return rest.length === 1 ? rest === "T" : undefined;
}
