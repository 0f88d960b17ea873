import { expect, test } from 'vitest';
import { hubOptionsFromEnv, withDefaults } from './settings.js';

test('variables are read as people write them', () => {
  const env = {
    RATE_LIMIT: ' 50\r',
    ADMIN_TOKEN: ' ',
    CORS_ORIGINS: 'HTTPS://App.example/, http://b.example:81,',
  };
  expect(withDefaults(hubOptionsFromEnv(env))).toMatchObject({
    host: '127.0.0.1',
    rateLimit: 50,
    corsOrigins: ['https://app.example', 'http://b.example:81'],
  });
  expect(hubOptionsFromEnv(env).adminToken).toBeUndefined();
});

test.each([
  ['RATE_LIMIT', 'lots'],
  ['CORS_ORIGINS', '*'],
  ['MEMORY_PLUGIN_URL', 'localhost:9100'],
  ['MEMORY_PLUGIN_TIMEOUT', 'soon'],
  ['LIGAND_EMBEDDINGS_MODEL', 'without-a-url'],
  ['ADMIN_TOKEN', 'two words'],
])('a bad %s is refused by name', (name, value) =>
  expect(() => hubOptionsFromEnv({ [name]: value })).toThrow(name),
);
