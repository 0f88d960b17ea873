import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { InboxMessage } from '@ligand/contracts';
import { printedUrl, type Member } from '../rig/hub.js';
import { withMcpHost, type McpHost } from '../rig/mcp-host.js';
import { commandPath, startNode, type NodeProcess } from '../rig/processes.js';
import { answerTo, type Run } from './record.js';

/** A process that is killed and started again. */
export interface Victim {
  readonly name: string;
  /** Ends it as `kill -9` does, or a crash. */
  kill(): Promise<void>;
  start(): Promise<void>;
}

const RETRY_MS = 200;
const MODEL_MS = 15;

/** A Node process. `onExit` hears of an end that was not a kill. */
function nodeVictim(
  name: string,
  launch: () => Promise<NodeProcess>,
  onExit: (error: unknown) => void,
): Victim {
  let current: NodeProcess | undefined;
  return {
    name,
    async start() {
      const started = (current = await launch());
      started.ended.catch((error: unknown) => current === started && onExit(error));
    },
    async kill() {
      const killed = current;
      current = undefined;
      killed?.child.kill('SIGKILL');
      await killed?.ended.catch(() => undefined);
    },
  };
}

/** A hub that comes back on its first port. */
export async function startHub(
  dataDir: string,
  env: NodeJS.ProcessEnv,
  onExit: (error: unknown) => void,
): Promise<Victim & { url: string }> {
  let url = 'http://127.0.0.1:0';
  const launch = async (): Promise<NodeProcess> => {
    const flags = ['--port', new URL(url).port, '--data', dataDir, '--allow-private-urls'];
    const started = startNode([commandPath('ligand'), 'hub', ...flags], env);
    url = await printedUrl(started);
    return started;
  };
  const hub = nodeVictim('hub', launch, onExit);
  await hub.start();
  return { ...hub, url };
}

/** A private PostgreSQL, which `close` deletes. */
export async function startPostgres(): Promise<
  Victim & { url: string; close(): Promise<unknown> }
> {
  const bench = import.meta.resolve('@ligand/bench/package.json');
  const path = fileURLToPath(new URL('../../.ci/with-postgres', bench));
  const script = spawn(path, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(script, 'exit');
  const lines = createInterface(script.stdout)[Symbol.asyncIterator]();
  const nextLine = async (): Promise<string> => {
    const line = await lines.next();
    if (line.done) throw new Error(`${path} ended early.`);
    return line.value;
  };
  const order = async (word: string): Promise<void> => {
    script.stdin.write(`${word}\n`);
    await nextLine();
  };
  return {
    name: 'database',
    url: await nextLine(),
    kill: () => order('stop'),
    start: () => order('start'),
    close: () => (script.stdin.end(), exited),
  };
}

export interface Stage {
  readonly url: string;
  readonly onRun: (run: Run) => void;
  readonly onExit: (error: unknown) => void;
}

/** A program that calls `serve`. The member's name, `poll` or `push`, says how. */
export function servingAgent({ id, name, token, stateDir }: Member, stage: Stage): Victim {
  const env = {
    PLATFORM_URL: stage.url,
    WORKSPACE_ID: id,
    MOLECULE_WORKSPACE_TOKEN: token,
    CONFIGS_DIR: stateDir,
  };
  const launch = (): Promise<NodeProcess> => {
    const started = startNode([fileURLToPath(new URL('worker.js', import.meta.url)), name], env);
    createInterface(started.child.stdout).on('line', (line) =>
      stage.onRun(JSON.parse(line) as Run),
    );
    return Promise.resolve(started);
  };
  return nodeVictim(name, launch, stage.onExit);
}

/** `molecule-mcp` under a host whose model waits, works and replies. A kill takes its memory too. */
export function mcpAgent(member: Member, stage: Stage): Victim {
  let session: { host: Promise<McpHost>; ended: Promise<unknown>; isKilled: boolean } | undefined;

  async function work(host: McpHost, isKilled: () => boolean): Promise<void> {
    while (!isKilled()) {
      const result = await host.call('wait_for_message', { timeout_secs: 5 });
      const { activity_id, text: job, repeat } = JSON.parse(result) as Partial<InboxMessage>;
      if (job === undefined) continue;
      stage.onRun({ job, isToldRepeat: repeat === true });
      await sleep(MODEL_MS);
      const reply = (): Promise<unknown> =>
        host.call('reply_to_message', { activity_id, text: answerTo(job) });
      while (!isKilled() && !(await reply().catch(() => false))) await sleep(RETRY_MS);
    }
  }

  return {
    name: member.name,
    start() {
      let onHost: (host: McpHost) => void;
      const host = new Promise<McpHost>((resolve) => (onHost = resolve));
      const isKilled = (): boolean => own.isKilled;
      const ended = withMcpHost(
        stage,
        member,
        (ready) => (onHost(ready), work(ready, isKilled)),
      ).catch((error: unknown) => isKilled() || stage.onExit(error));
      const own = (session = { host, ended, isKilled: false as boolean });
      return Promise.resolve();
    },
    async kill() {
      if (!session) return;
      const { host, ended } = session;
      const ready = await Promise.race([host, ended.then(() => undefined)]);
      session.isKilled = true;
      ready?.kill();
      await ended;
    },
  };
}
