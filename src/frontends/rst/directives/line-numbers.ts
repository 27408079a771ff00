import { type Call, DirectiveFault, integerOption } from "./call.js";

/** The number that `:number-lines:` gives a listing's first line. */
export function firstNumberOf(call: Call): number | undefined {
  if (!call.options.has("number-lines")) return undefined;
  return call.options.get("number-lines") ? integerOption(call, "number-lines") : 1;
}

/** The distinct numbers, up to `count`, in an option such as `1,3-5,9-`. */
export function numbersIn({ options }: Pick<Call, "options">, option: string, count: number): number[] {
  const wanted = new Set<number>();
  for (const range of options.get(option)?.split(",") ?? []) {
    const [, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(range.replace(/\s/g, "")) ?? [];
    if (!first && !last) throw new DirectiveFault(`needs line numbers for :${option}:, not "${range}"`);
    const end = Math.min(Number(dash ? last || Infinity : first), count);
    for (let number = Math.max(Number(first), 1); number <= end; number++) wanted.add(number);
  }
  return [...wanted];
}
