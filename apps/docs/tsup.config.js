import { bundleOptions } from '../../tsup.base.js';

export default { ...bundleOptions, entry: ['src/main.ts', 'src/config.ts'] };
