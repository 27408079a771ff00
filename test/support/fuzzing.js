/** Settings for property tests: quick and seeded by default, long and random under `npm run fuzz`. */
export const fuzzing = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
