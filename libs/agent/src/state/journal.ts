import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { hasCode } from '@ligand/std/errors';
import { createFile, syncFolder } from '@ligand/std/fs';
import { JournalFile, lineOf } from './journal-file.js';
import { inStateDir, prepareWorkspaceDir } from './state-dir.js';

const USUAL_SLACK_BYTES = 1024 * 1024;

/** State that is built from changes alone, so that all who read the same changes agree. */
export interface Replayable<Change> {
  /** Makes the change if it still applies, and says whether it did. */
  apply(change: Change): boolean;
  /** The fewest changes that build this state. */
  snapshot(): Iterable<Change>;
  /** About the size of that snapshot. */
  readonly bytes: number;
}

export interface JournalOptions<State> {
  dir: string;
  /** Files are called `<name>-<generation>.jsonl`. */
  name: string;
  emptyState: () => State;
  /** How much dead weight a file may carry beyond the size of its state. */
  slackBytes?: number;
}

/**
 * State that several processes share with no lock, so that none can die holding one. Each appends
 * its changes to one file and replays everybody's: the order in the file settles every race.
 *
 * A file that has grown is ended by a seal, after which nothing in it counts. Whoever reads a seal
 * starts the next generation with a snapshot. They would all write the same one, and the first wins.
 */
export class Journal<Change extends object, State extends Replayable<Change>> {
  readonly #options: JournalOptions<State>;
  #current: { file: JournalFile; generation: number; state: State } | undefined;

  constructor(options: JournalOptions<State>) {
    this.#options = options;
  }

  /** The state, with all that any process has written so far. */
  read(): State {
    return this.#guarded(() => this.#catchUp().state);
  }

  /** Writes a change to disk, and says whether it applied when its turn came. */
  commit(change: Change, { sync = true }: { sync?: boolean } = {}): boolean {
    return this.#guarded(() => {
      const { file, state } = this.#catchUp();
      if (file.bytesRead > 2 * state.bytes + (this.#options.slackBytes ?? USUAL_SLACK_BYTES))
        file.append({ seal: true });
      for (;;) {
        const id = randomUUID();
        this.#catchUp().file.append({ id, change }, sync);
        const { applied } = this.#catchUp(id);
        // Undefined when it landed behind a seal, and so has to be written again.
        if (applied !== undefined) return applied;
      }
    });
  }

  /** Lets go of the file. The next use opens it again. */
  close(): void {
    this.#current?.file.close();
    this.#current = undefined;
  }

  #guarded<Result>(work: () => Result): Result {
    try {
      return inStateDir(this.#options.dir, work);
    } catch (error) {
      // The failure may have come between reading a seal and acting on it.
      this.close();
      throw error;
    }
  }

  #catchUp(ownId?: string): { file: JournalFile; state: State; applied: boolean | undefined } {
    let applied: boolean | undefined;
    for (;;) {
      const { file, generation, state } = (this.#current ??= this.#openNewest());
      // Asked first: by the time that a generation is deleted, its seal is there to be read.
      const { isDeleted } = file;
      let isSealed = false;
      for (const record of file.read()) {
        isSealed = record.seal === true;
        if (isSealed) break;
        const didApply = state.apply(record.change as Change);
        if (ownId !== undefined && record.id === ownId) applied = didApply;
      }
      if (!isSealed && !isDeleted) return { file, state, applied };
      if (isSealed && this.#generations()[0] === generation)
        createFile(this.#path(generation + 1), linesOf(state.snapshot()));
      this.close();
    }
  }

  #openNewest(): { file: JournalFile; generation: number; state: State } {
    const { dir, emptyState } = this.#options;
    prepareWorkspaceDir(dir);
    for (;;) {
      const [generation, ...older] = this.#generations();
      if (generation === undefined) {
        createFile(this.#path(1), []);
        continue;
      }
      const file = openIfThere(this.#path(generation));
      // A slow process can bring a deleted generation back, but never as the newest.
      if (file && this.#generations()[0] === generation) {
        if (older.length > 0) syncFolder(dir);
        for (const old of older) fs.rmSync(this.#path(old), { force: true });
        return { file, generation, state: emptyState() };
      }
      file?.close();
    }
  }

  /** Newest first. */
  #generations(): number[] {
    const pattern = new RegExp(`^${this.#options.name}-([1-9]\\d*)\\.jsonl$`);
    return fs
      .readdirSync(this.#options.dir)
      .map((name) => Number(pattern.exec(name)?.[1]))
      .filter(Number.isSafeInteger)
      .sort((a, b) => b - a);
  }

  #path(generation: number): string {
    return join(this.#options.dir, `${this.#options.name}-${generation}.jsonl`);
  }
}

function* linesOf(changes: Iterable<object>): Generator<string> {
  for (const change of changes) yield lineOf({ change });
}

function openIfThere(path: string): JournalFile | undefined {
  try {
    return new JournalFile(path);
  } catch (error) {
    if (hasCode(error, 'ENOENT') && !fs.lstatSync(path, { throwIfNoEntry: false }))
      return undefined;
    throw error;
  }
}
