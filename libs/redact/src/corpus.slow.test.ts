import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { redact } from './redact.js';
import { issuedCredentials } from './test-support/credentials.js';

const modules = join(import.meta.dirname, '../../../node_modules');
const within = (folder: string) => readdirSync(folder).map((name) => join(folder, name));
const readmes = within(modules)
  .filter((path) => !/[\\/](?:\.[^\\/]*|@ligand)$/.test(path))
  .flatMap((path) => (/[\\/]@[^\\/]*$/.test(path) ? within(path) : path))
  .flatMap(within)
  .filter((path) => /[\\/]readme\.md$/i.test(path))
  .map((path) => readFileSync(path, 'utf8'));

test("the dependencies' READMEs lose nothing but the few passwords of their examples", () => {
  const lines = readmes.flatMap((text) => text.split('\n'));
  const changed = readmes.flatMap((text) => {
    const kept = new Set(redact(text).text.split('\n'));
    return text.split('\n').filter((line) => !kept.has(line));
  });
  expect(lines.length).toBeGreaterThan(50_000);
  expect(changed.filter((line) => !/pass|secret|token|key|:\/\/\S*:\S+@/i.test(line))).toEqual([]);
  expect(changed.length / lines.length).toBeLessThan(1 / 5000);
});

test('a credential goes from the middle of any of them', () => {
  for (const [index, readme] of readmes.entries()) {
    const secrets = issuedCredentials();
    const secret = secrets[index % secrets.length]!;
    const text = `${readme.slice(0, 700)} ${secret} ${readme.slice(700, 1400)}`;
    expect(redact(text).text).not.toContain(secret.slice(-12));
  }
});
