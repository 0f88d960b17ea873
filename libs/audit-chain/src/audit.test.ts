import { createHmac } from 'node:crypto';
import { sortedJson } from '@ligand/std/json';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deriveLedgerKey, type SignedEvent } from './ledger-key.js';
import { verifyChain } from './verify-chain.js';

const key = await deriveLedgerKey('example-secret');
const KEY_HEX = '9644795da778225e50f8dab634bb95706b157523e8393ce4c5444b3ce3bb08ab';
const event = {
  id: 'e1',
  agent_id: 'a1',
  session_id: 's1',
  operation: 'task_start',
  timestamp: '2026-04-17T14:00:00.999999+02:00',
  human_oversight_flag: false,
  risk_flag: false,
  input_hash: null,
  output_hash: null,
  model_used: null,
  prev_hmac: null,
};

async function link(id: string, before?: SignedEvent): Promise<SignedEvent> {
  const unsigned = { ...event, id, prev_hmac: before?.hmac ?? null };
  return { ...unsigned, hmac: await key.sign(unsigned) };
}
const a = await link('a');
const b = await link('b', a);
const c = await link('c', b);

it('signs the test vector', async () => {
  expect(await key.sign(event)).toBe(
    'bd0facf30d6d74adb78e96270a9a52d611b4f579b770a5aa9322d582d2f44c16',
  );
});

it("writes the escaping of Molecule's agents, and accepts its server's too", async () => {
  const macWith = (model: string): string =>
    createHmac('sha256', Buffer.from(KEY_HEX, 'hex'))
      .update('{"agent_id":"a1","human_oversight_flag":false,"id":"e1","input_hash":null,')
      .update(`"model_used":"${model}","operation":"task_start","output_hash":null,`)
      .update('"prev_hmac":null,"risk_flag":false,"session_id":"s1",')
      .update('"timestamp":"2026-04-17T12:00:00Z"}')
      .digest('hex');
  const odd = { ...event, model_used: 'é<&>😀\u2028' };
  const written = macWith('\\u00e9<&>\\ud83d\\ude00\\u2028');
  expect(await key.sign(odd)).toBe(written);
  expect(await key.verify({ ...odd, hmac: written })).toBe(true);
  expect(await key.verify({ ...odd, hmac: macWith('é\\u003c\\u0026\\u003e😀\\u2028') })).toBe(true);
  expect(await key.verify({ ...odd, hmac: macWith(odd.model_used) })).toBe(false);
});

it('writes any JSON value as ASCII that reads back the same', () => {
  expect(sortedJson({ b: [1, null], 10: 'é', 9: true })).toBe(
    '{"10":"\\u00e9","9":true,"b":[1,null]}',
  );
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      const written = sortedJson(JSON.parse(text));
      expect(written).toMatch(/^[ -~]+$/);
      expect(JSON.parse(written)).toEqual(JSON.parse(text));
    }),
  );
});

it('follows the links through events that share a time', async () => {
  const verdict = await verifyChain(key, [{ events: [c, a] }, { events: [b] }]);
  expect(verdict).toEqual({ isValid: true, length: 3, lastHmac: c.hmac });
});

it.each([
  ['an edit', [a, { ...b, risk_flag: true }, c], 'b', 'its hmac'],
  ['an impossible time', [{ ...a, timestamp: 'infinity' }], 'a', 'its hmac'],
  ['a gap', [a, c], 'c', 'its prev_hmac'],
  ['a missing start', [b, c], 'b', 'its prev_hmac'],
  ['a fork', [a, b, await link('x', a), c], 'x', 'its prev_hmac'],
  ['a cut tail', [a, b], 'b', 'cut off'],
])('finds %s', async (_, events, eventId, fault) => {
  const end = { workspace_id: 'w', agent_id: 'a1', length: 3, last_hmac: c.hmac };
  const head = { ...end, seal: await key.seal(end) };
  expect(await verifyChain(key, [{ events, head }])).toEqual({
    isValid: false,
    eventId,
    fault: expect.stringContaining(fault) as string,
  });
});
