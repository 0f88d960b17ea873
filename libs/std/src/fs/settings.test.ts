import { homedir } from 'node:os';
import { expect, it } from 'vitest';
import { pathSetting, textSetting } from './settings.js';

const env = { BASE: '/srv/my agents', TOKEN: 'abc' };

it.each([
  [pathSetting, ' ~/state ', `${homedir()}/state`],
  [pathSetting, '$HOME/state', `${homedir()}/state`],
  [pathSetting, '%USERPROFILE%/state', `${homedir()}/state`],
  [pathSetting, '"${BASE}/a"', '/srv/my agents/a'],
  [pathSetting, '${NONE:-~/b}', `${homedir()}/b`],
  [pathSetting, ' ', undefined],
  [textSetting, '${env:TOKEN}', 'abc'],
  [textSetting, '$TOKEN', 'abc'],
  [textSetting, 'pa$TOKEN%41%', 'pa$TOKEN%41%'],
])('expands case %#', (read, X, expected) => {
  expect(read({ ...env, X }, 'X')).toBe(expected);
});

it.each([
  [pathSetting, '${workspaceFolder}/a', 'workspaceFolder, which is not set'],
  [pathSetting, '$(pwd)/a', 'a placeholder'],
  [pathSetting, '~ann/a', "another user's"],
  [textSetting, '${X}', 'X, which is not set'],
  [textSetting, '${input:token}', 'a placeholder'],
])('refuses case %#', (read, X, reason) => {
  expect(() => read({ ...env, X }, 'X')).toThrow(reason);
});
