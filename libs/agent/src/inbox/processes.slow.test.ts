import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { agentProcess, dirOf, numbered, testAgent } from '../test-support/fixtures.js';
import { options, useMolecule, workspace } from '../test-support/molecule.js';

useMolecule();

/** Prints each message that it is about to pop, and each whose pop it won. */
const CONSUME = `
  import { writeSync } from 'node:fs';
  await agent.start();
  for (;;) {
    const { activity_id, text } = await agent.inbox.wait({ timeoutMs: Infinity });
    const number = text.slice(1).trim();
    writeSync(1, 'saw ' + number + '\\n');
    if (await agent.inbox.pop(activity_id)) writeSync(1, 'won ' + number + '\\n');
    await new Promise(setImmediate);
  }`;

const numbersIn = (lines: string[], verb: string) =>
  lines.filter((line) => line.startsWith(verb)).map((line) => Number(line.slice(verb.length)));

it('loses, repeats and reorders nothing while processes race and are killed', async () => {
  const total = 1200;
  // Large, so that the journal is rewritten several times on the way.
  const pending = numbered(total).map((text) => text.padEnd(4000));
  const start = () => agentProcess({ ...options, pollIntervalMs: 5 }, CONSUME);
  const processes = [start(), start(), start()];
  const all = (verb: string) => processes.flatMap(({ lines }) => numbersIn(lines(), verb));

  for (let round = 0; pending.length > 0; round++) {
    const sent = total - pending.length;
    for (const text of pending.splice(0, 200)) workspace.receive(text);
    await expect.poll(() => Math.max(...all('saw')), { interval: 2 }).toBeGreaterThan(sent + 20);
    processes[round]!.child.kill('SIGKILL');
    if (pending.length > 0) processes.push(start());
  }
  await expect.poll(() => all('saw')).toContain(total - 1);
  await expect.poll(testAgent(options).texts).toEqual([]);
  for (const { child } of processes) child.kill('SIGKILL');

  expect(await Promise.all(processes.map(({ ended }) => ended))).toEqual(processes.map(() => null));
  expect(new Set(all('saw')).size).toBe(total);
  expect(new Set(all('won')).size).toBe(all('won').length);
  // A process may be killed between its pop and its report.
  expect(all('won').length).toBeGreaterThanOrEqual(total - processes.length);
  for (const { lines } of processes) {
    const seen = numbersIn(lines(), 'saw');
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  }
  expect(readdirSync(dirOf(options))).not.toContain('inbox-1.jsonl');
});
