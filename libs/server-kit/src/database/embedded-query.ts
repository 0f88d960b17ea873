import { protocol, type messages, type PGlite } from '@electric-sql/pglite';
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
    if (message.name === 'dataRow') {
      const { fields } = message as messages.DataRowMessage;
      const row: Record<string, unknown> = {};
      columns.forEach(({ name, parse }, index) => {
        const text = fields[index];
        row[name] = typeof text === 'string' ? parse(text) : null;
      });
      result.rows.push(row);
    } else if (message.name === 'rowDescription') {
      const { fields } = message as messages.RowDescriptionMessage;
      columns = fields.map(({ name, dataTypeID }) => ({ name, parse: parserFor(dataTypeID) }));
    } else if (message.name === 'commandComplete') {
      // Such as "COMMIT", "UPDATE 3" or "INSERT 0 3".
      const words = (message as messages.CommandCompleteMessage).text.split(' ');
      result.command = words[0] ?? '';
      result.rowCount = Number(words.at(-1)) || 0;
    }
  }
  return result;
}
