import type { Verdict } from '../benchmark.js';
import { costOf, percentile, type Cost } from '../measure.js';
import { filledStore, namespace, word } from '../memory-corpus.js';

const ROUNDS = 100;
const MOST_SLOWDOWN = 3;
const WAYS = { search: 'all words', rank: 'ranked' };

const queries: Record<string, (round: number) => string> = {
  'common word': (round) => word(1 + (round % 5)),
  'middling word': (round) => word(6 + (round % 40)),
  'rare word': (round) => word(200 + round * 7),
  'two common words': (round) => `${word(1 + (round % 2))} ${word(3 + (round % 5))}`,
  'common and rare': (round) => `${word(1)} ${word(200 + round * 7)}`,
  'six words': (round) =>
    [1, 3, 10, 30, 100, 500].map((rank) => word(rank + (round % (2 * rank)))).join(' '),
};

/** Searches of three namespaces, as an agent makes them, among 10,000 and 100,000 memories. */
export default async function memorySearch(): Promise<Verdict> {
  const worst = Math.max(await measure(100, ['search', 'rank']), await measure(1, ['rank']));
  return {
    target: `p95 within ${MOST_SLOWDOWN}x for every kind of query (the worst is ${worst.toFixed(1)}x)`,
    met: worst <= MOST_SLOWDOWN,
  };
}

/** Gives the worst slowdown, with the memories spread over so many namespaces. */
async function measure(spread: number, ways: (keyof typeof WAYS)[]): Promise<number> {
  const stores = [await filledStore(10_000, spread), await filledStore(100_000, spread)];
  const figures: Record<string, object> = {};
  let worst = 0;
  try {
    for (const way of ways) {
      for (const [name, query] of Object.entries(queries)) {
        const costs: Cost[][] = [[], []];
        // The two take turns, so that both feel the same load on the machine.
        for (let round = 0; round < ROUNDS; round++) {
          const namespaces = [0, 33, 66].map((offset) => namespace(round + offset, spread));
          const request = { namespaces, query: query(round), limit: 20 };
          for (const [index, store] of stores.entries()) {
            costs[index]?.push(await costOf(() => store[way](request)));
          }
        }
        const [wall, cpu] = [compare(costs, 'wallMs'), compare(costs, 'cpuMs')];
        figures[`${WAYS[way]}: ${name}`] = {
          'p95 at 10,000 and 100,000': wall.text,
          'in CPU time': cpu.text,
        };
        worst = Math.max(worst, wall.slowdown);
      }
    }
  } finally {
    for (const store of stores) await store.close();
  }
  console.log(spread === 1 ? 'All in one namespace' : `Over ${spread} namespaces`);
  console.table(figures);
  return worst;
}

function compare(costs: Cost[][], measure: keyof Cost): { slowdown: number; text: string } {
  const [small = NaN, large = NaN] = costs.map((runs) =>
    percentile(
      runs.map((run) => run[measure]),
      95,
    ),
  );
  const slowdown = large / small;
  return {
    slowdown,
    text: `${small.toFixed(1)} ms, ${large.toFixed(1)} ms (${slowdown.toFixed(1)}x)`,
  };
}
