import { messages, protocol, type PGlite } from '@electric-sql/pglite';
import { codeOf, messageOf } from '@ligand/std/errors';
import { parserFor } from '../column-parsers.js';
import { preparedName } from '../prepared.js';
import { encodeParameter } from './encode-parameter.js';
import { EngineFault } from './engine-fault.js';

export interface QueryResult {
  command: string;
  rowCount: number;
  rows: Record<string, unknown>[];
}

/** A portal left half made, by a fault that the engine did not notice. */
const INVALID_CURSOR_STATE = '24000';

const { serialize } = protocol;
const runAndFinish = Buffer.concat([
  serialize.describe({ type: 'P' }),
  serialize.execute({}),
  serialize.sync(),
]);

/** The prepared statements that each engine is known to hold. */
const keptBy = new WeakMap<PGlite, Set<string>>();

/**
 * Sends what pg would send, in one batch. PGlite's own `query` takes six round trips and
 * converts parameters by rules of its own.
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
  try {
    const result = readResult(await pglite.execProtocolStream(request, { syncToFs: false }));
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

function readResult(answer: readonly messages.BackendMessage[]): QueryResult {
  const result: QueryResult = { command: '', rowCount: 0, rows: [] };
  let columns: { name: string; parse: (text: string) => unknown }[] = [];
  for (const message of answer) {
    if (message instanceof messages.DataRowMessage) {
      const row: Record<string, unknown> = {};
      columns.forEach(({ name, parse }, index) => {
        const text = message.fields[index];
        row[name] = typeof text === 'string' ? parse(text) : null;
      });
      result.rows.push(row);
    } else if (message instanceof messages.RowDescriptionMessage) {
      columns = message.fields.map(({ name, dataTypeID }) => ({
        name,
        parse: parserFor(dataTypeID),
      }));
    } else if (message instanceof messages.CommandCompleteMessage) {
      // Such as "COMMIT", "UPDATE 3" or "INSERT 0 3".
      const words = message.text.split(' ');
      result.command = words[0] ?? '';
      result.rowCount = Number(words.at(-1)) || 0;
    }
  }
  if (result.command === '') throw EngineFault.ofStatement('it gave no answer');
  return result;
}
