/** The default export of each file in `benchmarks/`. It prints its figures as it goes. */
export type Benchmark = () => Promise<Verdict>;

export interface Verdict {
  /** The promise that was measured, with the figure found. */
  readonly target: string;
  readonly met: boolean;
}
