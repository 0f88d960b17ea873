import type { Memory } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import type { Job } from './job.js';
import type { Ledger, Repeats } from './ledger.js';

const LONGEST_QUERY = 1000;
/** In web-search syntax these make a text fail to match itself. */
const OPERATOR = /\S*"\S*|(?<![\p{L}\p{N}])[-!]\S*/u;

/** Searches one namespace of a plugin that cannot page, and enters what it sees in the ledger. */
export class LookUp {
  #control: Memory | undefined;
  #searchWorks: boolean | undefined;

  constructor(
    private readonly job: Job,
    private readonly namespace: string,
    private readonly ledger: Ledger,
    private readonly searchesText: boolean,
  ) {}

  /** Lists the namespace. True if that was all of it. */
  async list(): Promise<boolean> {
    const memories = await this.#search();
    for (const memory of memories) {
      if (await this.job.source.hasSearchableWord(plainPart(memory.content)))
        this.#control = memory;
      if (this.#control) break;
    }
    return !isFull(memories);
  }

  /** Looks for one text. True if the ledger now has every copy of it, or as many as it needs. */
  async find(content: string, repeats: Repeats): Promise<boolean> {
    const plain = plainPart(content);
    for (const query of new Set([opening(content), plain])) {
      if (query === '') continue;
      const memories = await this.#search(query);
      if (repeats.missing().length === 0) return true;
      if (isFull(memories)) continue;
      if (memories.some((memory) => memory.content === content)) return true;
      if (query === plain && (await this.#wouldFind(plain))) return true;
    }
    return false;
  }

  /** Finding nothing proves nothing, unless the same kind of search finds a row known to be there. */
  async #wouldFind(query: string): Promise<boolean> {
    const control = this.#control;
    if (!control || !this.searchesText) return false;
    if (this.#searchWorks === undefined) {
      const memories = await this.#search(plainPart(control.content));
      this.#searchWorks = isFull(memories) || memories.some(({ id }) => id === control.id);
    }
    return this.#searchWorks && this.job.source.hasSearchableWord(query);
  }

  async #search(query?: string): Promise<Memory[]> {
    const limit = memoryWire.searchLimits.most;
    const { memories } = await this.job.plugin().searchMemories({
      body: { namespaces: [this.namespace], kinds: ['fact'], query, limit },
    });
    this.ledger.saw(memories.filter(({ namespace }) => namespace === this.namespace));
    return memories;
  }
}

function isFull(page: readonly Memory[]): boolean {
  return page.length >= memoryWire.searchLimits.most;
}

/** Whole words only: half a word would match nothing. */
function opening(content: string): string {
  if (content.length <= LONGEST_QUERY) return content.trim();
  const start = content.slice(0, LONGEST_QUERY);
  return start.slice(0, Math.max(0, start.search(/\s\S*$/))).trim();
}

/** The longest stretch that every kind of search takes literally. */
function plainPart(content: string): string {
  return opening(content)
    .split(OPERATOR)
    .reduce((longest, part) => (part.length > longest.length ? part : longest))
    .trim();
}
