import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runProgram } from '@ligand/testing';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../test-support/fixtures.js';
import { readRecording } from './read-recording.js';
import { runCheckRecording } from './run.js';

const health = (status: unknown) =>
  JSON.stringify({
    name: 'is it\u001b up',
    request: { method: 'GET', path: '/health' },
    response: { status: 200, body: { status } },
  });

async function saved(content: string | Buffer): Promise<string> {
  const file = join(await scratchFolder(), 'recording.jsonl');
  await writeFile(file, content);
  return file;
}

describe('ligand check-recording', () => {
  it('passes a file that fits, saved as UTF-16 with CRLF and blank lines', async () => {
    const file = await saved(
      Buffer.from(`\uFEFF${health('ok')}\r\n\r\n${health('ok')}\r\n`, 'utf16le'),
    );
    expect(await runProgram('ligand', ['check-recording', file])).toMatchObject({
      code: 0,
      stdout: '2 of 2 exchanges fit. Misfits: 0. Unreadable lines: 0. Notes: 0.\n',
    });
  });

  it('names the line, exchange, route and field of each fault, and fails', async () => {
    const file = await saved([health('ok'), '', health(1), '{'].join('\n'));
    const { code, stdout } = await runProgram('ligand', ['check-recording', file]);
    expect(code).toBe(1);
    expect(stdout.split('\n')).toEqual([
      'misfit: line 3, "is it up", GET /health: response.body.status: expected string, received number',
      'unreadable: line 4: exchange: is not JSON',
      '1 of 2 exchanges fit. Misfits: 1. Unreadable lines: 1. Notes: 0.',
      '',
    ]);
  });

  it('refuses a file that is empty, missing or in a legacy encoding', async () => {
    const empty = await saved('\n \n');
    await expect(runCheckRecording(empty)).rejects.toMatchObject({ code: 'empty_recording' });
    await expect(readRecording(`${empty}.gone`)).rejects.toThrow('no such file');
    const legacy = await saved(Buffer.from('{"name":"café"}', 'latin1'));
    await expect(readRecording(legacy)).rejects.toMatchObject({ code: 'invalid_encoding' });
  });
});
