import type { Db } from '../../base/database/tables.js';
import type { Actor } from '../access/protections.js';

/** A template, as far as making or restarting a workspace needs it. */
export interface WorkspaceTemplate {
  readonly summary: { id: string; runtime?: string; tier?: number; model?: string };
  /** Writes its files over the workspace's. */
  applyTo(workspaceId: string, actor: Actor): Promise<void>;
}

/** The setup wing, which stores the templates, provides this. Each lookup gives one, or a 400. */
export interface TemplateSource {
  named(trx: Db, id: string): Promise<WorkspaceTemplate>;
  lastApplied(trx: Db, workspaceId: string): Promise<WorkspaceTemplate>;
}
