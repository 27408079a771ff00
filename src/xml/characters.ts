/** XML's escapes for characters. */
import { characterEntities } from "character-entities";

const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
const ESCAPES = new Map([...PREDEFINED].map(([name, character]) => [character, `&${name};`]));

/** ISO 8879's stems for the Greek letters, from alpha on: `&agr;` is α and `&Agr;` is Α. HTML has none of these. */
const GREEK_STEMS = "a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh".split(" ");

/** Decodes `&name;` if it is one of XML's five predefined entities, or a valid numeric character reference. */
export function xmlCharacter(name: string): string | undefined {
  if (!name.startsWith("#")) return PREDEFINED.get(name);
  const code = Number(`0${name.slice(1)}`);
  const allowed = code === 9 || code === 10 || code === 13 || (code >= 0x20 && code <= 0x10ffff);
  return allowed && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : undefined;
}

/** Decodes a character entity of DocBook's DTD. HTML's table works, because both use the same ISO sets. */
export function docBookCharacter(name: string): string | undefined {
  if (Object.hasOwn(characterEntities, name)) return characterEntities[name];
  if (name.startsWith("b.") && Object.hasOwn(characterEntities, name.slice(2))) return characterEntities[name.slice(2)];
  const letter = name.endsWith("gr") ? GREEK_STEMS.indexOf(name.slice(0, -2).toLowerCase()) : -1;
  return letter < 0 ? undefined : String.fromCodePoint((/^[A-Z]/.test(name) ? 0x391 : 0x3b1) + letter);
}

export function escapeText(text: string): string {
  return text.replace(/[<>&"]/g, (character) => ESCAPES.get(character) ?? character);
}
