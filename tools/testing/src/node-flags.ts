/** V8 spends half of a hub's start optimising PGlite, which a short test never earns back. */
export const OPTIMISE_LATE = '--wasm-tiering-budget=200000000';
