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
  ],
  onSuccess: writeSchemas,
};
