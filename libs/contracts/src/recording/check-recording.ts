import { jsonOrText } from '@ligand/std/json';
import type { Contract } from '../route/define-route.js';
import { matchRoute } from '../route/match-route.js';
import { checkAnswer, checkUnrouted, isAccepted } from './check-answer.js';
import { checkSent } from './check-sent.js';
import { exchange, type Exchange } from './exchange.js';
import { misfit, misfitsOf, type Finding } from './finding.js';

/** A misfit or a note, with its place in the recording. */
export interface RecordingFinding extends Finding {
  /** Counted from 1, blank lines included. */
  readonly line: number;
  readonly name?: string | undefined;
  /** The method and path, as the contract spells them if it can. Absent on an unreadable line. */
  readonly route?: string;
}

/** What a check found. Each line that is not blank is counted once. */
export interface RecordingReport {
  readonly fitting: number;
  readonly misfitting: number;
  readonly unreadable: number;
  readonly findings: readonly RecordingFinding[];
}

interface Verdict {
  readonly outcome: 'fitting' | 'misfitting' | 'unreadable';
  readonly findings: Omit<RecordingFinding, 'line'>[];
}

/**
 * Checks recorded exchanges, one JSON object a line, against a contract. Every answer has to fit,
 * and so does every request that the server accepted.
 */
export async function checkRecording(contract: Contract, jsonl: string): Promise<RecordingReport> {
  const counts = { fitting: 0, misfitting: 0, unreadable: 0 };
  const findings: RecordingFinding[] = [];
  for (const [index, line] of jsonl.split(/\r\n?|\n/).entries()) {
    // This also takes off a byte-order mark, which files that were joined have in the middle.
    const text = line.trim();
    if (text === '') continue;
    const verdict = await checkLine(contract, text);
    counts[verdict.outcome] += 1;
    for (const finding of verdict.findings) findings.push({ line: index + 1, ...finding });
  }
  return { ...counts, findings };
}

async function checkLine(contract: Contract, text: string): Promise<Verdict> {
  const value = jsonOrText(text);
  if (value === text) return unreadable([misfit('exchange', 'is not JSON')]);
  const recorded = exchange.safeParse(value).data;
  if (!recorded) return unreadable(misfitsOf(exchange, value, 'exchange'));
  try {
    return await checkExchange(contract, recorded);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return unreadable([misfit('exchange', 'is nested too deeply to check')]);
  }
}

async function checkExchange(contract: Contract, recorded: Exchange): Promise<Verdict> {
  const { name, request, response } = recorded;
  const path = request.path.replace(/\?.*/s, '');
  const matched = matchRoute(contract, request.method, path);
  const found = matched
    ? [
        ...(isAccepted(response) ? await checkSent(matched, request) : []),
        ...checkAnswer(matched.route, response, [request.body, matched.params]),
      ]
    : checkUnrouted(recorded);
  const route = `${request.method.toUpperCase()} ${matched?.route.path ?? path}`;
  return {
    outcome: found.some(({ kind }) => kind === 'misfit') ? 'misfitting' : 'fitting',
    findings: found.map((finding) => ({ name, route, ...finding })),
  };
}

const unreadable = (findings: Finding[]): Verdict => ({ outcome: 'unreadable', findings });
