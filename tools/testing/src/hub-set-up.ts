import { join } from 'node:path';
import type { Preparation } from '@ligand/server-kit/testing';

/** What every test hub has in its environment. */
export const HUB_ENV = { RATE_LIMIT: '10000000' } as const;

/** A database on which the bundled hub has started once. The bundles may be older than the source. */
export const FIRST_START: Omit<Preparation, 'prepare'> = {
  name: 'hub-bundle',
  sources: ['apps/hub', 'libs/memory', 'libs/server-kit'].map((project) =>
    join(import.meta.dirname, '../../..', project, 'dist/js'),
  ),
};
