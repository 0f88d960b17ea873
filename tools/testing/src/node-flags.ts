/** Spare Node the work that a short test never earns back, which is a third of all that it does. */
export const TEST_FLAGS: readonly string[] = [
  // Compile once, without optimising, and only what is run.
  '--no-opt',
  '--liftoff-only',
  '--wasm-lazy-validation',
  '--no-flush-bytecode',
  // The tests keep every core busy, so helper threads only add to the work.
  '--single-threaded-gc',
];
