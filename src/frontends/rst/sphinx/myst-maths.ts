const CODE_FENCE = /^ *(`{3,}|~{3,})(?![`~{])/;
const ENVIRONMENT = /^\\begin\{((?:equation|multline|gather|align|alignat|flalign|eqnarray|[pbBvV]?matrix)\*?)\}/;
const LABELLED_END = /\$\$ *\(([^\s()]+)\)$/;
const MATH_FENCE = "~~~~~~~~";

/**
 * Rewrites MyST's own formulas, `$$ … $$ (label)` and a bare `\begin{align}`, as `math` directives. Line numbers are
 * kept, unless text follows a formula with no blank line between.
 */
export function withFencedMaths(source: string): string {
  const lines = source.split("\n");
  /** The open block: its first line, and a test for its last line. */
  let open: { start: number; isCode?: boolean; ends(line: string): boolean } | undefined;
  for (const [index, line] of [...lines].entries()) {
    const isFirst = !open;
    const fence = CODE_FENCE.exec(line)?.[1];
    const environment = ENVIRONMENT.exec(line)?.[1];
    if (!open && fence) open = { start: index, isCode: true, ends: (each) => each.trim().startsWith(fence) };
    else if (!open && environment) open = { start: index, ends: (each) => each.includes(`\\end{${environment}}`) };
    else if (!open && line.startsWith("$$")) open = { start: index, ends: (each) => each.includes("$$") };
    if (!open?.ends(isFirst ? line.replace(/^ *(?:`+|~+|\$\$)/, "") : line)) continue;
    if (!open.isCode) fenceFormula(lines, open.start, index);
    open = undefined;
  }
  return lines.join("\n");
}

function fenceFormula(lines: string[], start: number, end: number): void {
  const label = LABELLED_END.exec(lines[end]?.trimEnd() ?? "")?.[1];
  if (!label && lines[start]?.startsWith("$$")) return;
  const last = lines[end]?.trimEnd().replace(LABELLED_END, "");
  lines[end] = last ?? "";
  const first = lines[start]?.replace(/^\$\$/, "");
  // What follows the directive's name is its first line, which may be an option.
  lines[start] = `${MATH_FENCE}{math} ${label ? `:label: ${label}${first && `\n${first}`}` : first}`;
  if (!last) lines[end] = MATH_FENCE;
  else if (lines[end + 1] === "") lines[end + 1] = MATH_FENCE;
  else lines[end] += `\n${MATH_FENCE}`;
}
