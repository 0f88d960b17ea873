import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryDir } from '../test-support/fixtures.js';
import { requirePermission } from './roles.js';
import { userMessageLimit } from './user-message-limit.js';

test.each([
  ['', 'granted'],
  ['rbac: {roles: [read-only, Admin]}', 'granted'],
  ['rbac: {roles: bot, allowed_actions: {bot: [delegate]}}', 'granted'],
  ['rbac: {allowed_actions: {operator: []}}', 'do not grant'],
  ['rbac: {roles: [constructor]}', 'do not grant'],
  [Buffer.from('\uFEFFrbac:\r\n  roles: [read-only]\r\n', 'utf16le'), '(read-only)'],
  ['rbac: {role: read-only}', 'no "roles"'],
  ['rbac: [', 'cannot be used'],
  [`a: &a [x]\nb: [${'*a,'.repeat(200)}]`, 'alias'],
])('config %# decides whether the agent may delegate', async (content, expected) => {
  const file = join(temporaryDir(), 'config.yaml');
  writeFileSync(file, content);
  expect(await requirePermission(file, 'delegate').then(() => 'granted', String)).toContain(
    expected,
  );
});

test('the 61st message in a minute is told how long to wait', () => {
  let now = 0;
  const count = userMessageLimit(() => now);
  for (let sent = 0; sent < 60; sent++) count('a');
  now = 45_000;
  expect(() => count('a')).toThrow(
    expect.objectContaining({ hint: expect.stringContaining('15 s') }),
  );
  expect(() => count('b')).not.toThrow();
  now = 60_000;
  expect(() => count('a')).not.toThrow();
});
