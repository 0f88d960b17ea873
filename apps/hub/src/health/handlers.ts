import { hubFeatures } from '@ligand/contracts/internal';
import type { HandlersOf } from '../hub-context.js';

export function healthHandlers(): HandlersOf<'health'> {
  return {
    check: () => ({ status: 200, body: { status: 'ok', features: [...hubFeatures] } }),
  };
}
