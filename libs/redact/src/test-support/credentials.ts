import { generateKeyPairSync } from 'node:crypto';

// Credentials are put together at run time, so that no scanner finds one in the repository.

const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const DIGITS = '0123456789';
const BASE62 = UPPER + UPPER.toLowerCase() + DIGITS;

let seed = 1;
function random(alphabet: string, length: number): string {
  const next = (): number => (seed = (seed * 48_271) % 2_147_483_647);
  return Array.from({ length }, () => alphabet.charAt(next() % alphabet.length)).join('');
}

export const base62 = (length: number): string => random(BASE62, length);
export const base64 = (length: number): string => random(`${BASE62}+/`, length);
export const base64url = (length: number): string => random(`${BASE62}-_`, length);
export const hex = (length: number): string => random('0123456789abcdef', length);
export const digits = (length: number): string => random(DIGITS, length);
export const awsKeyId = (): string => ['AK', 'IA', random(UPPER + '234567', 16)].join('');
const encoded = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');

/** One new credential of each form that needs no context. */
export const issuedCredentials = (): string[] => [
  awsKeyId(),
  ['sk', base62(48)].join('-'),
  ['sk', 'proj', base64url(120)].join('-'),
  ['sk', 'ant', 'api03', base64url(95)].join('-'),
  ['sk', 'or', 'v1', hex(64)].join('-'),
  ['ghp', base62(36)].join('_'),
  ['gho', base62(36)].join('_'),
  ['github', 'pat', base62(22), base62(59)].join('_'),
  ['glpat', base64url(20)].join('-'),
  ['AI', 'za', base64url(35)].join(''),
  ['GOCSPX', base64url(28)].join('-'),
  ['xoxb', digits(12), digits(13), base62(24)].join('-'),
  ['sk', 'live', base62(24)].join('_'),
  ['whsec', base62(32)].join('_'),
  ['npm', base62(36)].join('_'),
  ['pypi', `AgEIcHlwaS5vcmc${base64url(70)}`].join('-'),
  ['SG', base64url(22), base64url(43)].join('.'),
  ['hf', base62(34)].join('_'),
  ['gsk', base62(52)].join('_'),
  ['xai', base62(80)].join('-'),
  ['dop', 'v1', hex(64)].join('_'),
  ['shpat', hex(32)].join('_'),
  ['lin', 'api', base62(40)].join('_'),
  ['hvs', base64url(90)].join('.'),
  ['SK', hex(32)].join(''),
  [digits(10), `AA${base64url(33)}`].join(':'),
  [`M${base62(25)}`, base64url(6), base64url(38)].join('.'),
  [encoded({ alg: 'HS256' }), encoded({ sub: base62(8) }), base64url(43)].join('.'),
];

export const privateKey = (type: 'pkcs8' | 'sec1'): string =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' })
    .privateKey.export({ type, format: 'pem' })
    .toString()
    .trim();
