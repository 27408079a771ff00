// Finds and orders the sections that answer a query. src/backends/html/search.ts describes the entries.

/** What a perfect match is worth, by where it is. */
const WEIGHTS = {
  project: 200,
  subject: 125,
  defines: 100,
  title: 70,
  member: 60,
  heading: 45,
  declares: 35,
  address: 30,
  term: 25,
};
/** What the words are worth in the text, at most. */
const TEXT_WEIGHT = 20;
/** With this many mentions a text earns half of that. */
const HALFWAY_MENTIONS = 4;
const PHRASE_BONUS = 8;
const SCOPE_BONUS = 15;
/** For a name that has the scopes which the query gives. */
const QUALIFIED_BONUS = 160;
/** What's left of a match when a word differs in number, when it only starts as asked, and when there are others. */
const PLURAL_SHARE = 0.8;
const PREFIX_SHARE = 0.4;
const PART_SHARE = 0.6;

/** Lower case, without accents and apostrophes. */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/['’\p{M}]/gu, "")
    .toLowerCase();
}

/** The words of a title, a name or a query. An operator's signs belong to its name. */
function wordsOf(text) {
  const words = folded(text).match(/operator ?(?:\(\)|[^\p{L}\p{N}\s(_,]+)|[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => word.replace(" ", ""));
}

function singular(word) {
  return word.replace(/(?<=\w{3})ies$/, "y").replace(/(?<=\w{2}[^su])s$/, "");
}

/** Finds a term at the start of a word, in either number, with or without apostrophes, and with any space before its signs. */
function patternFor(term) {
  // A lone letter starts too many words.
  if (/^\w$/.test(term)) return `(?<![a-z\\d])${term}(?![a-z\\d])`;
  const [, stem, y] = /^(.*?)((?<=\w{3})y)?$/.exec(singular(term));
  const characters = [...stem].map((character) =>
    /[\p{L}\p{N}_]/u.test(character) ? character : ` ?\\u{${character.codePointAt(0).toString(16)}}`,
  );
  const ending = /[a-z]$/i.test(term) ? `${y ? "(?:y|ie)" : ""}(?:['’]?s)?` : "";
  return `${/^\w/.test(term) ? "(?<![a-z\\d])" : ""}${characters.join("['’]?")}${ending}`;
}

/** `boost::math::tgamma()` asks for `tgamma`, and prefers it in those scopes. */
function parseQuery(input) {
  const names = input
    .replace(/['’]/g, "")
    .replace(/\boperator\s+(?=\W)/gi, "operator")
    .replace(/(?<=\w)(?<!operator)(?:\(\)|<>)/gi, "")
    .split(/\s+/)
    .map((name) => name.split("::").filter(Boolean))
    .filter((parts) => parts.length > 0);
  const terms = names.map((parts) => parts.at(-1));
  const sources = terms.map(patternFor);
  return {
    words: wordsOf(terms.join(" ")),
    scopes: wordsOf(names.flatMap((parts) => parts.slice(0, -1)).join(" ")),
    patterns: sources.map((source) => new RegExp(source, "giu")),
    phrase: new RegExp(`${sources.join("[ _-]")}(?!\\w)`, "iu"),
    anyTerm: new RegExp(`(${sources.join("|")})`, "giu"),
  };
}

/** From 1, when `words` are just the query's, down to 0, when one of the query's is missing. */
function likeness(words, query) {
  let share = 1;
  for (const wanted of query.words) {
    if (words.includes(wanted)) continue;
    if (words.some((word) => singular(word) === singular(wanted))) share *= PLURAL_SHARE;
    else if (wanted.length > 1 && words.some((word) => word.startsWith(wanted))) share *= PREFIX_SHARE;
    else return 0;
  }
  if (words.length === 0 || query.words.length === 0) return 0;
  return share * coverage(query.words.length, words.length);
}

/** What's left of a match when the query has only some of a label's words. */
function coverage(asked, words) {
  return words <= asked ? 1 : (PART_SHARE * asked) / words;
}

function mentionsWeight(mentions) {
  return (TEXT_WEIGHT * mentions) / (mentions + HALFWAY_MENTIONS);
}

/** All that names an entry, split into words once. */
function labelsOf(entry) {
  const address = decodeURIComponent(entry.url).replace(/(?:\/index)?\.html$/, "");
  entry.labels ??= [
    { role: "title", words: wordsOf(entry.title) },
    // In "shared_ptr: Shared Ownership", the first part is a title too.
    { role: "title", words: wordsOf(/^(.+?)(?:: | [-–—] )/.exec(entry.title)?.[1] ?? "") },
    { role: "address", words: wordsOf(address.split(/[/#.]/).at(-1)) },
    ...entry.keys.map(([offset, key, role]) => {
      const scopes = key.split("::");
      return { role, offset, key, words: wordsOf(scopes.pop()), scopes: wordsOf(scopes.join(" ")) };
    }),
  ];
  return entry.labels;
}

/** `boost::optional` is less likely to mean `boost::urls::optional`, whose innermost scope it leaves out. */
function scopeShare({ scopes = [] }, query) {
  if (query.scopes.length === 0 || !query.scopes.every((scope) => scopes.includes(scope))) return 0;
  return scopes.at(-1) === query.scopes.at(-1) ? 1 : PREFIX_SHARE;
}

/** The best match in each role, best first. */
function matchingLabels(entry, query) {
  const best = new Map();
  for (const label of labelsOf(entry)) {
    const share = likeness(label.words, query);
    if (share === 0) continue;
    const score = share * (WEIGHTS[label.role] + QUALIFIED_BONUS * scopeShare(label, query));
    if (score > (best.get(label.role)?.score ?? 0)) best.set(label.role, { ...label, score });
  }
  return [...best.values()].sort((a, b) => b.score - a.score);
}

/** Nothing unless each term is in the text or the title. */
function textScore(entry, query) {
  let sum = 0;
  for (const pattern of query.patterns) {
    const mentions = entry.text.match(pattern)?.length ?? 0;
    if (mentions === 0 && entry.title.search(pattern) < 0) return 0;
    sum += mentionsWeight(Math.max(mentions, 1));
  }
  const scope = query.scopes.at(-1);
  return (
    sum / query.patterns.length +
    (query.phrase.test(entry.text) ? PHRASE_BONUS : 0) +
    (scope && entry.url.toLowerCase().includes(scope) ? SCOPE_BONUS : 0)
  );
}

/** Where in its section a result leads. One that's found by its title or its own name leads to the top. */
function placeOf(entry, [label], query) {
  const key = ["subject", "defines", "member", "heading"].includes(label?.role) ? label.key : undefined;
  if (label && !label.offset) return { url: entry.url, offset: 0, key };
  const mention = entry.text.search(query.phrase);
  const offset = label?.offset ?? Math.max(mention < 0 ? entry.text.search(query.anyTerm) : mention, 0);
  const hash = entry.anchors.findLast(([start]) => start > 0 && start <= offset)?.[1];
  return { url: hash ? entry.url.split("#")[0] + hash : entry.url, offset, key };
}

/** Returns the results, best first, and a pattern that finds the query's terms. */
bdoc.rank = (entries, input) => {
  const query = parseQuery(input);
  const results = (query.patterns.length > 0 ? entries : []).flatMap((entry) => {
    const labels = matchingLabels(entry, query);
    const score = labels.reduce((sum, label) => sum + label.score, textScore(entry, query));
    return score > 0 ? { entry, score, ...placeOf(entry, labels, query) } : [];
  });
  return { results: results.sort((a, b) => b.score - a.score), terms: query.anyTerm };
};

const SHARDS = 256;

/** What an index in parts is built and read with. The build runs this file too. */
bdoc.vocabulary = {
  SHARDS,
  /** The most entries in a chunk, and the number of different weights. */
  CHUNK_PLACES: 36,
  WEIGHT_STEPS: 256,
  PREFIX_SHARE,
  /** The front page's key among the projects. */
  FRONT_KEY: "_front",
  wordsOf,
  labelsOf,
  parseQuery,
  mentionsWeight,
  labelWeight: (role, asked, words) => WEIGHTS[role] * coverage(asked, words),
  termOf: (words, scope) => words.map(singular).join("_") + (scope ? `@${scope}` : ""),
  /** Terms that start with the same three characters share a shard, so that a word is found before it's finished. */
  shardOf: (term) => [...term.slice(0, 3)].reduce((sum, character) => (sum * 37 + character.charCodeAt(0)) % SHARDS, 0),
};
