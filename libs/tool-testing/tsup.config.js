import { bundleOptions } from '../../tsup.base.js';

export default { ...bundleOptions, entry: ['src/index.ts', 'src/internal.ts'] };
