import type { PlatformContract, RouteOutput } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import type { Db, JsonColumn } from '../../base/database/tables.js';
import type { Actor } from '../../team/access/protections.js';
import { shown, type Files } from '../files/check.js';
import { writeFiles } from '../files/store.js';

export type TemplateSummary = RouteOutput<PlatformContract['templates']['list']>[number];

export interface Template {
  /** What its `config.yaml` says. */
  readonly summary: TemplateSummary;
  readonly files: Files;
}

export interface TemplateTable {
  id: string;
  summary: JsonColumn<TemplateSummary>;
  files: JsonColumn<Files>;
}

/** The template that a workspace last took its files from. */
export interface AppliedTemplateTable {
  workspace_id: string;
  template_id: string;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    templates: TemplateTable;
    applied_templates: AppliedTemplateTable;
  }
}

export function findTemplate(db: Db, id: string): Promise<Template | undefined> {
  return db
    .selectFrom('templates')
    .select(['summary', 'files'])
    .where('id', '=', id)
    .executeTakeFirst();
}

/** The template that a request names, or a 400. */
export async function namedTemplate(db: Db, id: string): Promise<Template> {
  const template = await findTemplate(db, id);
  if (template) return template;
  throw badRequest(
    `There is no template with the id ${shown(id)}.`,
    'List the templates to see their ids, or import it first.',
  );
}

/** Writes a template's files over a workspace's, and leaves its other files. */
export async function applyTemplate(
  trx: Db,
  actor: Actor,
  workspaceId: string,
  from: Template,
): Promise<void> {
  const applied = { template_id: from.summary.id };
  await writeFiles(trx, actor, workspaceId, from.files);
  await trx
    .insertInto('applied_templates')
    .values({ workspace_id: workspaceId, ...applied })
    .onConflict((clash) => clash.column('workspace_id').doUpdateSet(applied))
    .execute();
}
