import { conflict } from '@ligand/server-kit';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { makeTemplate } from './make-template.js';

export function templateHandlers({ db }: Base<'db'>): HandlersOf<'templates'> {
  return {
    async list() {
      const rows = await db.selectFrom('templates').select('summary').orderBy('id').execute();
      return { status: 200, body: rows.map(({ summary }) => summary) };
    },

    async import({ body }) {
      const { summary, files } = await makeTemplate(body.name, body.files);
      const { id } = summary;
      await db
        .insertInto('templates')
        .values({ id, summary: JSON.stringify(summary), files: JSON.stringify(files) })
        .onConflict((clash) => clash.doNothing())
        .returning('id')
        .executeTakeFirstOrThrow(() =>
          conflict(`There is already a template with the id "${id}".`, 'Give it another name.', {
            id,
          }),
        );
      return { status: 201, body: { status: 'imported', id, name: body.name } };
    },
  };
}
