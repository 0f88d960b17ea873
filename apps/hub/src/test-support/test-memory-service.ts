import { afterAll } from 'vitest';
import { runChange, type Change } from '../base/change.js';
import { clusterOfOne } from '../base/cluster/join.js';
import { migrations } from '../base/database/migrations.js';
import type { Db, Tables } from '../base/database/tables.js';
import { createEvents } from '../base/events/events.js';
import { withDefaults, type HubOptions } from '../base/settings.js';
import type { MemoryService } from '../memory/memories/memory-service.js';
import { startMemory } from '../memory/memories/start-memory.js';
import { createActivityLog } from '../messaging/activity/log.js';
import { createWakeups } from '../messaging/activity/wakeups.js';
import { createWorkspace } from '../team/workspaces/create.js';
import { WorkspaceHooks } from '../team/workspaces/hooks.js';
import { changeTree } from '../team/workspaces/tree.js';
import { hubStore } from './hub-store.js';

export interface TestMemoryServices {
  db: Db;
  hooksOf(memory: MemoryService): WorkspaceHooks;
  change<Result>(work: (change: Change) => Promise<Result>): Promise<Result>;
  /** What has been logged. */
  faults: unknown[][];
  /** Runs the service's periodic work once. */
  runChores(memory: MemoryService): Promise<void>;
  open(options?: HubOptions): Promise<MemoryService>;
  /** Adds a workspace, and gives its id. */
  add(name: string, parentId?: string): Promise<string>;
}

/** One database for a test file, on which memory services open without a server around them. */
export async function useMemoryServices(): Promise<TestMemoryServices> {
  const store = await hubStore();
  const database = await store.open<Tables>({ name: 'hub', ...store, migrations });
  const { db } = database;
  const cluster = clusterOfOne(console);
  const { bus } = cluster;
  const events = createEvents(db, bus, console);
  const hooks = new Map<MemoryService, WorkspaceHooks>();
  const chores = new Map<MemoryService, (() => Promise<unknown>)[]>();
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
    hooksOf: (memory) => hooks.get(memory)!,
    change: (work) => runChange({ db, events }, work),
    async runChores(memory) {
      for (const chore of chores.get(memory) ?? []) await chore();
    },
    async open(options = {}) {
      const ownChores: (() => Promise<unknown>)[] = [];
      const workspaceHooks = new WorkspaceHooks();
      const memory = await startMemory(
        {
          db,
          settings: withDefaults(options),
          activity: createActivityLog(db, createWakeups(bus), events),
          workspaceHooks,
          cluster,
          logger: { error: (...fault) => void faults.push(fault) },
          stopping: new AbortController().signal,
          every: (_interval, _name, chore) => void ownChores.push(chore),
        },
        (undo) => opened.push(undo),
      );
      hooks.set(memory, workspaceHooks);
      chores.set(memory, ownChores);
      return memory;
    },
    async add(name, parent_id) {
      const { id } = await changeTree(db, (trx) => createWorkspace(trx, { name, parent_id }));
      return id;
    },
  };
}
