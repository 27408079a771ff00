import { characterEntities } from "character-entities";

/** Doxygen writes HTML's character entities as empty elements, a few of them under other names. */
const RENAMED = new Map([
  ["nonbreakablespace", "nbsp"],
  ["registered", "reg"],
  ["trademark", "trade"],
  ["tm", "trade"],
  ["imaginary", "image"],
]);

export function characterFor(elementName: string): string | undefined {
  const name = RENAMED.get(elementName) ?? elementName.replace(/umlaut$/, "uml");
  return Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined;
}
