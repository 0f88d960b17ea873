import type { FieldPath } from './parse-yaml.js';
import { isMapping } from './yaml-values.js';

const NAMED = [
  { kind: 'a password', name: 'password', least: 8 },
  { kind: 'an API key', name: 'api[_-]?key', least: 16 },
  { kind: 'a secret', name: 'secret', least: 16 },
].map(({ kind, name, least }) => {
  const value = `["']?[\\w/+=.-]{${least}}`;
  return {
    kind,
    inText: new RegExp(`${name}\\s*[=:]\\s*${value}`, 'i'),
    asKey: new RegExp(`${name}$`, 'i'),
    asValue: new RegExp(`^${value}`),
  };
});

// Each open-ended run follows a fixed start that it cannot contain, so a scan takes linear time.
const SHAPES: readonly (readonly [kind: string, shape: RegExp])[] = [
  ['an AWS key', /AKIA[0-9A-Z]{16}/],
  ['a GitHub token', /gh[pousr]_\w{36}/],
  ['a model API key', /\bsk-[\w-]{20,}?\b/],
  ['a bearer token', /"[Bb]earer\s+[\w.-]+"/],
  ['a long hex secret', /\b[0-9a-fA-F]{64,}\b/],
  ...NAMED.map(({ kind, inText }) => [kind, inText] as const),
  ['a bearer token', /Bearer [\w.-]{20}/],
];

/** The kind of the first secret in a text, if it holds one. */
export function secretIn(text: string): string | undefined {
  return SHAPES.find(([, shape]) => shape.test(text))?.[0];
}

/** Where the values that look like secrets are, and their kinds. */
export function findSecrets(
  value: unknown,
  path: FieldPath = [],
): { path: FieldPath; kind: string }[] {
  if (Array.isArray(value)) return value.flatMap((item, i) => findSecrets(item, [...path, i]));
  if (isMapping(value)) {
    return Object.entries(value).flatMap(([key, field]) =>
      key === 'sha256' ? [] : findSecrets(field, [...path, key]),
    );
  }
  // A password of digits alone is read as a number.
  if (typeof value !== 'string' && typeof value !== 'number') return [];
  const [key, text] = [String(path.at(-1)), String(value)];
  const kind =
    secretIn(text) ??
    NAMED.find(({ asKey, asValue }) => asValue.test(text) && asKey.test(key))?.kind;
  return kind ? [{ path, kind }] : [];
}
