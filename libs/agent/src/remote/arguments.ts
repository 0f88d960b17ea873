import { LigandError } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';

/** A timer set for longer than this fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

const invalid = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'invalid_arguments', message, hint });

export function peerIdOf(given: unknown): string {
  const id = typeof given === 'string' ? given.trim().toLowerCase() : '';
  if (uuid.safeParse(id).success) return id;
  throw invalid("A peer's id must be a UUID.", 'Take it from getPeers.');
}

export function requireText(text: unknown): string {
  if (typeof text === 'string' && text.trim()) return text;
  throw invalid('The text to send is blank, or is not a string.', 'Pass what you want to say.');
}

/** Gives a time that a timer can be set for. */
export function checkDuration(name: string, ms: number): number {
  if (typeof ms === 'number' && ms >= 0) return Math.min(Math.ceil(ms), LONGEST_TIMER_MS);
  throw invalid(`${name} must be a number, and not below zero.`, 'Give it in milliseconds.');
}
