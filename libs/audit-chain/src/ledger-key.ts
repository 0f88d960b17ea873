import type { AuditEvent, AuditHead } from '@ligand/contracts';
import { sortedJson } from '@ligand/std/json';

/** In the order of the canonical form. */
const SIGNED_FIELDS = [
  'agent_id',
  'human_oversight_flag',
  'id',
  'input_hash',
  'model_used',
  'operation',
  'output_hash',
  'prev_hmac',
  'risk_flag',
  'session_id',
  'timestamp',
] as const;

/** What an event's `hmac` covers. */
export type UnsignedEvent = Pick<AuditEvent, (typeof SIGNED_FIELDS)[number]>;
export type SignedEvent = UnsignedEvent & Pick<AuditEvent, 'hmac'>;

/** Signs and checks a ledger. */
export interface LedgerKey {
  sign(event: UnsignedEvent): Promise<string>;
  verify(event: SignedEvent): Promise<boolean>;
  /** Signs where a chain ends, so that its tail cannot be cut off unseen. */
  seal(head: Omit<AuditHead, 'seal'>): Promise<string>;
  verifySeal(head: AuditHead): Promise<boolean>;
}

const encode = (text: string) => new TextEncoder().encode(text);

/** The key for a value of `AUDIT_LEDGER_SALT`. It is slow to make, on purpose. */
export async function deriveLedgerKey(secret: string): Promise<LedgerKey> {
  const { subtle } = crypto;
  const salt = encode('molecule-audit-ledger-v1');
  const key = await subtle.deriveKey(
    { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: 210_000 },
    await subtle.importKey('raw', encode(secret), 'PBKDF2', false, ['deriveKey']),
    { name: 'HMAC', hash: 'SHA-256', length: 256 },
    false,
    ['sign'],
  );
  const mac = async (text: string): Promise<string> => {
    const bytes = new Uint8Array(await subtle.sign('HMAC', key, encode(text)));
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  };
  const seal: LedgerKey['seal'] = ({ workspace_id, agent_id, length, last_hmac }) =>
    mac(sortedJson(['ligand-audit-head-v1', workspace_id, agent_id, length, last_hmac]));
  return {
    sign: (event) => mac(writersForm(event)),
    verify: async (event) =>
      isSameMac(event.hmac, await mac(writersForm(event))) ||
      isSameMac(event.hmac, await mac(serversForm(event))),
    seal,
    verifySeal: async (head) => isSameMac(head.seal, await seal(head)),
  };
}

/** Takes the same time wherever the two differ. */
export function isSameMac(one: string | null, other: string | null): boolean {
  if (one === null || other === null) return one === other;
  let difference = one.length ^ other.length;
  for (let at = 0; at < other.length; at++) difference |= one.charCodeAt(at) ^ other.charCodeAt(at);
  return difference === 0;
}

function signedPart(event: UnsignedEvent): Record<string, unknown> {
  // A time that is not one has no JSON form, and so fails the check.
  const time = new Date(event.timestamp).toJSON() as string | null;
  const fields = SIGNED_FIELDS.map((field) => [field, event[field]] as const);
  return { ...Object.fromEntries(fields), timestamp: time?.replace(/\.\d+Z$/, 'Z') };
}

/** As Molecule's agents sign: all but ASCII is escaped, and `<`, `>` and `&` are not. */
const writersForm = (event: UnsignedEvent): string => sortedJson(signedPart(event));

/** As Molecule's server checks: UTF-8, with five characters escaped. */
const serversForm = (event: UnsignedEvent): string =>
  JSON.stringify(signedPart(event)).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
