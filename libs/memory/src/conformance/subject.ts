import { randomUUID } from 'node:crypto';
import {
  LigandError,
  type Memory,
  type MemoryWrite,
  type Namespace,
  type NamespacePatch,
  type NamespaceUpsert,
  type SearchRequest,
} from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import { describeIssues } from '@ligand/contracts/routing';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import type * as z from 'zod';
import { fail, quote } from './verdict.js';
import { exchange, misfitOf, type OperationId, type RawRequest, type Reply } from './wire.js';

/** A write with nothing but what is required. */
export const aFact = { content: 'a fact', kind: 'fact', source: 'agent' } as const;

/** The plugin under test. It notes each namespace that the run may have made, and each misfit. */
export class Subject {
  /** For each operation and status, a reply that did not fit its schema. */
  readonly misfits: Map<string, string> = new Map();
  readonly #made = new Set<string>();
  readonly #run = `ligand-check-${randomUUID()}`;
  #names = 0;
  readonly url: string;
  readonly timeoutMs: number;

  constructor(url: string, timeoutMs: number) {
    this.url = url;
    this.timeoutMs = timeoutMs;
  }

  /** A namespace name that nobody else has. Only such names are ever written to or deleted. */
  freshName(prefix = 'custom:'): string {
    return `${prefix}${this.#run}-${++this.#names}`;
  }

  async send(operation: OperationId, request: RawRequest = {}): Promise<Reply> {
    const name = request.params?.name;
    // Noted first, as a write that gets no answer may still have happened.
    if (name !== undefined) this.#made.add(name);
    const reply = await exchange(this.url, operation, request, this.timeoutMs).catch(
      (cause: unknown) => {
        throw this.#noAnswer(operation, cause);
      },
    );
    const misfit = misfitOf(operation, reply);
    if (misfit) this.misfits.set(`${operation} ${reply.status}`, misfit);
    return reply;
  }

  /** The body of a reply. Any other status fails the check. */
  async expect(
    status: number | number[],
    operation: OperationId,
    request?: RawRequest,
  ): Promise<unknown> {
    const wanted = [status].flat();
    const reply = await this.send(operation, request);
    if (wanted.includes(reply.status)) return reply.body;
    fail(
      `${operation} answered ${reply.status}, not ${wanted.join(' or ')}: ${quote(reply.body)}.`,
    );
  }

  async upsert(name: string, body: NamespaceUpsert): Promise<Namespace> {
    return read(
      memoryWire.namespace,
      await this.expect(200, 'upsertNamespace', { params: { name }, body }),
    );
  }

  async patch(name: string, body: NamespacePatch): Promise<Namespace> {
    return read(
      memoryWire.namespace,
      await this.expect(200, 'patchNamespace', { params: { name }, body }),
    );
  }

  /** Makes an empty namespace, and gives its name. */
  async namespace(): Promise<string> {
    const name = this.freshName();
    await this.upsert(name, { kind: 'custom' });
    return name;
  }

  /** Stores a memory, and gives its id. */
  async commit(name: string, write: Partial<MemoryWrite> = {}): Promise<string> {
    const body = await this.expect(201, 'commitMemory', {
      params: { name },
      body: { ...aFact, ...write },
    });
    return read(memoryWire.memoryWriteResponse, body).id;
  }

  async search(
    namespaces: string | string[],
    request: Partial<SearchRequest> = {},
  ): Promise<Memory[]> {
    const body = await this.expect(200, 'searchMemories', {
      body: { namespaces: [namespaces].flat(), ...request },
    });
    // One check is about a null list. It should not fail all the others.
    return isRecord(body) && body.memories === null
      ? []
      : read(memoryWire.searchResponse, body).memories;
  }

  /** The contents that a search finds, sorted. */
  async contents(...search: Parameters<Subject['search']>): Promise<string[]> {
    return (await this.search(...search)).map(({ content }) => content).sort();
  }

  /** Deletes the run's namespaces, and gives those that may still be there. */
  async cleanUp(): Promise<string[]> {
    const left = await Promise.all(
      [...this.#made].map(async (name) => {
        const reply = await this.send('deleteNamespace', { params: { name } }).catch(
          () => undefined,
        );
        const isGone =
          reply && (reply.status < 300 || reply.status === 400 || reply.status === 404);
        return isGone ? [] : [name];
      }),
    );
    return left.flat();
  }

  #noAnswer(operation: OperationId, cause: unknown): LigandError {
    // fetch says only "fetch failed", and keeps the reason one level down.
    const reason = messageOf((cause instanceof Error && cause.cause) || cause);
    return new LigandError({
      code: 'unreachable',
      message: `${operation} got no answer from ${this.url}: ${reason || 'could not connect'}.`,
      hint: 'Check that the memory plugin is running at that address.',
      retryable: true,
      cause,
    });
  }
}

/** A reply as a client would read it. One that it cannot read fails the check. */
export function read<Output>(schema: z.ZodType<Output>, body: unknown): Output {
  const { success, data, error } = schema.safeParse(body);
  return success ? data : fail(`The reply cannot be read: ${describeIssues(error, 'body')}.`);
}
