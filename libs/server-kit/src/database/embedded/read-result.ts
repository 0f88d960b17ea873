import {
  CommandCompleteMessage,
  DataRowMessage,
  RowDescriptionMessage,
} from 'pg-protocol/dist/messages';
import { Parser } from 'pg-protocol/dist/parser';
import { parserFor } from '../column-parsers.js';
import { EngineFault } from './engine-fault.js';

export interface QueryResult {
  command: string;
  rowCount: number;
  rows: Record<string, unknown>[];
}

/** Reads the server's answer to one request, and throws the error in it. */
export function readResult(answer: Buffer[]): QueryResult {
  const result: QueryResult = { command: '', rowCount: 0, rows: [] };
  let columns: { name: string; parse: (text: string) => unknown }[] = [];
  new Parser().parse(Buffer.concat(answer), (message) => {
    if (message instanceof Error) throw message;
    if (message instanceof DataRowMessage) {
      const row: Record<string, unknown> = {};
      columns.forEach(({ name, parse }, index) => {
        const text: unknown = message.fields[index];
        row[name] = typeof text === 'string' ? parse(text) : null;
      });
      result.rows.push(row);
    } else if (message instanceof RowDescriptionMessage) {
      columns = message.fields.map(({ name, dataTypeID }) => ({
        name,
        parse: parserFor(dataTypeID),
      }));
    } else if (message instanceof CommandCompleteMessage) {
      // Such as "COMMIT", "UPDATE 3" or "INSERT 0 3".
      const words = message.text.split(' ');
      result.command = words[0] ?? '';
      result.rowCount = Number(words.at(-1)) || 0;
    }
  });
  if (result.command === '') throw EngineFault.ofStatement('it gave no answer');
  return result;
}
