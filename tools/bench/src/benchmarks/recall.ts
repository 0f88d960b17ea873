import { readFile } from 'node:fs/promises';
import { decodeText } from '@ligand/std/text';
import MiniSearch from 'minisearch';
import { stemmer } from 'stemmer';
import * as z from 'zod';
import type { Verdict } from '../benchmark.js';
import { Hub } from '../rig/hub.js';

const TOP = 10;

const conversation = z.object({
  memories: z.array(z.string()),
  questions: z.array(z.object({ question: z.string(), answered_by: z.array(z.int()) })),
});
type Conversation = z.output<typeof conversation>;
/** Gives the texts that it finds for a question, best first. */
type Search = (question: string) => Promise<string[]>;

/** How often the hub's ranking has an answer among its first results, beside a stock BM25 library. */
export default async function recall(file?: string): Promise<Verdict> {
  if (!file) return { target: 'it needs a file of questions: bench recall FILE', met: undefined };
  const lines = decodeText(await readFile(file), file).split('\n');
  const conversations = lines
    .filter((line) => line.trim() !== '')
    .map((line) => conversation.parse(JSON.parse(line)));

  const [ours, theirs]: [boolean[][], boolean[][]] = [[], []];
  await Hub.during(async (hub) => {
    for (const each of conversations) {
      ours.push(await answered(each, await ligand(hub, each)));
      theirs.push(await answered(each, miniSearch(each)));
    }
  });
  console.table(
    ours.map((hits, at) => ({
      questions: hits.length,
      Ligand: percent(hits),
      MiniSearch: percent(theirs[at] ?? []),
    })),
  );
  const [ourHits, theirHits] = [ours.flat(), theirs.flat()];
  return {
    target: `an answer in the top ${TOP} more often than MiniSearch (${percent(ourHits)} and ${percent(theirHits)})`,
    met: share(ourHits) > share(theirHits),
  };
}

const share = (hits: boolean[]): number => hits.filter(Boolean).length / hits.length;
const percent = (hits: boolean[]): string => `${(100 * share(hits)).toFixed(1)}%`;

async function answered({ memories, questions }: Conversation, search: Search): Promise<boolean[]> {
  const hits: boolean[] = [];
  for (const { question, answered_by } of questions) {
    const found = await search(question);
    hits.push(answered_by.some((index) => found.includes(memories[index] ?? '')));
  }
  return hits;
}

async function ligand(hub: Hub, { memories }: Conversation): Promise<Search> {
  const member = await hub.join('reader');
  const [api, params] = [hub.clientOf(member), { id: member.id }];
  for (const content of memories)
    await api.memories.commit({ params, body: { content, scope: 'LOCAL' } });
  return async (q) =>
    (await api.memories.recall({ params, query: { q } }))
      .slice(0, TOP)
      .map(({ content }) => content);
}

function miniSearch({ memories }: Conversation): Search {
  const index = new MiniSearch({ fields: ['text'], processTerm: (term) => stemmer(term) });
  index.addAll(memories.map((text, id) => ({ id, text })));
  return (question) =>
    Promise.resolve(
      index
        .search(question)
        .slice(0, TOP)
        .map(({ id }) => memories[Number(id)] ?? ''),
    );
}
