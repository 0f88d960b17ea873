import type { Generated } from 'kysely';
import type { JsonColumn } from '../../base/database/tables.js';
import type { Endpoint } from './endpoint.js';

/** The `runtime` of a member that is a standard A2A server. */
export const A2A_RUNTIME = 'a2a';

/** The workspace secret that holds a server's credential. */
export const CREDENTIAL_KEY = 'A2A_CREDENTIAL';

/** What a task of the hub's is called on the server that runs it. */
export interface RemoteTaskTable {
  task_id: string;
  /** The last of its messages that the server took. */
  activity_id: string;
  /** Stands for its sender, target and context. */
  conversation: string;
  /** Null when the server answered with a message, and opened no task. */
  remote_id: string | null;
  remote_context_id: string | null;
  /** The one job that may follow it. */
  follower: string | null;
  created_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    a2a_servers: {
      workspace_id: string;
      card_url: string;
      endpoint: JsonColumn<Endpoint>;
      probed_at: Generated<string>;
    };
    remote_tasks: RemoteTaskTable;
  }
}
