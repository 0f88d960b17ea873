import { expect, test } from 'vitest';
import { childEnv } from './child-env.js';

test("the hub's credentials reach no child, under any name", () => {
  const own = {
    ...{ ADMIN_TOKEN: 'a', DATABASE_URL: 'hub-db', Secrets_Encryption_Key: 'k' },
    ...{ AUDIT_LEDGER_SALT: 's', ALIAS: 'hub-db', HEADER: 'Bearer tok', KEPT: '1' },
  };
  const secrets = { ADMIN_TOKEN: 'other', DATABASE_URL: 'hub-db' };
  expect(childEnv(own, { secrets, tokens: ['tok'] })).toEqual({ KEPT: '1' });
  expect(childEnv(own, { secrets: { DATABASE_URL: 'shop-db' } }).DATABASE_URL).toBe('shop-db');
});

test('a secret that would load code is refused by name, and others win over the runner', () => {
  const loaders = ['NODE_OPTIONS', 'node_options', 'LD_PRELOAD', 'DYLD_INSERT_LIBRARIES', 'PATH'];
  const names = [...loaders, 'BASH_ENV', 'GIT_SSH_COMMAND', 'CODEX_PATH', 'PYTHONPATH', 'A=B'];
  const plain = { OPENAI_API_KEY: 'new', GIT_AUTHOR_NAME: 'Coder', NODE_ENV: 'test' };
  const refused: string[] = [];
  const env = childEnv(
    { PATH: '/bin', OPENAI_API_KEY: 'old' },
    {
      secrets: { ...Object.fromEntries(names.map((name) => [name, 'x'])), ...plain },
      onRefused: (name) => refused.push(name),
    },
  );
  expect(env).toEqual({ PATH: '/bin', ...plain });
  expect(refused).toEqual(names);
});
