import type { PlatformApi, SocketEvent, StreamEvent, StreamOptions } from '@ligand/contracts';
import { expect, onTestFinished } from 'vitest';

/** A stream that is being read to its end. */
export interface Reading {
  /** Each event so far, as its name and payload, and on a WebSocket its workspace. */
  readonly seen: [name: string, payload: unknown, workspaceId?: string][];
  /** Gives the error that ended the stream, if one did. */
  readonly ended: Promise<unknown>;
  names(): string[];
  until(name: string): Promise<void>;
}

type Open = (
  options: StreamOptions & { signal: AbortSignal },
) => AsyncIterable<SocketEvent | StreamEvent>;

export const followTeam = (api: PlatformApi): Promise<Reading> =>
  read((options) => api.streams.team(options));

export const followWorkspace = (api: PlatformApi, id: string): Promise<Reading> =>
  read((options) => api.streams.workspace({ params: { id }, ...options }));

/** Resolves once the stream is open. It ends with the test. */
function read(open: Open): Promise<Reading> {
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const seen: Reading['seen'] = [];
  const names = (): string[] => seen.map(([name]) => name);
  const until = (name: string): Promise<void> =>
    expect.poll(names, { timeout: 20_000 }).toContain(name);

  return new Promise((resolve, reject) => {
    const onOpen = (): void => resolve({ seen, ended, names, until });
    const readAll = async (): Promise<void> => {
      for await (const item of open({ signal: closing.signal, reconnect: false, onOpen }))
        seen.push(
          'event' in item ? [item.event, item.payload, item.workspace_id] : [item.type, item.data],
        );
    };
    const ended = readAll().catch((error: Error) => {
      reject(error);
      return error;
    });
  });
}
