import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { platformContract } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { numbered, testAgent } from '../test-support/fixtures.js';
import { mendPage } from './mend-page.js';
import { options, platform, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

function serve(body: unknown): void {
  platform.intercept = ({ operation }) =>
    operation === 'activity.list' ? { status: 200, body } : undefined;
}

it('reads past malformed rows, and keeps whatever can be read of them', async () => {
  const [first, odd, last] = ['first', 'odd', 'last'].map((text) => workspace.receive(text));
  const mangled = { ...odd, created_at: 'yesterday', status: null, duration_ms: 1.5 };
  serve([{ summary: 'no id' }, last, null, 'text', mangled, first]);
  const agent = testAgent(options);
  expect(await agent.texts()).toEqual(['first', 'odd', 'last']);
  platform.intercept = undefined;
  workspace.receive('next');
  expect(await agent.texts()).toEqual(['first', 'odd', 'last', 'next']);
});

it('makes any list of rows fit the contract', () => {
  const page = platformContract.activity.list.responses[200];
  const field = fc.constantFrom(...Object.keys(page.element.shape), 'data', 'source');
  const rows = fc.array(fc.oneof(fc.jsonValue(), fc.dictionary(field, fc.jsonValue())));
  fc.assert(fc.property(rows, (body) => page.parse(mendPage(body)).length === body.length));
});

it('reads rows in the data shape, from a page of items', async () => {
  const peer = randomUUID();
  const items = [
    { id: 'a', data: { source: 'user', text: 'one' } },
    { id: 'b', source_id: 'user', data: { message: 'two' } },
    { id: 'c', data: { source_id: peer, text: 'three' } },
    { id: 'd', source: 'peer_agent', data: { text: 'four' } },
  ];
  serve({ items: items.reverse() });
  const { inbox, texts } = testAgent(options);
  expect(await inbox.peek(9)).toMatchObject([
    { text: 'one', kind: 'canvas_user', peer_id: '' },
    { text: 'two', kind: 'canvas_user', peer_id: '' },
    { text: 'three', kind: 'peer_agent', peer_id: peer },
    { text: 'four', kind: 'peer_agent', peer_id: '' },
  ]);
  await inbox.pop('a');
  expect(await texts()).toEqual(['two', 'three', 'four']);
});

it('does not take an answer that is no page for an empty one', async () => {
  serve({ message: 'sign in first' });
  await expect(testAgent(options).texts()).rejects.toMatchObject({ code: 'invalid_response' });
});

it('reads more rows of one instant than a page holds', async () => {
  const created_at = new Date().toISOString();
  for (const text of numbered(250)) workspace.receive(text, { created_at });
  expect(await testAgent(options).texts()).toEqual(numbered(250));
});

it.each([
  ['the same time as', 0],
  ['an earlier time than', 3000],
])('finds a row that is committed late, with %s the cursor', async (_, earlierMs) => {
  const { id, created_at } = workspace.receive('popped');
  const agent = testAgent(options);
  await agent.texts();
  await agent.inbox.pop(id);
  await agent.texts();
  workspace.receive('late', { created_at: new Date(Date.parse(created_at) - earlierMs).toJSON() });
  workspace.receive('next');
  expect(await agent.texts()).toEqual(['late', 'next']);
  expect(await testAgent(options).texts()).toEqual(['late', 'next']);
});
