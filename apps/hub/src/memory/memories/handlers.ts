import { finished } from 'node:stream';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { MemoryService } from './memory-service.js';

export function memoryHandlers({ memory }: { memory: MemoryService }): HandlersOf<'memories'> {
  return {
    async commit({ params, body }) {
      return { status: 201, body: await memory.commitScoped(params.id, body) };
    },

    async search({ params, query }) {
      return { status: 200, body: await memory.searchScoped(params.id, query) };
    },

    async recall({ params, query }) {
      return { status: 200, body: await memory.recall(params.id, query) };
    },

    async searchAll({ query }) {
      return { status: 200, body: await memory.searchAll(query) };
    },

    async remove({ params }) {
      await memory.removeOwn(params.id, params.memoryId);
      return { status: 200, body: { status: 'deleted' } };
    },
  };
}

export function memoryAdminHandlers({ memory }: { memory: MemoryService }): HandlersOf<'admin'> {
  return {
    async exportMemories({ http }) {
      const spool = await memory.exportAll();
      finished(http.env.outgoing, () => void spool.close());
      return new Response(spool.body, {
        headers: { 'content-type': 'application/json; charset=utf-8' },
      });
    },

    async importMemories({ body }) {
      return { status: 200, body: await memory.importAll(body) };
    },
  };
}
