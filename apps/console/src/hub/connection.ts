import { isEvent, type PlatformApi, type SocketEvent } from '@ligand/contracts';
import { createContext, type Context } from 'preact';
import { useContext } from 'preact/hooks';
import { clientFor, isSignedOut } from './session.js';

const RETRY_MS = 2000;

/** No event means that some may have been missed. */
type Listener = (event?: SocketEvent) => void;

/** A signed-in client, and the one WebSocket that every view shares. */
export class Connection {
  readonly api: PlatformApi;
  private readonly listeners = new Set<Listener>();

  constructor(
    token: string,
    readonly onSignedOut: () => void,
  ) {
    this.api = clientFor(token);
  }

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Reconnects here and not in the client, which would not say that the connection is down. */
  async follow(signal: AbortSignal, onLive: (isLive: boolean) => void): Promise<void> {
    const onOpen = (): void => {
      onLive(true);
      this.tell();
    };
    while (!signal.aborted) {
      try {
        for await (const event of this.api.streams.team({ signal, onOpen, reconnect: false }))
          if (!isEvent(event, 'WORKSPACE_HEARTBEAT')) this.tell(event);
      } catch (error) {
        if (isSignedOut(error)) this.expire(signal);
      }
      onLive(false);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  private expire(signal: AbortSignal): void {
    if (!signal.aborted) this.onSignedOut();
  }

  private tell(event?: SocketEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}

export const ConnectionContext: Context<Connection | undefined> = createContext<
  Connection | undefined
>(undefined);

export function useConnection(): Connection {
  const connection = useContext(ConnectionContext);
  if (!connection) throw new Error('This view is only for someone who is signed in.');
  return connection;
}
