/** A formula in TeX. AsciiMath is what `stem` means unless the document says otherwise. */
export async function texOf(formula: string, notation: string | null): Promise<string> {
  if (notation !== "asciimath") return formula.trim().replace(/^\\\[([\s\S]*)\\\]$/, "$1");
  // The package's types claim a `default` that its CommonJS build doesn't have.
  const AsciiMathParser = (await import("asciimath2tex")).default as unknown as new () => {
    parse(text: string): string;
  };
  return new AsciiMathParser().parse(formula.trim());
}
