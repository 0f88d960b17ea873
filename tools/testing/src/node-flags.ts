/** Spare Node the work that a short test never earns back. */
export const TEST_FLAGS: readonly string[] = [
  // Optimising and checking all of PGlite is otherwise half of a hub's start.
  '--wasm-tiering-budget=200000000',
  '--wasm-lazy-validation',
  // The tests keep every core busy, so helper threads only add to the work.
  '--single-threaded-gc',
  '--initial-old-space-size=512',
];
