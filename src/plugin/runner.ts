/** Checks the samples of some languages. */
export interface SampleRunner {
  languages: string[];
}
