import type { TranscriptLine } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { TranscriptEntry } from '../jobs/transcript-entry.js';
import { List, type TabProps } from './tab.js';

const PAGE = 50;
const MOST = 1000;

export function Transcript({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const [limit, setLimit] = useState(PAGE);
  const lines = useQuery(`${limit}`, {
    async load() {
      const page = await api.traces.transcript({ params: { id }, query: { limit, newest: true } });
      return (page.lines ?? []).toReversed() as TranscriptLine[];
    },
    isAffectedBy: ({ event, workspace_id }) => event === 'TRANSCRIPT_LINE' && workspace_id === id,
  });
  return (
    <>
      <p class="muted">What it was told, did and said, newest first.</p>
      <List of={lines} none="It has stored no transcript. Agents that a runner starts keep one.">
        {(line) => <TranscriptEntry key={line.id} line={line} />}
      </List>
      {lines.data?.length === limit && limit < MOST && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          Show earlier lines
        </button>
      )}
    </>
  );
}
