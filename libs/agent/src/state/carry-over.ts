import type { AgentOptions } from '../config/options.js';
import { settingsOf } from '../config/settings.js';
import { Queue } from '../inbox/queue.js';
import { saveSecret, TOKEN_FILE } from './secrets.js';
import { workspaceDir } from './state-dir.js';

// What `ligand connect` is given on its command line, and leaves in the state folder.

const foldersOf = (options: AgentOptions): string[] => settingsOf(options).map(workspaceDir);

/** Lets a later run do without the token. */
export function saveToken(options: AgentOptions, token: string): void {
  for (const dir of foldersOf(options)) saveSecret(dir, TOKEN_FILE, token);
}

/** Makes a new inbox start after a message. One that has a cursor already keeps it. */
export function startInboxAfter(options: AgentOptions, activityId: string): void {
  for (const dir of foldersOf(options)) {
    const queue = new Queue(dir, () => undefined);
    try {
      queue.store(undefined, { id: activityId, at: new Date().toISOString(), inherited: true });
    } finally {
      queue.close();
    }
  }
}
