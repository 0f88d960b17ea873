import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryDir } from '../test-support/fixtures.js';
import { agentOptionsFromEnv } from './from-env.js';

const ID = 'aaaaaaaa-0000-4000-8000-000000000001';
const OTHER = 'bbbbbbbb-0000-4000-8000-000000000002';
const PLATFORM_URL = 'http://127.0.0.1:8080';

it('reads every variable, trimmed', () => {
  expect(
    agentOptionsFromEnv({
      PLATFORM_URL: ` ${PLATFORM_URL}// `,
      WORKSPACE_ID: `${ID.toUpperCase()}\r`,
      MOLECULE_WORKSPACE_TOKEN: ' secret\n',
      MOLECULE_WORKSPACES: ' ',
      MOLECULE_AGENT_NAME: ' Reviewer ',
      MOLECULE_AGENT_DESCRIPTION: ' ',
      MOLECULE_AGENT_SKILLS: 'review, ,code search,',
      MOLECULE_MCP_DISABLE_HEARTBEAT: '1',
      MOLECULE_MCP_DISABLE_INBOX: ' ',
      MOLECULE_MCP_VERBOSE: 'yes',
      CONFIGS_DIR: '~/state',
    }),
  ).toEqual({
    platformUrl: PLATFORM_URL,
    workspaceId: ID,
    token: 'secret',
    card: { name: 'Reviewer', skills: [{ name: 'review' }, { name: 'code search' }] },
    stateDir: `${homedir()}/state`,
    heartbeat: false,
    inbox: true,
    verbose: true,
  });
});

it.each(['utf8', 'utf16le'] as const)('falls back to a token file in %s', (encoding) => {
  const env = { PLATFORM_URL, WORKSPACE_ID: ID, CONFIGS_DIR: temporaryDir() };
  writeFileSync(join(env.CONFIGS_DIR, '.auth_token'), '\uFEFFfrom-file\r\n', encoding);
  expect(agentOptionsFromEnv(env).token).toBe('from-file');
  expect(agentOptionsFromEnv({ ...env, MOLECULE_WORKSPACE_TOKEN: 'given' }).token).toBe('given');
});

it('names everything that is missing', () => {
  expect(() => agentOptionsFromEnv({ CONFIGS_DIR: temporaryDir() })).toThrow(
    expect.objectContaining({
      code: 'invalid_config',
      message: expect.stringMatching(/PLATFORM_URL is not.*WORKSPACE_ID is not.*_TOKEN is not/),
    }),
  );
});

it('takes a list of workspaces in place of the one', () => {
  const MOLECULE_WORKSPACES = JSON.stringify([
    { id: ID, token: 'a' },
    { id: OTHER, token: 'b', platform_url: 'http://127.0.0.1:9090' },
  ]);
  const env = {
    PLATFORM_URL,
    MOLECULE_WORKSPACES,
    WORKSPACE_ID: 'ignored',
    CONFIGS_DIR: temporaryDir(),
  };
  expect(agentOptionsFromEnv(env).workspaces).toEqual([
    { id: ID, token: 'a' },
    { id: OTHER, token: 'b', platformUrl: 'http://127.0.0.1:9090' },
  ]);
});

it.each([
  ['[{"token": hush', /not valid JSON/],
  ['{"token":"hush"}', /not an array/],
  ['[]', /is empty/],
  [
    JSON.stringify([
      7,
      { id: ID, token: ' ' },
      { id: ID.toUpperCase(), token: 'hush hush' },
      { id: 'hush', token: 'a', platform_url: 'hush' },
    ]),
    /\[0\] is not an object.*\[1\].token is not set.*\[2\].id repeats the id of entry 1.*\[2\].token has a space.*\[3\].id must be a UUID.*\[3\].platform_url must/,
  ],
])('says what is wrong with the list %s, and quotes none of it', (MOLECULE_WORKSPACES, problem) => {
  const read = () =>
    agentOptionsFromEnv({ PLATFORM_URL, MOLECULE_WORKSPACES, CONFIGS_DIR: temporaryDir() });
  expect(read).toThrow(problem);
  expect(read).not.toThrow('hush');
});
