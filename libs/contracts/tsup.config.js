import { mkdir, writeFile } from 'node:fs/promises';
import { URL } from 'node:url';
import { bundleOptions } from '../../tsup.base.js';

/** Editors need the schemas of the file formats as files. */
async function writeSchemas() {
  const dist = new URL('dist/', import.meta.url);
  const { formatJsonSchema, formatKinds } = await import(`${dist.href}js/formats/index.js`);
  await mkdir(new URL('schemas/', dist), { recursive: true });
  for (const kind of formatKinds) {
    const json = JSON.stringify(formatJsonSchema(kind), null, 2);
    await writeFile(new URL(`schemas/${kind}.json`, dist), `${json}\n`);
  }
}

export default {
  ...bundleOptions,
  // Left for the user's runtime or bundler to resolve.
  external: ['#no-body'],
  // In every file, as any may be the first to run, and would fail on zod 3 with a bare TypeError.
  banner: {
    js: `import * as installedZod from 'zod';
if (!installedZod.looseObject) throw new Error('Ligand needs zod 4.2 or later, and found zod 3. Run: npm install zod@4');`,
  },
  entry: [
    'src/index.ts',
    'src/route/index.ts',
    'src/tools/index.ts',
    'src/internal/delegation.ts',
    'src/internal/memory.ts',
    'src/internal/wire.ts',
    'src/formats/index.ts',
    'src/openapi/index.ts',
    'src/recording/index.ts',
    'src/route/no-body.browser.ts',
    // Not exported. Each gets a file of its own, which a user's bundler drops if nothing uses it.
    'src/platform-contract.ts',
    'src/memory/memory-contract.ts',
    'src/memory/paging-contract.ts',
    'src/prompts/render-prompt.ts',
    'src/tools/registry.ts',
  ],
  onSuccess: writeSchemas,
};
