import { expect, test } from 'vitest';
import { platformContract } from '../platform-contract.js';
import { checkRequest, respellBody } from './check-request.js';

const { workspaces, registry } = platformContract;
const id = '6f1c2a34-0000-4000-8000-00000000000a';

test('a refusal names each field, and never its value', () => {
  expect(() =>
    checkRequest(workspaces.create, { body: { tier: 'sk-secret', parent_id: 'x' } }),
  ).toThrow(
    'The request is not valid: body.name: is required; body.tier: expected number, received string; body.parent_id: must be a UUID.',
  );
});

test('a limit counts bytes, not characters', () => {
  expect(checkRequest(workspaces.create, { body: { name: 'é'.repeat(127) } }).body).toEqual({
    name: 'é'.repeat(127),
  });
  expect(() => checkRequest(workspaces.create, { body: { name: 'é'.repeat(128) } })).toThrow(
    'at most 255 bytes',
  );
});

test('an id is read in any case', () => {
  expect(checkRequest(workspaces.get, { params: { id: id.toUpperCase() } }).params).toEqual({ id });
});

test('the other spelling of a field is read, and the usual one wins', () => {
  expect(respellBody(registry.register, { workspace_id: id })).toMatchObject({ id });
  expect(respellBody(registry.register, { workspace_id: 'other', id })).toMatchObject({ id });
});

test('null means absent, unless the field takes null', () => {
  expect(respellBody(workspaces.update, { name: null, parent_id: null })).toEqual({
    parent_id: null,
  });
});
