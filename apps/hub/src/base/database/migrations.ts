import type { Migration } from 'kysely';
import { workspaces } from './migrations/001-workspaces.js';
import { memories } from './migrations/002-memories.js';
import { messages } from './migrations/003-messages.js';
import { chatFiles } from './migrations/004-chat-files.js';
import { inboundSecret } from './migrations/005-inbound-secret.js';
import { memoryLedger } from './migrations/006-memory-ledger.js';
import { keyValues } from './migrations/007-key-values.js';
import { cluster } from './migrations/008-cluster.js';
import { events } from './migrations/009-events.js';
import { secretsAndApprovals } from './migrations/010-secrets-and-approvals.js';
import { schedules } from './migrations/011-schedules.js';
import { audit } from './migrations/012-audit.js';
import { files } from './migrations/013-files.js';
import { plugins } from './migrations/014-plugins.js';
import { channels } from './migrations/015-channels.js';
import { consolePasses } from './migrations/016-console.js';
import { wholeSeeds } from './migrations/020-whole-seeds.js';
import { chatFileChunks } from './migrations/025-chat-file-chunks.js';
import { tasks } from './migrations/030-tasks.js';
import { usageAndTranscripts } from './migrations/040-usage-and-transcripts.js';
import { a2aServers } from './migrations/050-a2a-servers.js';
import { adminDecisions } from './migrations/080-admin-decisions.js';
import { sizesAndSeen } from './migrations/081-sizes-and-seen.js';
import { chats } from './migrations/090-chats.js';
import { seenFailures } from './migrations/100-seen-failures.js';
import { channelAuthors } from './migrations/101-channel-authors.js';

/** The database's format is the last of these. One that has been released never changes. */
export const migrations: Record<string, Migration> = {
  '001-workspaces': workspaces,
  '002-memories': memories,
  '003-messages': messages,
  '004-chat-files': chatFiles,
  '005-inbound-secret': inboundSecret,
  '006-memory-ledger': memoryLedger,
  '007-key-values': keyValues,
  '008-cluster': cluster,
  '009-events': events,
  '013-files': files,
  '014-plugins': plugins,
  '010-secrets-and-approvals': secretsAndApprovals,
  '011-schedules': schedules,
  '012-audit': audit,
  '015-channels': channels,
  '016-console': consolePasses,
  '020-whole-seeds': wholeSeeds,
  '025-chat-file-chunks': chatFileChunks,
  '030-tasks': tasks,
  '040-usage-and-transcripts': usageAndTranscripts,
  '050-a2a-servers': a2aServers,
  '080-admin-decisions': adminDecisions,
  '081-sizes-and-seen': sizesAndSeen,
  '090-chats': chats,
  '100-seen-failures': seenFailures,
  '101-channel-authors': channelAuthors,
};
