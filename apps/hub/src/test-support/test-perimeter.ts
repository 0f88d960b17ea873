import { openDatabase } from '@ligand/server-kit';
import { temporaryStore } from '@ligand/server-kit/testing';
import { afterAll } from 'vitest';
import { createActivityLog } from '../activity/log.js';
import { createWakeups } from '../activity/wakeups.js';
import { clusterOfOne } from '../cluster/join.js';
import { migrations } from '../database/migrations.js';
import type { Db, Tables } from '../database/tables.js';
import { createEvents } from '../events/events.js';
import type { MemoryPerimeter } from '../memories/perimeter.js';
import { startMemory } from '../memories/start-memory.js';
import { withDefaults, type HubOptions } from '../settings.js';
import { createWorkspace } from '../workspaces/create.js';
import { changeTree } from '../workspaces/tree.js';

export interface TestPerimeters {
  db: Db;
  /** What has been logged. */
  faults: unknown[][];
  open(options?: HubOptions): Promise<MemoryPerimeter>;
  /** Adds a workspace, and gives its id. */
  add(name: string, parentId?: string): Promise<string>;
}

/** One database for a test file, on which perimeters open without a server around them. */
export async function usePerimeters(): Promise<TestPerimeters> {
  const store = await temporaryStore();
  const database = await openDatabase<Tables>({ name: 'hub', ...store, migrations });
  const { db } = database;
  const cluster = clusterOfOne(console);
  const { bus } = cluster;
  const faults: unknown[][] = [];
  const opened: (() => Promise<void>)[] = [];
  afterAll(async () => {
    for (const undo of opened) await undo();
    await database.close();
    await store.dispose();
  });

  return {
    db,
    faults,
    open: (options = {}) =>
      startMemory(
        {
          db,
          settings: withDefaults(options),
          activity: createActivityLog(db, createWakeups(bus), createEvents(db, bus, console)),
          cluster,
          logger: { error: (...fault) => void faults.push(fault) },
          stopping: new AbortController().signal,
          every: () => undefined,
        },
        (undo) => opened.push(undo),
      ),
    async add(name, parent_id) {
      const { id } = await changeTree(db, (trx) => createWorkspace(trx, { name, parent_id }));
      return id;
    },
  };
}
