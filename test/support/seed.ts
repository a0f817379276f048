import fc from "fast-check";

// Every run tries the same cases. For a longer search: SEED=7 RUNS=20000 npm test
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20261221),

  numRuns: Number(process.env.RUNS ?? 300),
});
