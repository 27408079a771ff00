/** Warns about misspelt template calls, which would otherwise be published as plain text with no message. */
import { isSlipOf } from "../../../util/suggest.js";
import { constructNames } from "../constructs.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";

/** A name after a `[` that is not a subscript. Short names are skipped, since they are often ordinary words. */
const CALL = /(?<![\w\])])\[\s*([A-Za-z_]\w{4,99})(?=[\s\]]|:\w)/y;
/** Each search takes time in proportion to the number of templates. */
const MAX_SEARCHES = 2000;

/** Call this at a bracket that starts neither a construct nor a template call. */
export function reportMisspeltCall(input: Scanner, state: State): void {
  CALL.lastIndex = input.position;
  const name = state.skipping ? undefined : CALL.exec(input.text)?.[1];
  if (name === undefined || ++state.spellingSearches > MAX_SEARCHES) return;
  const known = [...state.templates.names(), ...constructNames(input.version)];
  const meant = known.includes(name) ? undefined : known.find((candidate) => isSlipOf(name, candidate));
  if (meant === undefined) return;
  const message = `no template is named "${name}", so these brackets stay as text; did you mean "${meant}"?`;
  state.report.warning(input.origin(), "unknown-template", message);
}
