import { memoryWire } from '@ligand/contracts/internal/memory';
import type { Check } from '../check.js';
import { read } from '../subject.js';
import { fail, same } from '../verdict.js';

export const healthCheck: Check = {
  id: 'health',
  title: 'Health is ok, with a version and capabilities',
  async run(plugin) {
    const { status, version } = read(
      memoryWire.healthResponse,
      await plugin.expect(200, 'getHealth'),
    );
    same('The status', status, 'ok');
    if (version.trim() === '') fail('The version is empty.');
  },
};

/** Judges the replies to the other checks, so it runs last. */
export const schemaCheck: Check = {
  id: 'schemas',
  title: 'Every reply fits its schema',
  run({ misfits }) {
    if (misfits.size > 0) fail(`${[...misfits.values()].join('. ')}.`);
  },
};
