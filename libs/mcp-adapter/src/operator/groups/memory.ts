import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { files, keyValues, memories, sessionSearch } = platformContract;

export const memoryTools: readonly OperatorTool[] = [
  fromRoute('commit_memory', memories.commit, { take: ['content'], usual: { scope: 'LOCAL' } }),
  fromRoute('search_memory', memories.search, {
    take: ['scope'],
    rename: { q: 'query' },
    fill: { match: () => 'relevance' },
  }),
  fromRoute('delete_memory', memories.remove),
  fromRoute('session_search', sessionSearch.search, { take: ['q', 'limit'] }),
  fromRoute('get_shared_context', files.sharedContext),
  fromRoute('memory_list', keyValues.list),
  fromRoute('memory_set', keyValues.set, { take: ['key', 'value', 'ttl_seconds'] }),
  fromRoute('memory_get', keyValues.get),
  fromRoute('memory_delete_kv', keyValues.remove),
];
