import type { ClientOptions } from '@ligand/client';
import type { WorkspaceSettings } from '../config/settings.js';
import type { Logger } from '../logger.js';
import type { Connection } from './connection.js';
import type { Credentials } from './credentials.js';

/** What it takes to act as one workspace. */
export interface WorkspaceAccess {
  readonly settings: WorkspaceSettings;
  readonly dir: string;
  readonly credentials: Credentials;
  readonly logger: Logger;
  readonly client: ClientOptions;
  /** For calls that someone awaits. */
  readonly foreground: Connection;
  /** For loops: its calls do not keep the process alive. */
  readonly background: Connection;
}
