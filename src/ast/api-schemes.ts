/** The ways to address an API reference, each with its settings. `transforms/api/schemes` has a scheme for each. */
export type ApiScheme = BoostBookScheme;

/** Since Boost 1.86 the stylesheets name pages after Doxygen's ids; before that, after qualified names. */
export interface BoostBookScheme {
  name: "boostbook";
  pageNames: "ids" | "names";
  /** Stands before each of Doxygen's ids, to tell several references apart. */
  referenceId?: string;
  /** It stands inside another reference, and has no section of its own. */
  bare?: boolean;
}
