import { setMaxListeners } from 'node:events';
import { bypassProxy } from '@ligand/client/internal/proxy';
import { listen, openDatabase, startJobs } from '@ligand/server-kit';
import { startListening } from '../automation/channels/inbound/listeners.js';
import { startChatReplies } from '../automation/channels/outbound/replies.js';
import { createChores } from '../base/chores.js';
import { joinCluster } from '../base/cluster/join.js';
import { warnOfOwnToken } from '../base/cluster/own-token.js';
import { keptAdminToken, recordUrl } from '../base/data-folder.js';
import { migrations } from '../base/database/migrations.js';
import type { Tables } from '../base/database/tables.js';
import { createEvents } from '../base/events/events.js';
import { stderrLogger } from '../base/logger.js';
import { createMetrics } from '../base/metrics/metrics.js';
import { createUrlGuard } from '../base/network/url-guard.js';
import { withDefaults, type HubOptions } from '../base/settings.js';
import { startMemory } from '../memory/memories/start-memory.js';
import { startA2aServers } from '../messaging/a2a-servers/service.js';
import { createActivityLog } from '../messaging/activity/log.js';
import { createWakeups } from '../messaging/activity/wakeups.js';
import { ApprovalHooks } from '../messaging/approvals/hooks.js';
import { LoopLimit } from '../messaging/delivery/loop-limit.js';
import { MessageRouter } from '../messaging/delivery/message-router.js';
import { TaskService } from '../messaging/tasks/service.js';
import { startTaskStore } from '../messaging/tasks/start.js';
import { templateSource } from '../setup/templates/source.js';
import { openVault } from '../team/secrets/vault.js';
import { WorkspaceHooks } from '../team/workspaces/hooks.js';
import { createApp } from './http/create-app.js';
import { startResources } from './resources.js';

/** A hub that is serving. */
export interface Hub {
  readonly url: string;
  readonly adminToken: string;
  readonly dataDir: string;
  /** Finishes the requests under way, then lets go of the port and the database. */
  close(): Promise<void>;
}

type Undo = () => unknown;

/** Starts a hub in this process. It resolves once requests are being served. */
export function startHub(options: HubOptions = {}): Promise<Hub> {
  return startHubOn(openDatabase<Tables>, options);
}

/** As {@link startHub}, on the database that `open` gives. */
export async function startHubOn(
  open: typeof openDatabase<Tables>,
  options: HubOptions,
): Promise<Hub> {
  const settings = withDefaults(options);
  const { dataDir, logger = stderrLogger } = settings;
  const onError = (error: unknown): void => logger.error('The database reported a fault', error);
  const stopping = new AbortController();
  // Every held request listens to it.
  setMaxListeners(0, stopping.signal);

  const opened: Undo[] = [];
  const listener = await listen(settings.host, settings.port);
  opened.push(bypassProxy(listener.url));
  let closing: Promise<void> | undefined;
  let withdrawUrl: Undo | undefined;
  const shutDown = async (): Promise<void> => {
    stopping.abort();
    await withdrawUrl?.();
    await listener.close();
    for (const undo of opened.reverse()) await undo();
  };

  try {
    const database = await open({
      name: 'hub',
      url: settings.databaseUrl,
      dataDir,
      migrations,
      onError,
    });
    opened.push(() => database.close());
    const cluster = await joinCluster(database, logger, stopping.signal);
    const { bus } = cluster;
    opened.push(() => cluster.leave());
    const events = createEvents(database.db, bus, logger);
    opened.push(events.flush);
    const jobs = await startJobs(database, { onError });
    const chores = createChores(stopping.signal, logger);
    opened.push(() => Promise.all([jobs.stop(), chores.finished()]));

    const activity = createActivityLog(database.db, createWakeups(bus), events);
    const core = {
      settings,
      db: database.db,
      checkDatabase: database.check,
      jobs,
      bus,
      cluster,
      activity,
      taskStore: startTaskStore({ bus, activity }),
      loops: new LoopLimit({ bus, events, activity, every: chores.every }),
      events,
      urlGuard: createUrlGuard(settings),
      vault: await openVault(database.db, settings, logger),
      logger,
      stopping: stopping.signal,
      every: chores.every,
      lastTicks: chores.lastTicks,
      metrics: createMetrics(),
      workspaceHooks: new WorkspaceHooks(),
      approvalHooks: new ApprovalHooks(),
      templates: templateSource,
    };
    const memory = await startMemory(core, (undo) => opened.push(undo));
    const chatOutbox = await startChatReplies(core);
    const agents = await startA2aServers(core);
    const router = await MessageRouter.start({ ...core, agents });
    const hub = {
      ...core,
      memory,
      chatOutbox,
      agents,
      router,
      tasks: new TaskService({ ...core, router }),
    };
    opened.push(() => agents.close());
    // Jobs stop first, or one would take the closing of its connection for a busy agent.
    opened.push(() => jobs.stop().then(() => hub.router.close()));
    opened.push(startListening(hub));
    const adminToken = settings.adminToken ?? (await keptAdminToken(dataDir));
    if (!settings.adminToken) await warnOfOwnToken(cluster, logger);
    listener.serve(createApp(hub, adminToken, startResources(hub)));
    withdrawUrl = await recordUrl(dataDir, listener.url);
    return { url: listener.url, adminToken, dataDir, close: () => (closing ??= shutDown()) };
  } catch (error) {
    await shutDown();
    throw error;
  }
}
