import { Readable, Writable } from 'node:stream';
import * as acp from '@agentclientprotocol/sdk/unstable';
import { pause, unlessAborted } from '@ligand/std/time';
import manifest from '../../package.json' with { type: 'json' };
import { followTail, lastWords } from '../process/last-words.js';
import { ProcessTree, type Command } from '../process/process-tree.js';

const CANCEL_WAIT_MS = 3000;
/** For the last of its stderr, which may come after the news of its end. */
const DRAIN_MS = 50;

/** The host's process has ended, or could not start. */
export class HostExit extends Error {
  constructor(
    /** As in "It exited with code 3". */
    readonly summary: string,
    readonly said: string,
    /** True when there is no such program. */
    readonly isMissing = false,
  ) {
    super(`The host ${summary}.`);
  }
}

/** Takes what a host sends during one prompt. */
export interface PromptListener {
  onUpdate(update: acp.SessionUpdate): void;
  /** The signal is aborted when the host takes the request back. */
  onPermission(
    request: acp.RequestPermissionRequest,
    signal: AbortSignal,
  ): Promise<acp.RequestPermissionOutcome>;
}

/** One running host, and the ACP connection to it. */
export class HostProcess {
  capabilities: acp.AgentCapabilities = {};
  readonly #tree: ProcessTree;
  readonly #connection: acp.ClientConnection;
  readonly #stderr: () => string;
  /** Only a session with a prompt under way has one, so a replayed history goes unheard. */
  readonly #listeners = new Map<string, PromptListener>();

  constructor(command: Command, place: { cwd: string; env: NodeJS.ProcessEnv }) {
    this.#tree = new ProcessTree(command, place);
    const { stdin, stdout, stderr } = this.#tree.child;
    this.#stderr = followTail(stderr);
    this.#connection = acp
      .client({ name: 'ligand' })
      .onNotification('session/update', ({ params }) => {
        this.#listeners.get(params.sessionId)?.onUpdate(params.update);
      })
      .onRequest('session/request_permission', async ({ params, signal }) => {
        const outcome = await this.#listeners.get(params.sessionId)?.onPermission(params, signal);
        return { outcome: outcome ?? { outcome: 'cancelled' } };
      })
      .connect(
        acp.ndJsonStream(
          Writable.toWeb(stdin) as WritableStream<Uint8Array>,
          Readable.toWeb(stdout) as ReadableStream<Uint8Array>,
        ),
      );
    void this.#tree.exit.catch(() => undefined).then(() => this.#connection.close());
  }

  get isRunning(): boolean {
    return !this.#connection.signal.aborted;
  }

  async initialize(): Promise<void> {
    const { agentCapabilities } = await this.call((agent) =>
      agent.request('initialize', {
        protocolVersion: acp.PROTOCOL_VERSION,
        clientInfo: { name: 'ligand', version: manifest.version },
        // The host reads files and runs commands itself.
        clientCapabilities: {},
      }),
    );
    this.capabilities = agentCapabilities ?? {};
  }

  /** Rejects with the host's own `RequestError`, or with {@link HostExit}. */
  async call<Result>(send: (agent: acp.ClientContext) => Promise<Result>): Promise<Result> {
    try {
      return await send(this.#connection.agent);
    } catch (error) {
      if (error instanceof acp.RequestError && this.isRunning) throw error;
      await pause(DRAIN_MS);
      await this.stop();
      throw await this.#tree.exit.then(
        // These are a shell's codes for a command that it cannot find, and that of cmd.exe.
        ({ code, summary }) => new HostExit(summary, this.said(), code === 127 || code === 9009),
        (cause: unknown) => new HostExit('could not start', String(cause), true),
      );
    }
  }

  /** An aborted signal cancels the prompt. A host that does not heed that is ended. */
  async prompt(
    sessionId: string,
    text: string,
    listener: PromptListener,
    signal: AbortSignal,
  ): Promise<acp.PromptResponse> {
    signal.throwIfAborted();
    this.#listeners.set(sessionId, listener);
    const answer = this.call((agent) =>
      agent.request('session/prompt', { sessionId, prompt: [{ type: 'text', text }] }),
    );
    try {
      return await unlessAborted(answer, signal);
    } catch (error) {
      if (!signal.aborted) throw error;
      this.#connection.agent.notify('session/cancel', { sessionId }).catch(() => undefined);
      const timer = setTimeout(() => void this.stop(), CANCEL_WAIT_MS);
      // Its tools were stopped too, so whatever it says now is not the answer. Its usage counts.
      return { ...(await answer.finally(() => clearTimeout(timer))), stopReason: 'cancelled' };
    } finally {
      this.#listeners.delete(sessionId);
    }
  }

  /** The end of its stderr. */
  said(): string {
    return lastWords(this.#stderr());
  }

  async stop(): Promise<void> {
    // First, so that its commands are traced while it is still their parent.
    const ended = this.#tree.end();
    this.#connection.close();
    await ended;
  }
}
