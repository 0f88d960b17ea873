import type { Membership } from '@ligand/contracts';
import type { AgentOptions } from './config/options.js';
import { trimmed } from './config/problems.js';
import { settingsOf, type WorkspaceSettings } from './config/settings.js';
import { uploadFiles } from './files/upload.js';
import { createLogger, redacting, type Logger } from './logger.js';
import { connect } from './platform/connection.js';
import { Credentials } from './platform/credentials.js';
import { Presence } from './platform/presence.js';
import { SignOff } from './platform/sign-off.js';
import type { WorkspaceAccess } from './platform/workspace-access.js';
import { workspaceDir } from './state/state-dir.js';
import { OwnTasks } from './tasks/own-tasks.js';

/** All that belongs to one of the agent's workspaces. None of it is shared with another. */
export interface Workspace extends WorkspaceAccess {
  readonly presence: Presence;
  readonly signOff: SignOff;
  readonly ownTasks: OwnTasks;
}

/** Touches neither the disk nor the network. */
export function createWorkspace(
  settings: WorkspaceSettings,
  logger: Logger,
  options: AgentOptions = {},
): Workspace {
  const { id, platformUrl } = settings;
  const dir = workspaceDir(settings);
  const credentials = new Credentials(settings);
  const ownUrl = trimmed(options.platformUrl)?.replace(/\/+$/, '') ?? platformUrl;
  const client = {
    baseUrl: platformUrl,
    workspaceId: id,
    token: () => credentials.token(),
    fetch: options.fetch,
    // They describe the agent's own platform, and are not told to another.
    ...(platformUrl === ownUrl && { orgId: options.orgId, origin: options.origin }),
  };
  const ownLogger = redacting(logger, (line) => `[${id.slice(0, 8)}] ${credentials.redact(line)}`);
  const ownTasks = new OwnTasks(connect(client, credentials), { id, dir, logger: ownLogger });
  const parts = {
    client,
    settings,
    dir,
    credentials,
    logger: ownLogger,
    foreground: ownTasks.connection,
    background: connect({ ...client, background: true }, credentials),
  };
  return {
    ...parts,
    ownTasks,
    signOff: new SignOff(parts),
    presence: new Presence(parts, options.runtimeMetadata),
  };
}

/** The first workspace of these options, for a job that needs no running agent. */
export function primaryWorkspace(options: AgentOptions): Workspace {
  const logger = options.logger ?? createLogger({ verbose: options.verbose });
  return createWorkspace(settingsOf(options)[0] as WorkspaceSettings, logger, options);
}

/** A workspace as tools see it. */
export function membershipOf({ settings, foreground, presence }: Workspace): Membership {
  const { id, platformUrl } = settings;
  return {
    id,
    platformUrl,
    api: foreground.api,
    supports: (feature) =>
      foreground.features().then(
        (features) => features.includes(feature),
        () => false,
      ),
    startTask: (description) => presence.startTask(description),
    upload: (paths, signal) => uploadFiles(foreground.api, settings, paths, signal),
  };
}
