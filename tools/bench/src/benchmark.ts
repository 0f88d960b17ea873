/** The default export of each file in `benchmarks/`. It prints its figures as it goes. */
export type Benchmark = (file?: string) => Promise<Verdict>;

export interface Verdict {
  /** The promise that was measured, with the figure found. */
  readonly target: string;
  /** Undefined if it lacked what it needs to run. */
  readonly met: boolean | undefined;
}
