import { pageSize } from '../../base/database/limit.js';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { LINE_COLUMNS, storeLines } from './store.js';

const USUAL_PAGE = 100;
const LARGEST_PAGE = 1000;
const LINES_OF_TASKS = 500;

export function transcriptHandlers({ db, events }: Base<'db' | 'events'>): HandlersOf<'traces'> {
  const selectLines = db.selectFrom('transcript_lines').select(LINE_COLUMNS);
  return {
    async append({ params: { id }, body }) {
      const { lines, cursor } = await changeWorkspace(db, id, (trx) =>
        storeLines(trx, id, body.lines),
      );
      for (const line of lines) events.emit('TRANSCRIPT_LINE', id, line);
      return { status: 200, body: { cursor } };
    },

    async transcript({ params: { id }, query: { since = 0, limit, task_id, newest } }) {
      const { runtime } = await liveWorkspace(db, id);
      const size = pageSize(limit, USUAL_PAGE, LARGEST_PAGE);
      const own = selectLines.where('workspace_id', '=', id);
      const found = await (task_id ? own.where('task_id', '=', task_id) : own)
        .where('number', '>', since)
        .orderBy('number', newest ? 'desc' : 'asc')
        .limit(size + 1)
        .execute();
      const supported = Boolean(found[0] ?? (await own.limit(1).executeTakeFirst()));
      const lines = found.slice(0, size);
      if (newest) lines.reverse();
      const cursor = lines.at(-1)?.number ?? Math.max(since, 0);
      const source = supported ? 'hub' : null;
      return {
        status: 200,
        body: { runtime, supported, lines, cursor, more: found.length > size, source },
      };
    },

    async lines({ query: { task_id, kind } }) {
      const ofTasks = selectLines.select('workspace_id').where('task_id', 'in', task_id);
      const newest = await (kind ? ofTasks.where('kind', '=', kind) : ofTasks)
        .orderBy('created_at', 'desc')
        .orderBy('number', 'desc')
        .limit(LINES_OF_TASKS)
        .execute();
      return { status: 200, body: newest.reverse() };
    },
  };
}
