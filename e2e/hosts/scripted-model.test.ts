import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  createSandbox,
  runCommand,
  startHost,
  startModel,
  writeFile,
} from './test-support/index.js';

// When a new version of a host fails here, the fault is in the rig and not in Ligand.
test.for([
  ['claude', ['--permission-mode', 'default', '--allowedTools', 'Bash,Write', '-p']],
  ['codex', ['exec', '--skip-git-repo-check', '--sandbox', 'danger-full-access']],
  ['gemini', ['--yolo', '-p']],
  ['opencode', ['run']],
] as const)('%s follows a script', async ([name, args]) => {
  const scripts = [];
  const { env, project } = await createSandbox(await startModel(scripts));
  const note = join(project, 'note.txt');
  scripts.push({
    when: /take a note/,
    steps: [
      writeFile(note, 'buy milk'),
      runCommand('tr a-z A-Z < note.txt'),
      ({ results }) => ({ say: `It says ${/BUY \w+/.exec(results[1])}.` }),
    ],
  });
  const host = startHost(name, [...args, 'take a note'], { env, cwd: project });
  host.child.stdin.end();
  const { stdout, stderr } = await host.ended;
  expect(stdout, stderr).toContain('It says BUY MILK.');
  expect(await readFile(note, 'utf8')).toBe('buy milk');
});
