import { conflict, notFound } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { guardDelete } from '../../team/access/protections.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { cleanPath, shown } from './check.js';
import { listFolder } from './list.js';
import { gatherSharedContext } from './shared-context.js';
import { readFiles, readSizes, writeFiles } from './store.js';

/** The other roots are on the agent's own machine. */
const isKept = (root = '/configs'): boolean => root === '/configs';

export function fileHandlers({ db }: Base<'db'>): HandlersOf<'files'> {
  return {
    async list({ params: { id }, query: { root, path, depth = 1 } }) {
      const folder = path === undefined ? '' : cleanPath(path);
      await liveWorkspace(db, id);
      return {
        status: 200,
        body: isKept(root) ? listFolder(await readSizes(db, id), folder, depth) : [],
      };
    },

    async read({ params, query }) {
      const path = cleanPath(params.path);
      await liveWorkspace(db, params.id);
      const [content] = isKept(query.root)
        ? Object.values(await readFiles(db, params.id, [path]))
        : [];
      if (content !== undefined)
        return { status: 200, body: { path, content, size: byteLength(content) } };
      throw notFound(
        `The workspace has no file ${shown(path)}.`,
        'List its files. The hub keeps only those under /configs.',
      );
    },

    async write({ params, body: { content = '' }, caller }) {
      const path = cleanPath(params.path);
      await changeWorkspace(db, params.id, (trx) =>
        writeFiles(trx, caller, params.id, { [path]: content }),
      );
      return { status: 200, body: { status: 'saved', path } };
    },

    async writeMany({ params: { id }, body, caller }) {
      await changeWorkspace(db, id, (trx) => writeFiles(trx, caller, id, body.files));
      const files = Object.keys(body.files).length;
      return { status: 200, body: { status: 'replaced', workspace: id, files, source: 'volume' } };
    },

    async remove({ params, caller }) {
      const path = cleanPath(params.path);
      await changeWorkspace(db, params.id, async (trx) => {
        const paths = [...(await readSizes(trx, params.id)).keys()];
        if (paths.some((other) => other.startsWith(`${path}/`)))
          throw conflict(`${shown(path)} is a folder.`, 'Delete its files one by one.');
        await guardDelete(trx, caller, { workspaceId: params.id, kind: 'file', names: [path] });
        await trx
          .deleteFrom('files')
          .where('workspace_id', '=', params.id)
          .where('path', '=', path)
          .execute();
      });
      return { status: 200, body: { status: 'deleted', path } };
    },

    sharedContext: async ({ params }) => ({
      status: 200,
      body: await gatherSharedContext(db, params.id),
    }),
  };
}
