import { expect, it } from 'vitest';
import { batched } from './batched.js';

function doubler(fault?: Error) {
  const batches: number[][] = [];
  const double = batched((items: number[]) => {
    batches.push(items);
    if (fault && items.includes(2)) return Promise.reject(fault);
    return Promise.resolve(items.map((item) => item * 2));
  });
  const outcomes = () => Promise.all([1, 2, 3].map((item) => double(item).catch(() => 'failed')));
  return { batches, outcomes };
}

it('runs the calls of one turn together', async () => {
  const { batches, outcomes } = doubler();
  expect(await outcomes()).toEqual([2, 4, 6]);
  expect(batches).toEqual([[1, 2, 3]]);
});

it('lets a bad item fail alone', async () => {
  expect(await doubler(new Error('bad')).outcomes()).toEqual([2, 'failed', 6]);
});

it('repeats nothing that may have been committed', async () => {
  const { batches, outcomes } = doubler(new Error('Connection terminated'));
  expect(await outcomes()).toEqual(['failed', 'failed', 'failed']);
  expect(batches).toHaveLength(1);
});

it('keeps later calls out of a batch that has begun', async () => {
  let later: Promise<string[]> | undefined;
  const batchOf: (item: string) => Promise<string> = batched((items: string[]) => {
    later ??= Promise.all([batchOf('b'), batchOf('c')]);
    return Promise.resolve(items.map(() => items.join('')));
  });
  expect(await batchOf('a')).toBe('a');
  expect(await later).toEqual(['bc', 'bc']);
});

it('lets a write wait for requests that are still at their look-ups, but not for long', async () => {
  const commits: string[][] = [];
  const look = batched(async (items: string[]) => items);
  const write = batched(async (items: string[]) => (commits.push(items), items), { writes: true });
  await Promise.all([write('early'), look('late').then(look).then(write)]);

  let finish!: (results: string[]) => void;
  const slow = batched<string, string>(() => new Promise((resolve) => (finish = resolve)))('slow');
  await write('alone');
  finish(['slow']);
  await slow;
  expect(commits).toEqual([['early', 'late'], ['alone']]);
});
