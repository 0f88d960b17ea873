import { badRequest } from '@ligand/server-kit';
import type { TemplateSource } from '../../team/workspaces/template-source.js';
import { applyTemplate, namedTemplate } from './store.js';

export const templateSource: TemplateSource = {
  async named(trx, id) {
    const template = await namedTemplate(trx, id);
    return { ...template, applyTo: (id, actor) => applyTemplate(trx, actor, id, template) };
  },
  async lastApplied(trx, id) {
    const { template_id } = await trx
      .selectFrom('applied_templates')
      .select('template_id')
      .where('workspace_id', '=', id)
      .executeTakeFirstOrThrow(() =>
        badRequest('The workspace has no template to apply again.', 'Name one in template.'),
      );
    return templateSource.named(trx, template_id);
  },
};
