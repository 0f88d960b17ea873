import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MessageHandler } from '@ligand/agent';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { expandHome } from './expand-home.js';

const badHandler = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'invalid_handler', message, hint });

/** Imports `FILE:EXPORT`. The last colon divides them, as a path may have its own. */
export async function loadHandler(reference: string): Promise<MessageHandler> {
  const [, file, name] = /^(.+):([^:/\\]+)$/s.exec(reference.trim()) ?? [];
  if (!file || !name) {
    throw badHandler(
      `The handler "${reference}" is not of the form FILE:EXPORT.`,
      'Write it like ./agent.mjs:onMessage, or ./agent.mjs:default.',
    );
  }
  const path = resolve(expandHome(file));
  if (!existsSync(path)) {
    throw badHandler(`There is no file ${path}.`, 'Give its path, with its extension.');
  }
  const exported = await importFile(path);
  // Node cannot see all the exports of a CommonJS file, but gives them as its default.
  const candidates: Record<string, unknown> = { ...(exported.default as object), ...exported };
  const handler = Object.hasOwn(candidates, name) ? candidates[name] : undefined;
  if (typeof handler === 'function') return handler as MessageHandler;

  const functions = Object.keys(candidates).filter((key) => typeof candidates[key] === 'function');
  throw badHandler(
    handler === undefined
      ? `${path} has no export "${name}".`
      : `The export "${name}" of ${path} is not a function.`,
    functions.length > 0 ? `Use one of: ${functions.join(', ')}.` : 'Export a function from it.',
  );
}

async function importFile(path: string): Promise<Record<string, unknown>> {
  try {
    return (await import(pathToFileURL(path).href)) as Record<string, unknown>;
  } catch (error) {
    throw badHandler(
      `${path} could not be loaded: ${messageOf(error)}`,
      'Run it with node to see where it fails.',
    );
  }
}
