// What a call gives when its answer is not one document.

/** A file on its way. Read it once: as a stream, as bytes or as a Blob. */
export interface Download {
  /** The media type. */
  readonly type: string;
  /** The name that the server suggests, without any folder. */
  readonly fileName: string | undefined;
  /** The length in bytes, where the server states it. */
  readonly size: number | undefined;
  readonly headers: Headers;
  readonly body: ReadableStream<Uint8Array>;
  bytes(): Promise<Uint8Array>;
  blob(): Promise<Blob>;
}

/** What a download may set. */
export interface DownloadOptions {
  /** Fails with `too_large` as soon as the file is known to be longer. */
  maxBytes?: number;
}

/** What a stream may set. */
export interface StreamOptions {
  /** Called each time the connection is up. */
  onOpen?: () => void;
  /** Called once a lost connection is up again. Events from the time between are not replayed. */
  onGap?: () => void;
  /** Called for each event that is left out because it does not fit the contract. */
  onInvalidEvent?: (error: Error) => void;
  /** Whether to connect again after a loss. True by default, except for a terminal. */
  reconnect?: boolean;
}

/** A WebSocket. It connects when it is first iterated, and closes when the loop is left. */
export interface Socket<Frame> extends AsyncIterable<Frame> {
  /** Sends a frame, once the connection is up. */
  send(data: string | Uint8Array): void;
  /** Ends the loop that reads it. */
  close(): void;
}
