import type { ColumnType, Kysely } from 'kysely';
import type { ActivityLogTable, ActivityTable } from '../activity/tables.js';
import type { ViewportTable } from '../canvas/handlers.js';
import type { ChannelTables } from '../channels/tables.js';
import type { ApprovalTable } from '../approvals/store.js';
import type { CheckpointTable } from '../checkpoints/tables.js';
import type { MemoryFindingTable } from '../memories/scan.js';
import type { AuditEventTable, AuditHeadTable } from '../audit/tables.js';
import type { ChatFileTable } from '../chat-files/tables.js';
import type { ConfigTable } from '../config/store.js';
import type { FileTable } from '../files/store.js';
import type { PluginAllowlistTable } from '../plugins/allowlist.js';
import type { PluginPartTable, PluginTable } from '../plugins/store.js';
import type { AppliedTemplateTable, TemplateTable } from '../templates/store.js';
import type { EventTable } from '../events/store.js';
import type {
  MemoryLedgerTable,
  MemoryPurgeTable,
  WaitingMemoryTable,
} from '../memories/tables.js';
import type { ConsolePassTable } from '../console/passes.js';
import type { KeyValueTable } from '../key-values/store.js';
import type { SecretTable, VaultKeyTable } from '../secrets/tables.js';
import type { ScheduleRunTable, ScheduleTable } from '../schedules/tables.js';
import type { TokenTable } from '../tokens/store.js';
import type { WorkspaceTable } from '../workspaces/store.js';

/** Every table of the hub. Each resource describes its own. */
export interface Tables extends ChannelTables {
  workspaces: WorkspaceTable;
  tokens: TokenTable;
  console_passes: ConsolePassTable;
  vault_key: VaultKeyTable;
  secrets: SecretTable;
  approvals: ApprovalTable;
  checkpoints: CheckpointTable;
  memory_findings: MemoryFindingTable;
  memories: WaitingMemoryTable;
  memory_ledger: MemoryLedgerTable;
  memory_purges: MemoryPurgeTable;
  audit_heads: AuditHeadTable;
  audit_events: AuditEventTable;
  schedules: ScheduleTable;
  schedule_runs: ScheduleRunTable;
  activity_logs: ActivityLogTable;
  activity: ActivityTable;
  events: EventTable;
  viewport: ViewportTable;
  chat_files: ChatFileTable;
  files: FileTable;
  configs: ConfigTable;
  templates: TemplateTable;
  applied_templates: AppliedTemplateTable;
  plugins: PluginTable;
  plugin_parts: PluginPartTable;
  plugin_allowlist: PluginAllowlistTable;
  key_values: KeyValueTable;
}

/** The database, or a transaction on it. Inside a transaction, use only its own handle. */
export type Db = Kysely<Tables>;

/** A column that is written as JSON text and read back parsed. */
export type JsonColumn<Value = unknown> = ColumnType<
  Value,
  string | null | undefined,
  string | null
>;
