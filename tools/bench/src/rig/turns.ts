import { percentile } from '../measure.js';

export const median = (values: readonly number[]): number => percentile(values, 50);

export async function msOf(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

type Measurement = (round: number) => Promise<number>;

/**
 * The medians of two measurements that take turns, so that both feel the same load on the machine.
 * The first fifth of the rounds only warms up.
 */
export async function inTurns(
  rounds: number,
  first: Measurement,
  second: Measurement,
): Promise<[number, number]> {
  const firsts: number[] = [];
  const seconds: number[] = [];
  for (let round = 0; round < rounds; round++) {
    firsts.push(await first(round));
    seconds.push(await second(round));
  }
  const warm = Math.floor(rounds / 5);
  return [median(firsts.slice(warm)), median(seconds.slice(warm))];
}
