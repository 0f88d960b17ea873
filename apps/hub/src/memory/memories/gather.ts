import type { Memory, SearchRequest } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import type { Backend, MemoryParts } from './backend.js';
import { withLedger, type MemoryRecord } from './ledger.js';
import { walkPages } from './walk.js';

const FULL_PAGE = memoryWire.searchLimits.most;

export interface Gathering {
  readonly enough: number;
  /** How many to ask for at first. A full page by default, which the hub then sorts. */
  readonly firstPage?: number;
  /** Leaves out the rows that are not wanted, by what only the hub knows. */
  readonly sift: (rows: MemoryRecord[]) => MemoryRecord[];
}

/** Asks for more until enough rows are wanted, or the store has no more to give. */
export async function gather(
  parts: MemoryParts,
  request: SearchRequest,
  { enough, sift, firstPage = FULL_PAGE }: Gathering,
  ask: Backend['search'] = (page) => parts.backend.search(page),
): Promise<MemoryRecord[]> {
  const { db, backend } = parts;
  const wanted = async (rows: Memory[]): Promise<MemoryRecord[]> =>
    sift(await withLedger(db, rows.filter(isWithin(request))));

  for (let limit = firstPage; ; limit *= 10) {
    const page = await ask({ ...request, limit });
    const kept = await wanted(page);
    if (page.length < limit || kept.length >= enough) return kept;
    if (!backend.hasLongPages) break;
  }
  if (!request.query && (await backend.canPage())) {
    const kept: MemoryRecord[] = [];
    for await (const page of walkPages(parts, request.namespaces)) {
      kept.push(...sift(page.filter(isWithin(request))));
    }
    return kept;
  }
  const rows: Memory[] = [];
  for (const namespace of request.namespaces) {
    const pages = (request.kinds ?? memoryWire.memoryKind.options).map(async (kind) => {
      const narrow = { ...request, namespaces: [namespace], kinds: [kind], limit: FULL_PAGE };
      return (await ask(narrow)).filter(isWithin(narrow));
    });
    rows.push(...(await Promise.all(pages)).flat());
  }
  return wanted(rows);
}

/** Access is the hub's to enforce, whatever a plugin sends. */
function isWithin({ namespaces, kinds }: SearchRequest): (row: Memory) => boolean {
  const asked = new Set(namespaces);
  return (row) => asked.has(row.namespace) && (kinds?.some((kind) => kind === row.kind) ?? true);
}
