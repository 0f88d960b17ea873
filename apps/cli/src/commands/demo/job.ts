import { readFile, stat } from 'node:fs/promises';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import { proseOf, wordsOf } from './agents/words.js';

/** A text for the team to review. */
export interface Job {
  readonly title: string;
  readonly text: string;
}

const USUAL_FILE = 'README.md';
const MOST_KILOBYTES = 200;

/** In the public domain. */
const SAMPLE: Job = {
  title: "the opening of Lincoln's Gettysburg Address",
  text: `Four score and seven years ago our fathers brought forth on this continent, a new nation,
conceived in Liberty, and dedicated to the proposition that all men are created equal. Now we are
engaged in a great civil war, testing whether that nation, or any nation so conceived and so
dedicated, can long endure. We are met on a great battle-field of that war. We have come to dedicate
a portion of that field, as a final resting place for those who here gave their lives that that
nation might live. It is altogether fitting and proper that we should do this.`,
};

/** The file that was asked for, or else this folder's README, or else a sample. */
export function chooseJob(file?: string): Promise<Job> {
  return file === undefined ? readJob(USUAL_FILE).catch(() => SAMPLE) : readJob(file);
}

async function readJob(file: string): Promise<Job> {
  const refusal = (reason: string): LigandError =>
    new LigandError({
      code: 'invalid_arguments',
      message: `The team cannot review ${file}: ${reason}.`,
      hint: `Name a text file of at most ${MOST_KILOBYTES} kB.`,
    });
  const unreadable = (error: unknown): never => {
    throw refusal(messageOf(error));
  };

  const found = await stat(file).catch(unreadable);
  if (!found.isFile()) throw refusal('it is not a file');
  if (found.size > MOST_KILOBYTES * 1000) throw refusal('it is too large');
  const text = decodeText(await readFile(file).catch(unreadable), file);
  if (wordsOf(proseOf(text)).length === 0) throw refusal('it has no words');
  return { title: file, text };
}
