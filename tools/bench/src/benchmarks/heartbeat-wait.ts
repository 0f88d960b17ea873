import { randomBytes } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import type { Verdict } from '../benchmark.js';
import { Hub, type RawBody } from '../rig/hub.js';
import { median, msOf } from '../rig/turns.js';

const IDLE_BEATS = 1000;
const MOST_TIMES = 100;

/** The longest that a heartbeat waits while the hub does something large. */
export default function heartbeatWait(): Promise<Verdict> {
  return Hub.during(async (hub) => {
    const member = await hub.join('beating');
    const client = hub.clientOf(member);
    const beat = (): Promise<number> =>
      msOf(() => client.registry.heartbeat({ body: { workspace_id: member.id } }));
    const idle: number[] = [];
    while (idle.length < IDLE_BEATS) idle.push(await beat());
    const idleMs = median(idle.slice(IDLE_BEATS / 5));
    console.log(`An idle heartbeat: ${idleMs.toFixed(2)} ms`);

    const { chatFiles, org } = platformContract;
    const uploadPath = chatFiles.upload.path.replace(':id', (await hub.join('reading')).id);
    await hub.saveOrgTemplate('large', team(80, 125));
    const loads = [
      ['a 50 MB upload', uploadPath, await upload()],
      ['1,000 workspaces', org.import.path, json({ template: team(1000, 0) })],
      ['10,000 schedules', org.import.path, json({ template: team(100, 100) })],
      ['10,000 schedules from org.yaml', org.import.path, json({ dir: 'large' })],
    ] as const;
    const figures: string[] = [];
    let worst = 0;
    for (const [name, path, body] of loads) {
      const load = { isDone: false };
      const loading = msOf(() => hub.post(path, body)).finally(() => (load.isDone = true));
      loading.catch(() => undefined);
      let longestMs = 0;
      while (!load.isDone) longestMs = Math.max(longestMs, await beat());
      console.log(
        `${name} took ${(await loading).toFixed(0)} ms, and a heartbeat at most ${longestMs.toFixed(0)} ms`,
      );
      figures.push(`${name} ${(longestMs / idleMs).toFixed(0)}x`);
      worst = Math.max(worst, longestMs / idleMs);
    }
    return {
      target: `at most ${MOST_TIMES}x an idle heartbeat (${figures.join('; ')})`,
      met: worst <= MOST_TIMES,
    };
  });
}

async function upload(): Promise<RawBody> {
  const form = new FormData();
  for (const name of ['one', 'two']) form.append('files', new File([randomBytes(25e6)], name));
  const encoded = new Response(form);
  const type = encoded.headers.get('content-type') ?? '';
  return { type, bytes: Buffer.from(await encoded.arrayBuffer()) };
}

function team(size: number, schedulesEach: number): object {
  const workspaces = Array.from({ length: size }, (_, member) => ({
    name: `member ${member} of ${size}`,
    schedules: Array.from({ length: schedulesEach }, (_, index) => ({
      name: `schedule ${index}`,
      cron_expr: `${index % 60} ${member % 24} 1 1 *`,
      prompt: 'Write the report.',
    })),
  }));
  return { name: `team of ${size}`, workspaces };
}

function json(body: object): RawBody {
  return { type: 'application/json', bytes: Buffer.from(JSON.stringify(body)) };
}
