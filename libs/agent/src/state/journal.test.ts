import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { temporaryDir } from '../test-support/fixtures.js';
import { JournalFile, lineOf } from './journal-file.js';
import { Journal } from './journal.js';

interface Add {
  word: string;
}

class Words {
  readonly all = new Set<string>();
  readonly bytes = 0;
  apply = ({ word }: Add) => !this.all.has(word) && Boolean(this.all.add(word));
  snapshot = () => [...this.all].map((word) => ({ word }));
}

function open(dir: string, slackBytes?: number) {
  const journal = new Journal<Add, Words>({
    dir,
    name: 'words',
    emptyState: () => new Words(),
    slackBytes,
  });
  onTestFinished(() => journal.close());
  return journal;
}

const wordsOf = (journal: Journal<Add, Words>) => [...journal.read().all];
const filesIn = (dir: string) => fs.readdirSync(dir).filter((name) => name.startsWith('words'));

it('gives every reader the same state, through rewrites and torn writes', () => {
  const step = fc.record({
    writer: fc.nat(2),
    word: fc.string({ unit: 'binary', maxLength: 2 }),
    tornAt: fc.option(fc.nat(20)),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      const dir = temporaryDir();
      const journals = [open(dir, 300), open(dir, 300), open(dir, 300)];
      const model = new Words();
      for (const { writer, word, tornAt } of steps) {
        expect(journals[writer]!.commit({ word })).toBe(model.apply({ word }));
        const torn = lineOf({ change: { word: 'never finished' } }).slice(0, tornAt ?? 0);
        fs.appendFileSync(join(dir, filesIn(dir)[0]!), torn);
      }
      for (const journal of [...journals, open(dir)])
        expect(wordsOf(journal)).toEqual([...model.all]);
      expect(filesIn(dir)).toHaveLength(1);
    }),
    { numRuns: 20 },
  );
});

it('writes a change again when it lands behind the seal of a process that then died', () => {
  const dir = temporaryDir();
  const journal = open(dir);
  journal.commit({ word: 'before' });
  const append = vi.spyOn(JournalFile.prototype, 'append').mockImplementationOnce((record) => {
    fs.appendFileSync(join(dir, 'words-1.jsonl'), lineOf({ seal: true }) + lineOf(record));
  });
  onTestFinished(() => append.mockRestore());
  expect(journal.commit({ word: 'after' })).toBe(true);
  expect(wordsOf(open(dir))).toEqual(['before', 'after']);
  expect(filesIn(dir)).toEqual(['words-2.jsonl']);
});

it('ignores an old generation that a slow process brought back', () => {
  const dir = temporaryDir();
  const journal = open(dir, 0);
  for (const word of ['a', 'b', 'c']) journal.commit({ word });
  fs.writeFileSync(join(dir, 'words-2.jsonl'), lineOf({ change: { word: 'a' } }));
  expect(wordsOf(open(dir))).toEqual(['a', 'b', 'c']);
});

it('reads a record that is larger than one read', () => {
  const dir = temporaryDir();
  for (const word of ['a', 'é'.repeat(5_000_000), 'b']) open(dir, Infinity).commit({ word });
  expect(wordsOf(open(dir)).map(({ length }) => length)).toEqual([1, 5_000_000, 1]);
});

it('starts afresh when its folder is deleted under it', () => {
  const dir = temporaryDir();
  const journal = open(dir);
  journal.commit({ word: 'deleted' });
  fs.rmSync(dir, { recursive: true });
  journal.commit({ word: 'kept' });
  expect(wordsOf(open(dir))).toEqual(['kept']);
});
