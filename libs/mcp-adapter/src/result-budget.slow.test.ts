import { createHash } from 'node:crypto';
import { fitResult } from '@ligand/contracts/tools';
import { Tiktoken } from 'js-tiktoken/lite';
import o200k from 'js-tiktoken/ranks/o200k_base';
import { expect, test } from 'vitest';

const tokenizer = new Tiktoken(o200k);
const noise = (at: number) => createHash('sha256').update(String(at)).digest();
const word = (at: number, first: number, range: number) =>
  String.fromCodePoint(
    ...[0, 2, 4, 6].map((byte) => first + (noise(at).readUint16BE(byte) % range)),
  );

test.each([
  ['prose', 8000, (at: number) => `We deploy the billing service on Tuesday, week ${at}.`],
  ['ids', 10_000, (at: number) => JSON.stringify({ id: noise(at).toString('hex') })],
  ['base64', 12_000, (at: number) => noise(at).toString('base64')],
  ['random letters', 16_000, (at: number) => word(at, 0x61, 26)],
  ['rare Han characters', 16_000, (at: number) => word(at, 0x4e00, 20_000)],
  ['emoji', 12_000, (at: number) => word(at, 0x1f300, 700)],
])('a real tokenizer reads a page of %s as under %i tokens', (_, most, piece) => {
  const text = Array.from({ length: 10_000 }, (_, at) => piece(at)).join(' ');
  const tokens = tokenizer.encode(fitResult(text)).length;
  expect(tokens).toBeLessThan(most);
  expect(tokens).toBeGreaterThan(3000);
});
