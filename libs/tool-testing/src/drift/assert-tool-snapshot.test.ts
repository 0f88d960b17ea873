import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import { assertToolSnapshot } from '../index.js';

const hints = { readOnly: true, destructive: false, idempotent: true };
const tools = (shape: z.ZodRawShape) => [
  { name: 'find', short: 'Find.', hints, input: z.object(shape) },
];

test('a change fails until it is recorded, and a break needs leave', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ligand-drift-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'new', 'tools.yaml');
  await expect(assertToolSnapshot(tools({}), { file })).rejects.toThrow('snapshot is missing');
  await assertToolSnapshot(tools({}), { file, update: true });
  writeFileSync(
    file,
    `\uFEFF# Formatted by hand.\r\n${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`,
  );
  await assertToolSnapshot(tools({}), { file });

  const [wider, narrower] = [tools({ team: z.string().optional() }), tools({ team: z.string() })];
  await expect(assertToolSnapshot(wider, { file })).rejects.toThrow(/additive +find.team is new/);
  await expect(assertToolSnapshot(narrower, { file, update: true })).rejects.toThrow(
    /breaking +find.team is new, and required/,
  );
  await assertToolSnapshot(tools({}), { file });
  await assertToolSnapshot(narrower, { file, update: true, allowBreaking: true });
  await assertToolSnapshot(narrower, { file });

  writeFileSync(file, '');
  await expect(assertToolSnapshot(narrower, { file })).rejects.toThrow('cannot be read');
});
