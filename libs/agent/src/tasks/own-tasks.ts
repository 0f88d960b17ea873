import { readMessage, type Activity, type PlatformApi } from '@ligand/contracts';
import { lazyRecord } from '@ligand/std/lazy';
import type { Logger } from '../logger.js';
import type { Connection } from '../platform/connection.js';
import type { MoleculeTasks } from './molecule-tasks.js';

type Operation = (input: { signal?: AbortSignal }) => Promise<unknown>;

const RECORDED = ['create', 'record', 'update', 'list'] as const;

/** One workspace's own record of its tasks. On a hub, which keeps a true one, it does nothing. */
export class OwnTasks {
  /** The connection, with delegation routes that answer from the record. */
  readonly connection: Connection;
  #tasks: Promise<MoleculeTasks> | undefined;

  constructor(
    private readonly plain: Connection,
    private readonly place: { id: string; dir: string; logger: Logger },
  ) {
    const groups = plain.api as unknown as Record<string, unknown>;
    const api = lazyRecord(Object.keys(groups), (group) =>
      group === 'delegations' ? this.#delegations() : groups[group],
    );
    this.connection = { ...plain, api: api as unknown as PlatformApi };
  }

  /** Notes the replies among rows that were read from Molecule. */
  async noteReplies(rows: readonly Activity[]): Promise<void> {
    if (rows.some((row) => readMessage(row.request_body).inReplyTo))
      (await this.#load()).noteEnds(rows);
  }

  #delegations(): Record<string, Operation> {
    const operations = this.plain.api.delegations as unknown as Record<string, Operation>;
    const recorded = RECORDED.map((name): [string, Operation] => {
      const direct = operations[name] as Operation;
      const call: Operation = async (input) => {
        const features = await this.plain.features(input.signal).catch(() => undefined);
        if (features?.length !== 0) return direct(input);
        return (await this.#load())[name](input as never);
      };
      return [name, Object.assign(call, direct)];
    });
    return { ...operations, ...Object.fromEntries(recorded) };
  }

  #load(): Promise<MoleculeTasks> {
    return (this.#tasks ??= import('./molecule-tasks.js').then(
      ({ MoleculeTasks }) => new MoleculeTasks(this.plain.api, this.place.id, this.place),
    ));
  }
}
