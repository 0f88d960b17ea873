import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';
import { receive, withMcpHost } from '../rig/mcp-host.js';
import { inTurns } from '../rig/turns.js';

const ROUNDS = 100;
/** Long enough for the last message to be answered, and for the next long poll to be waiting. */
const SETTLE_MS = 100;
const MOST_TIMES = 3;

/** A clock that every process on the machine shares. */
const nowMs = (): number => Number(process.hrtime.bigint() / 1000n) / 1000;

/** From the start of a send to a running host's prompt, beside the same to `wait_for_message`. */
export default function runnerLatency(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const command = [
      process.execPath,
      fileURLToPath(import.meta.resolve('@ligand/testing/acp-agent')),
    ];
    const runner = await hub.up('timed', [{ name: 'run', runtime: 'acp', command }]);
    const [run, waiting] = [{ id: await hub.idOf('run') }, await hub.join('waiting')];
    async function send(to: { id: string }, text: string): Promise<number> {
      await sleep(SETTLE_MS);
      const sentAt = nowMs();
      await hub.send(to, text);
      return sentAt;
    }
    /** The host logs each prompt with the time at which it came. */
    async function promptedAt(text: string): Promise<number> {
      for (;;) {
        await Promise.race([sleep(SETTLE_MS / 2), runner.ended]);
        const log = await readFile(join(runner.dir, 'heard.jsonl'), 'utf8').catch(() => '');
        const line = log.split('\n').findLast((one) => one.endsWith(`${text}"}`));
        if (line) return (JSON.parse(line) as { at: number }).at;
      }
    }

    const [waitMs, promptMs] = await withMcpHost(hub, waiting, (host) =>
      inTurns(
        ROUNDS,
        async (round) => {
          const [[activity_id, arrivedAt], sentAt] = await Promise.all([
            receive(host, `Message ${round}`).then((id) => [id, nowMs()] as const),
            send(waiting, `Message ${round}`),
          ]);
          await host.call('inbox_pop', { activity_id });
          return arrivedAt - sentAt;
        },
        async (round) => {
          const sentAt = await send(run, `Message ${round}`);
          return (await promptedAt(`Message ${round}`)) - sentAt;
        },
      ),
    ).finally(runner.stop);
    console.log(
      `To wait_for_message: ${waitMs.toFixed(1)} ms, to a host: ${promptMs.toFixed(1)} ms`,
    );
    const times = promptMs / waitMs;
    return {
      target: `a running host is reached within ${MOST_TIMES}x the time of wait_for_message (${times.toFixed(2)}x)`,
      met: times <= MOST_TIMES,
    };
  });
}
