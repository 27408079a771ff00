/** The values in another tool's settings, which may be of any type. */

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Returns the value if it is a table, or else an empty table. */
export function tableIn(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** Returns the strings in a value that may be a string or a list. */
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** Converts a language code such as `pt_BR` to a BCP 47 tag. Returns `undefined` for any other value. */
export function languageTagIn(value: unknown): string | undefined {
  return typeof value === "string" && /^[a-z]{2,3}(?:[-_]\w+)*$/i.test(value) ? value.replaceAll("_", "-") : undefined;
}
