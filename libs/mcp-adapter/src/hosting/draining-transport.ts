import { PassThrough, type Readable, type Writable } from 'node:stream';
import {
  ProtocolErrorCode,
  type JSONRPCMessage,
  type JSONRPCRequest,
  type RequestId,
} from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { MOST_REQUEST_BYTES } from './hosting.js';
import { wholeLines } from './whole-lines.js';

const GRACE_MS = 2000;

/**
 * Stdio that gives open requests a moment to finish once the input ends. The SDK's own transport
 * drops them, so a script that pipes requests in would get no answers.
 */
export class DrainingTransport extends StdioServerTransport {
  /** Resolves when the connection is over, whichever side ended it. */
  readonly closed: Promise<void>;
  readonly #input: Readable;
  readonly #unanswered = new Set<RequestId | undefined>();
  #markClosed = (): void => undefined;
  #graceTimer: NodeJS.Timeout | undefined;

  constructor(
    input: Readable,
    output: Writable,
    /** Sees each request first. One that it refuses is answered as an unknown method. */
    private readonly accepts: (request: JSONRPCRequest) => boolean,
  ) {
    const lines = wholeLines(MOST_REQUEST_BYTES, () => this.#refuseLongLine());
    const neverEnding = new PassThrough({ objectMode: true });
    super(input.pipe(lines).pipe(neverEnding, { end: false }), output, { maxBufferSize: Infinity });
    this.#input = input;
    this.closed = new Promise((resolve) => (this.#markClosed = resolve));
    lines.once('end', this.#drain);
    input.once('error', this.#drain);
  }

  override start(): Promise<void> {
    const deliver = this.onmessage;
    this.onmessage = (message) => {
      if ('method' in message && 'id' in message) {
        if (!this.accepts(message)) {
          this.#refuseMethod(message.id);
          return;
        }
        this.#unanswered.add(message.id);
      } else if ('method' in message && message.method === 'notifications/cancelled')
        this.#unanswered.delete(message.params?.requestId as RequestId);
      deliver?.(message);
    };
    return super.start();
  }

  override async send(message: JSONRPCMessage): Promise<void> {
    await super.send(message);
    if (!('method' in message)) this.#unanswered.delete(message.id);
    if (this.#graceTimer) this.#closeIfAnswered();
  }

  override async close(): Promise<void> {
    clearTimeout(this.#graceTimer);
    this.#input.unpipe().destroy();
    await super.close();
    this.#markClosed();
  }

  readonly #drain = (): void => {
    this.#graceTimer = setTimeout(() => void this.close(), GRACE_MS);
    // The last lines may still be on their way through the pipe.
    setImmediate(() => this.#closeIfAnswered());
  };

  #refuseMethod(id: RequestId): void {
    const error = { code: ProtocolErrorCode.MethodNotFound, message: 'Method not found' };
    super.send({ jsonrpc: '2.0', id, error }).catch(() => undefined);
  }

  #refuseLongLine(): void {
    const message = `A line of more than ${MOST_REQUEST_BYTES} bytes was dropped. Send less at once.`;
    this.onerror?.(new Error(message));
    const error = { code: ProtocolErrorCode.InvalidRequest, message };
    super.send({ jsonrpc: '2.0', error }).catch(() => undefined);
  }

  #closeIfAnswered(): void {
    if (this.#unanswered.size === 0) void this.close();
  }
}
