/** One request, ready for the wire. */
export interface WireRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array | FormData | undefined;
  readonly safeToRepeat: boolean;
  /** Whether the process may exit while it is under way. */
  readonly background: boolean;
  /** Closes the connection. */
  readonly signal: AbortSignal;
}

/** An answer whose body is yet to be read, in one way or the other. */
export interface WireResponse {
  readonly status: number;
  header(name: string): string | undefined;
  headers(): Headers;
  text(onBytes?: (count: number) => void): Promise<string>;
  chunks(): AsyncIterator<Uint8Array, unknown>;
}

/** A WebSocket that is connecting. */
export interface WireSocket {
  readonly socket: Pick<WebSocket, 'addEventListener' | 'send' | 'readyState' | 'OPEN'>;
  /** What the server said, after a handshake that failed. */
  refusal(): Promise<WireResponse | undefined>;
  /** Stops or resumes reading from the network, where the runtime can. */
  hold?(isHeld: boolean): void;
}

/** What differs between Node and a browser. `#transport` is the one for the runtime at hand. */
export interface Transport {
  readonly send: (request: WireRequest) => Promise<WireResponse>;
  readonly connect: (request: WireRequest) => Promise<WireSocket>;
}
