import type { OrgDeps } from '../org/deps.js';

export type BundleDeps = OrgDeps;
