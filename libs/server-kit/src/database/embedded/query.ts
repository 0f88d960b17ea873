import type { PGlite } from '@electric-sql/pglite';
import { codeOf, messageOf } from '@ligand/std/errors';
import { serialize } from 'pg-protocol';
import { preparedName } from '../prepared.js';
import { encodeParameter } from './encode-parameter.js';
import { EngineFault } from './engine-fault.js';
import { readResult, type QueryResult } from './read-result.js';

/** A portal left half made, by a fault that the engine did not notice. */
const INVALID_CURSOR_STATE = '24000';

const runAndFinish = Buffer.concat([
  serialize.describe({ type: 'P' }),
  serialize.execute({}),
  serialize.sync(),
]);

/** The prepared statements that each engine is known to hold. */
const keptBy = new WeakMap<PGlite, Set<string>>();

/**
 * Sends what pg would send, in one batch, and reads the answer as pg would. PGlite's own `query` takes
 * six round trips, converts parameters by rules of its own, and parses several times more slowly.
 */
export async function runQuery(
  pglite: PGlite,
  text: string,
  values: readonly unknown[],
): Promise<QueryResult> {
  const name = preparedName(text);
  const kept = keptBy.get(pglite) ?? new Set();
  const request =
    values.length === 0
      ? serialize.query(text)
      : Buffer.concat([
          ...(name && kept.has(name) ? [] : parseAs(name, text)),
          serialize.bind({ statement: name, values: values.map(encodeParameter) }),
          runAndFinish,
        ]);
  const answer: Buffer[] = [];
  // The bytes lie in the engine's memory, so they are copied.
  const onRawData = (bytes: Uint8Array): void => void answer.push(Buffer.from(bytes));
  await pglite.execProtocolRawStream(request, { syncToFs: false, onRawData });
  try {
    const result = readResult(answer);
    if (name) keptBy.set(pglite, kept.add(name));
    return result;
  } catch (error) {
    throw codeOf(error) === INVALID_CURSOR_STATE
      ? EngineFault.ofStatement(messageOf(error))
      : error;
  }
}

/** A first run that failed may have left the name taken. */
function parseAs(name: string | undefined, text: string): Uint8Array[] {
  const parse = serialize.parse({ name, text });
  return name ? [serialize.close({ type: 'S', name }), parse] : [parse];
}
