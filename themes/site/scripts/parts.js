// The search of a site of several projects. src/backends/html/portal/search-parts.ts describes its files.

/** How many entries are loaded and ranked in full, and how many more from the reader's own project. */
const CANDIDATES = 20;
const OWN_CANDIDATES = 10;
/** Many projects may have a `shared_ptr`. This is the bonus for the one that has most to say about it. */
const AUTHORITY_BONUS = 50;
/** In "json parse", the first word may name a project, or may not. */
const NAMED_PROJECT_SHARE = 0.8;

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

const keyIn = (id) => id.slice(id.indexOf(" ") + 1);

/** Each project's bonus, from the entries that have the query's words. */
function authorityOf(found) {
  const sums = new Map();
  for (const { key, score } of found) sums.set(key, (sums.get(key) ?? 0) + Math.sqrt(score));
  const most = Math.max(...sums.values());
  return (key) => AUTHORITY_BONUS * (key === bdoc.vocabulary.FRONT_KEY ? 1 : (sums.get(key) ?? 0) / most);
}

/** The likeliest entries first. One that seems to lack a word may have it, since common words aren't all listed. */
async function candidatesFor({ words, scopes }, isAllowed) {
  const { termOf } = bdoc.vocabulary;
  const wholes = [words.length > 1 && termOf(words), scopes.length > 0 && termOf(words, scopes.at(-1))].filter(Boolean);
  const terms = [...words.map((word) => termOf([word])), ...wholes];
  const byId = new Map();
  for (const [index, weights] of (await Promise.all(terms.map((term) => weightsOf(term, isAllowed)))).entries()) {
    const isWhole = index >= words.length;
    for (const [id, weight] of weights) {
      if (!byId.has(id)) byId.set(id, { place: Number.parseInt(id, 10), key: keyIn(id), matched: 0, score: 0 });
      const candidate = byId.get(id);
      candidate.matched = isWhole ? words.length : candidate.matched + 1;
      candidate.score += isWhole ? weight : weight / words.length;
    }
  }
  const all = [...byId.values()];
  const bonusOf = authorityOf(all.filter(({ matched }) => matched === words.length));
  for (const candidate of all) candidate.bonus = bonusOf(candidate.key) || 0;
  return all.sort((a, b) => b.matched - a.matched || b.score + b.bonus - a.score - a.bonus);
}

async function entryAt({ key, place, bonus }) {
  const { CHUNK_PLACES } = bdoc.vocabulary;
  const entry = (await part(`text/${key}/${Math.floor(place / CHUNK_PLACES)}`))[place % CHUNK_PLACES];
  // The browser may still hold parts of an earlier edition of the site.
  return entry ? { ...entry, key, bonus } : [];
}

async function ranked(candidates, input, share = 1) {
  const { results } = bdoc.rank((await Promise.all(candidates.map(entryAt))).flat(), input);
  return results.map((result) => ({ ...result, score: share * (result.score + result.entry.bonus) }));
}

/** If a query's first or last word is a project's key, what the other words find in that project. */
async function inNamedProjects(input, isAllowed) {
  const words = input.trim().toLowerCase().split(/\s+/);
  const readings = words.length > 1 ? [0, words.length - 1] : [];
  const found = readings.map(async (index) => {
    const rest = words.filter((_, other) => other !== index).join(" ");
    const isNamed = (key) => isAllowed(key) && key.split("/").at(-1) === words[index];
    const candidates = await candidatesFor(bdoc.vocabulary.parseQuery(rest), isNamed);
    return ranked(candidates.slice(0, OWN_CANDIDATES), rest, NAMED_PROJECT_SHARE);
  });
  return (await Promise.all(found)).flat();
}

/** Results from the project `own` come first, and with `narrowed` they come alone. */
bdoc.searchParts = async (input, own, narrowed) => {
  const query = bdoc.vocabulary.parseQuery(input);
  const isAllowed = (key) => !narrowed || key === own;
  const all = await candidatesFor(query, isAllowed);
  const near = all.filter(({ key }) => key === own).slice(0, narrowed ? CANDIDATES : OWN_CANDIDATES);
  const far = all.filter(({ key }) => key !== own).slice(0, CANDIDATES);
  const results = await Promise.all([ranked([...near, ...far], input), inNamedProjects(input, isAllowed)]);
  const isOwn = ({ entry }) => Number(entry.key === own);
  const ordered = results.flat().sort((a, b) => isOwn(b) - isOwn(a) || b.score - a.score);
  return {
    results: ordered.filter((result) => ordered.find(({ url }) => url === result.url) === result),
    terms: query.anyTerm,
    hasMore: all.length > near.length + far.length,
  };
};
