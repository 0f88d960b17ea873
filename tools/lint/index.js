import { noImportCycle } from './no-import-cycle.js';
import { wings } from './wings.js';

/** The ESLint rules that keep the floor plan of docs/architecture.md. */
export const floorPlan = { rules: { 'no-import-cycle': noImportCycle, wings } };
