import { messages, protocol, type PGlite } from '@electric-sql/pglite';
import { parserFor } from './column-parsers.js';
import { encodeParameter } from './encode-parameter.js';

export interface QueryResult {
  command: string;
  rowCount: number;
  rows: Record<string, unknown>[];
}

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
  return readResult(await pglite.execProtocolStream(request, { syncToFs: false }));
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
  // PGlite swallows a fault in its WebAssembly, such as a stack overflow. That is no success.
  if (result.command === '') throw new Error('The embedded database did not finish the statement');
  return result;
}
