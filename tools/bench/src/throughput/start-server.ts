import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { HubOptions } from '@ligand/hub';

export interface Server {
  readonly url: string;
  /** The CPU time that its process has used so far. */
  cpuMicroseconds(): Promise<number>;
  stop(): Promise<void>;
}

/** Starts a hub in a process of its own, or an echo server when there are no options. */
export async function startServer(program: URL, hub?: HubOptions): Promise<Server> {
  const child = fork(program, { env: { ...process.env, HUB_OPTIONS: JSON.stringify(hub) } });
  const exited = once(child, 'exit');
  async function nextMessage<Message>(): Promise<Message> {
    const gone = exited.then(() => Promise.reject(new Error('The server under load has ended.')));
    return (await Promise.race([once(child, 'message'), gone]))[0] as Message;
  }
  return {
    url: await nextMessage<string>(),
    async cpuMicroseconds() {
      child.send('cpu');
      const { user, system } = await nextMessage<NodeJS.CpuUsage>();
      return user + system;
    },
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
