import { RequestError } from '@agentclientprotocol/sdk/unstable';
import { messageOf } from '@ligand/std/errors';
import { fieldOf, type HostFacts } from '../hosts/host-facts.js';
import { installHint } from '../hosts/installed.js';
import { lastWords } from '../process/last-words.js';
import { HostExit } from './host-process.js';

const AUTH_REQUIRED = -32000;
const SIGNED_OUT =
  /\b401\b|unauthori[sz]ed|authenticat|api[ _-]?key|credential|(key|token) (has |is )?(expired|invalid|revoked)|(log|sign)(ged|ed)?[ -]?(in|out)\b/i;
const RATE_LIMITED =
  /\b(429|529)\b|rate[ _-]?limit|too many requests|quota|usage limit|hit your limit|overloaded|credit balance/i;
/** An adapter outlives the program that it drives, and reports that one's end as an error. */
const INNER_PROCESS_ENDED = /process (has |was )?(exited|terminated|ended)|session has ended/i;

/** Why a turn failed, in the host's own words and with the remedy. */
export interface HostFailure {
  /** Only a crash is worth trying again at once. */
  readonly isCrash: boolean;
  readonly text: string;
}

export function explainFailure(host: HostFacts, error: unknown): HostFailure {
  const said = error instanceof HostExit ? error.said : wordsOf(error);
  const tell = (what: string, remedy: string, isCrash = false): HostFailure => ({
    isCrash,
    text: `${host.title} ${what}. ${remedy}${said && ` It said: ${said}`}`,
  });
  if (error instanceof HostExit && error.isMissing)
    return tell('is not installed', host.npmPackage ? installHint(host) : 'Check its command.');
  if (error instanceof HostExit || INNER_PROCESS_ENDED.test(said)) {
    const summary = error instanceof HostExit ? error.summary : 'crashed';
    const remedy = SIGNED_OUT.test(said) ? host.signIn : 'Run its command by hand to see why.';
    return tell(summary, remedy, true);
  }
  if (RATE_LIMITED.test(said))
    return tell('is rate-limited', 'Send the job again later, or raise the limit of its plan.');
  if (fieldOf(error, 'code') === AUTH_REQUIRED || SIGNED_OUT.test(said))
    return tell('is not signed in', host.signIn);
  return tell('failed', 'Send the job again once the cause is mended.');
}

/** JSON-RPC's message is often just "Internal error", with the cause in its data. */
function wordsOf(error: unknown): string {
  const data = error instanceof RequestError ? error.data : undefined;
  const message = messageOf(error);
  const rest = message === 'Internal error' ? data : undefined;
  const detail = fieldOf(data, 'message') ?? fieldOf(data, 'details') ?? rest ?? '';
  const text = typeof detail === 'string' ? detail : JSON.stringify(detail);
  return lastWords(message.includes(text) ? message : `${message}: ${text}`);
}
