import { messages, protocol, type PGlite } from '@electric-sql/pglite';
import { LigandError } from '@ligand/contracts';
import { parserFor } from './column-parsers.js';
import { encodeParameter } from './encode-parameter.js';
import { codeOf } from './errors.js';

export interface QueryResult {
  command: string;
  rowCount: number;
  rows: Record<string, unknown>[];
}

/**
 * PGlite swallows a fault in its WebAssembly, such as a stack overflow, and carries on in a broken
 * state. All that shows is a statement that never finished, or a portal left half made.
 */
export class EngineFault extends LigandError {
  constructor() {
    super({
      code: 'database_fault',
      message: 'The embedded database could not finish a statement, and is restarting.',
      hint: 'Look for a value that is very large or very deeply nested.',
    });
  }
}

const INVALID_CURSOR_STATE = '24000';

const { serialize } = protocol;
const runAndFinish = Buffer.concat([
  serialize.describe({ type: 'P' }),
  serialize.execute({}),
  serialize.sync(),
]);

/**
 * Sends what pg would send, in one batch. PGlite's own `query` takes six round trips and
 * converts parameters by rules of its own.
 */
export async function runQuery(
  pglite: PGlite,
  text: string,
  values: readonly unknown[],
): Promise<QueryResult> {
  const request =
    values.length === 0
      ? serialize.query(text)
      : Buffer.concat([
          serialize.parse({ text }),
          serialize.bind({ values: values.map(encodeParameter) }),
          runAndFinish,
        ]);
  try {
    return readResult(await pglite.execProtocolStream(request, { syncToFs: false }));
  } catch (error) {
    throw codeOf(error) === INVALID_CURSOR_STATE ? new EngineFault() : error;
  }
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
  if (result.command === '') throw new EngineFault();
  return result;
}
