import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import type { BaseAdapter } from './base-adapter.js';

const REQUIRED = ['name', 'displayName', 'description', 'setup', 'createExecutor', 'capabilities'];

/**
 * Makes the adapter that a file or an installed package exports, as `Adapter` or by default.
 * Throws `invalid_adapter` when it cannot.
 */
export async function loadAdapter(
  module: string | undefined = process.env.ADAPTER_MODULE,
): Promise<BaseAdapter> {
  const name = module?.trim();
  if (!name) throw refusal('ADAPTER_MODULE is not set.');
  try {
    const exports = (await import(locate(name))) as Record<string, unknown>;
    const found = 'Adapter' in exports ? exports.Adapter : exports.default;
    if (typeof found !== 'function') throw new Error('it exports no class named Adapter.');
    const adapter: unknown = Reflect.construct(found, []);
    // By shape, as the module may have its own copy of this package.
    const missing = REQUIRED.filter(
      (one) => !isRecord(adapter) || typeof adapter[one] !== 'function',
    );
    if (missing.length > 0) throw new Error(`its class lacks ${missing.join(', ')}.`);
    return adapter as BaseAdapter;
  } catch (error) {
    throw refusal(`The adapter ${name} could not be loaded: ${messageOf(error)}`);
  }
}

function locate(name: string): string {
  if (/^\.\.?[/\\]/.test(name) || existsSync(name)) return pathToFileURL(resolve(name)).href;
  try {
    return pathToFileURL(createRequire(resolve('package.json')).resolve(name)).href;
  } catch {
    // A package that only `import` can find.
    return name;
  }
}

const refusal = (message: string): LigandError =>
  new LigandError({
    code: 'invalid_adapter',
    message,
    hint: 'Set ADAPTER_MODULE to a file or package that exports Adapter, a subclass of BaseAdapter.',
  });
