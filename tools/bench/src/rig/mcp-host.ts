import { createInterface } from 'node:readline';
import { LAUNCHER_ON_PATH, mcpEntry } from '@ligand/host-setup/internal';
import type { Hub, Member } from './hub.js';
import { commandPath, startNode } from './processes.js';

export interface McpHost {
  /** Gives the text of the tool's result, and rejects if that is an error. */
  call(name: string, args?: object): Promise<string>;
  residentMb(): Promise<number>;
  /** Ends the server with `kill -9`. */
  kill(): void;
}

interface Answer {
  result?: { tools?: unknown[]; content?: { text: string }[]; isError?: boolean };
}

/**
 * Starts `molecule-mcp` as `ligand join` sets it up, and runs the work once its tools are listed.
 * The host is bare JSON-RPC, so that the figures are the server's and not a client library's.
 */
export async function withMcpHost<Result>(
  hub: Pick<Hub, 'url'>,
  member: Member,
  work: (host: McpHost) => Promise<Result>,
): Promise<Result> {
  const { command, env } = mcpEntry(hub.url, member, LAUNCHER_ON_PATH).server;
  const { child, ended, residentMb, stop } = startNode([commandPath(command)], {
    ...env,
    CONFIGS_DIR: member.stateDir,
  });
  const waiting = new Map<number | undefined, (answer: Answer) => void>();
  createInterface(child.stdout).on('line', (line) => {
    const answer = JSON.parse(line) as Answer & { id?: number };
    waiting.get(answer.id)?.(answer);
    waiting.delete(answer.id);
  });
  const write = (message: object): void =>
    void child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);

  let lastId = 0;
  async function request(method: string, params: object): Promise<Required<Answer>['result']> {
    const answer = await new Promise<Answer>((resolve) => {
      waiting.set(++lastId, resolve);
      write({ id: lastId, method, params });
    });
    if (answer.result && !answer.result.isError) return answer.result;
    throw new Error(`${method} failed: ${JSON.stringify(answer)}`);
  }

  async function session(): Promise<Result> {
    const clientInfo = { name: 'bench', version: '1' };
    await request('initialize', { protocolVersion: '2025-06-18', capabilities: {}, clientInfo });
    write({ method: 'notifications/initialized' });
    if (!(await request('tools/list', {})).tools?.length) throw new Error('No tools were listed.');
    return work({
      call: async (name, args = {}) =>
        (await request('tools/call', { name, arguments: args })).content?.[0]?.text ?? '',
      residentMb,
      kill: () => void child.kill('SIGKILL'),
    });
  }

  return Promise.race([session(), ended]).finally(stop);
}

/** Waits for a message, checks that it is the one expected, and gives its id. */
export async function receive(host: McpHost, expected: string): Promise<string> {
  const result = await host.call('wait_for_message', { timeout_secs: 30 });
  const message = JSON.parse(result) as { text?: string; activity_id: string };
  if (message.text !== expected) throw new Error(`Expected "${expected}", and got ${result}`);
  return message.activity_id;
}
