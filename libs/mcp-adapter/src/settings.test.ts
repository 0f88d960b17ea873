import { expect, test } from 'vitest';
import { pollSecsFromEnv } from './settings.js';

test.each([
  [undefined, 2],
  [' 15\r', 15],
  ['0', 0],
  ['600', 60],
  ['-1', 2],
  ['1.5', 2],
  ['soon', 2],
])('MOLECULE_MCP_POLL_TIMEOUT_SECS=%j advises %i s', (value, secs) => {
  expect(pollSecsFromEnv({ MOLECULE_MCP_POLL_TIMEOUT_SECS: value })).toBe(secs);
});
