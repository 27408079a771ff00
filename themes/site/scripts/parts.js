// The search of a site of several projects. src/backends/html/portal/search-parts.ts describes its files.

/** How many entries are loaded and ranked in full, and how many more from the reader's own project. */
const CANDIDATES = 20;
const OWN_CANDIDATES = 10;

const parts = new Map();

function part(name) {
  if (!parts.has(name)) {
    const loading = bdoc.loadScript(`search/${name.split("/").map(encodeURIComponent).join("/")}.js`);
    parts.set(
      name,
      loading.then((script) => script.searchPart),
    );
    loading.catch(() => parts.delete(name));
  }
  return parts.get(name);
}

/** What a term, or any that starts with it, is worth to each entry, by the entry's place and its project's key. */
async function weightsOf(wanted, isAllowed) {
  const { shardOf, WEIGHT_STEPS, PREFIX_SHARE } = bdoc.vocabulary;
  const weights = new Map();
  for (const [key, terms] of await part(`terms/${shardOf(wanted)}`)) {
    for (const [term, postings] of isAllowed(key) ? terms : []) {
      if (term !== wanted && (wanted.length < 3 || !term.startsWith(wanted) || term.includes("@"))) continue;
      const share = term === wanted ? 1 : (PREFIX_SHARE * wanted.length) / term.length;
      let place = 0;
      for (const digits of postings.split(" ")) {
        const number = Number.parseInt(digits, 36);
        place += Math.floor(number / WEIGHT_STEPS);
        const id = `${place} ${key}`;
        weights.set(id, Math.max(weights.get(id) ?? 0, share * (number % WEIGHT_STEPS)));
      }
    }
  }
  return weights;
}

/** The likeliest entries first. One that seems to lack a word may have it, since common words aren't all listed. */
async function candidatesFor({ words, scopes }, isAllowed) {
  const { termOf } = bdoc.vocabulary;
  const wholes = [words.length > 1 && termOf(words), scopes.length > 0 && termOf(words, scopes.at(-1))].filter(Boolean);
  const terms = [...words.map((word) => termOf([word])), ...wholes];
  const scores = new Map();
  for (const [index, weights] of (await Promise.all(terms.map((term) => weightsOf(term, isAllowed)))).entries()) {
    const isWhole = index >= words.length;
    for (const [id, weight] of weights) {
      const { matched = 0, score = 0 } = scores.get(id) ?? {};
      scores.set(id, {
        matched: isWhole ? words.length : matched + 1,
        score: score + (isWhole ? weight : weight / words.length),
      });
    }
  }
  return [...scores]
    .sort(([, a], [, b]) => b.matched - a.matched || b.score - a.score)
    .map(([id]) => ({ place: Number.parseInt(id, 10), key: id.slice(id.indexOf(" ") + 1) }));
}

async function entryAt({ key, place }) {
  const { CHUNK_PLACES } = bdoc.vocabulary;
  const entry = (await part(`text/${key}/${Math.floor(place / CHUNK_PLACES)}`))[place % CHUNK_PLACES];
  // The browser may still hold parts of an earlier edition of the site.
  return entry ? Object.assign(entry, { key }) : [];
}

/** Results from the project `own` come first, and with `narrowed` they come alone. */
bdoc.searchParts = async (input, own, narrowed) => {
  const all = await candidatesFor(bdoc.vocabulary.parseQuery(input), (key) => !narrowed || key === own);
  const near = all.filter(({ key }) => key === own).slice(0, narrowed ? CANDIDATES : OWN_CANDIDATES);
  const far = all.filter(({ key }) => key !== own).slice(0, CANDIDATES);
  const entries = await Promise.all([...near, ...far].map(entryAt));
  const { results, terms } = bdoc.rank(entries.flat(), input);
  const isOwn = ({ entry }) => Number(entry.key === own);
  const ordered = results.sort((a, b) => isOwn(b) - isOwn(a));
  return {
    results: ordered.filter((result) => ordered.find(({ url }) => url === result.url) === result),
    terms,
    hasMore: all.length > entries.length,
  };
};
