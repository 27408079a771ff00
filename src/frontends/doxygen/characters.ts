import { docBookCharacter } from "../../xml/characters.js";

/** Doxygen writes HTML's character entities as empty elements, a few of them under other names. */
const RENAMED = new Map([
  ["nonbreakablespace", "nbsp"],
  ["registered", "reg"],
  ["trademark", "trade"],
  ["tm", "trade"],
  ["imaginary", "image"],
]);

export function characterFor(elementName: string): string | undefined {
  return docBookCharacter(RENAMED.get(elementName) ?? elementName.replace(/umlaut$/, "uml"));
}
