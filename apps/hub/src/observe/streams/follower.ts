import type { SocketEvent } from '@ligand/contracts';

/** Each reason for which the hub ends a stream, with its WebSocket close code. */
export const endings = {
  shutting_down: { code: 1001, message: 'The hub is shutting down. Connect again.' },
  access_ended: { code: 4401, message: 'The token was revoked, or the workspace was removed.' },
  too_slow: { code: 4408, message: 'The reader fell too far behind. Connect again and catch up.' },
  events_missed: {
    code: 4409,
    message: 'Events may have been missed. Connect again and catch up.',
  },
} as const;

export type Ending = keyof typeof endings;

/** The connection to one reader. */
export interface Outlet {
  send(event: SocketEvent): void;
  /** The bytes that were sent, and that the network has not yet taken. */
  backlog(): number;
  keepAlive(): void;
  /** Tells the reader why, after all that was sent before, and closes. */
  end(ending: Ending): void;
  /** Drops the connection without a word. */
  destroy(): void;
  onClose(listener: () => void): void;
}

/** Who reads a stream, and which. */
export interface Follower {
  readonly outlet: Outlet;
  /** Absent for an admin. */
  readonly agent?: { readonly workspaceId: string; readonly tokenId: string };
  /** The console session that an admin reads with. The stream ends with it. */
  readonly sessionId?: string;
  /** The one workspace that is followed. Absent for all that the reader may see. */
  readonly only?: string;
}

/** Encodes an event once, however many streams carry it. */
export function encodedOnce(
  encode: (event: SocketEvent) => string,
): (event: SocketEvent) => Buffer {
  const encoded = new WeakMap<SocketEvent, Buffer>();
  return (event) => {
    const bytes = encoded.get(event) ?? Buffer.from(encode(event));
    encoded.set(event, bytes);
    return bytes;
  };
}
