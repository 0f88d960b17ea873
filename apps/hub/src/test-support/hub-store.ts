import { borrowStore, type BorrowedStore } from '@ligand/server-kit/testing';
import { startHub } from '../serve/start-hub.js';

const SCHEMA_SOURCES = [
  'apps/hub/src/base/database',
  'libs/memory/src/postgres',
  'libs/server-kit/src/jobs',
  'node_modules/pg-boss/package.json',
];

/** A store on which a hub has already started once, so that no test waits for the migrations. */
export function hubStore(): Promise<BorrowedStore> {
  return borrowStore({
    name: 'hub-source',
    sources: SCHEMA_SOURCES.map((path) => new URL(`../../../../${path}`, import.meta.url)),
    prepare: async (dataDir) => (await startHub({ port: 0, dataDir })).close(),
  });
}
