// An agent that `serve`s, by poll or by push. It prints each run before it does anything else.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { agentOptionsFromEnv, createAgent } from '@ligand/agent';
import { answerTo, type Run } from './record.js';

/** Long enough for kills to land in the middle of runs. */
const WORK_MS = 15;

const agent = createAgent({ ...agentOptionsFromEnv(process.env), pollIntervalMs: 1000 });
await agent.serve(
  async ({ text: job, repeat }) => {
    writeSync(1, `${JSON.stringify({ job, isToldRepeat: repeat === true } satisfies Run)}\n`);
    await sleep(WORK_MS);
    return answerTo(job);
  },
  { push: process.argv[2] === 'push' ? {} : undefined },
);
