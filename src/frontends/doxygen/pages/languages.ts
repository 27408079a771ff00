/** Language tags, keyed by `OUTPUT_LANGUAGE` or its first word. English is omitted, as it is bdoc's default. */
const TAGS = new Map(
  `afrikaans:af arabic:ar armenian:hy brazilian:pt-BR bulgarian:bg catalan:ca chinese:zh-Hans
  chinese-traditional:zh-Hant croatian:hr czech:cs danish:da dutch:nl esperanto:eo farsi:fa finnish:fi french:fr
  german:de greek:el hindi:hi hungarian:hu indonesian:id italian:it japanese:ja korean:ko latvian:lv lithuanian:lt
  macedonian:mk norwegian:no persian:fa polish:pl portuguese:pt romanian:ro russian:ru serbian:sr slovak:sk slovene:sl
  spanish:es swedish:sv turkish:tr ukrainian:uk vietnamese:vi`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

export function languageTagOf(outputLanguage: string): string | undefined {
  const name = outputLanguage.toLowerCase();
  return TAGS.get(name) ?? TAGS.get(name.replace(/-.*/, ""));
}
