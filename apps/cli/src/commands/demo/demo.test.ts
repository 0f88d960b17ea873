import { readdir } from 'node:fs/promises';
import { runProgram, startProgram } from '@ligand/testing';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../test-support/fixtures.js';

describe('ligand demo', () => {
  it('shows one exchange with --once, and leaves nothing behind', async () => {
    const folder = await scratchFolder();
    const env = { HOME: folder, TMPDIR: folder, DATABASE_URL: 'not to be used' };
    const { code, stdout, stderr } = await runProgram('ligand', ['demo', '--once'], {
      env,
      cwd: folder,
    });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    const [, size] = /demo-counter replies through LangChain: (\d+ words)/.exec(stdout)!;
    expect(stdout).toContain('demo-lead calls delegate_task through MCP\n');
    expect(stdout).toContain('demo-summariser replies through a2a: Four score');
    expect(stdout).toContain(
      `demo-counter calls recall_memory through LangChain\n  [TEAM] Review: ${size}`,
    );
    expect(await readdir(folder)).toEqual([]);
  });

  it('leaves nothing behind when --once is interrupted', async () => {
    const folder = await scratchFolder();
    const demo = startProgram('ligand', ['demo', '--once'], { env: { TMPDIR: folder } });
    await demo.printed(/Starting/);
    expect(await demo.stop('SIGINT')).toMatchObject({ code: 130, stderr: '' });
    expect(await readdir(folder)).toEqual([]);
  });
});
