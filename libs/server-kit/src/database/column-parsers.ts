import { parse as parseArray } from 'postgres-array';

/** The parsers rely on these, whatever the server's own defaults are. */
export const SESSION_SETTINGS = `set timezone = 'UTC'; set datestyle = 'ISO'; set bytea_output = 'hex'`;

type Parser = (text: string) => unknown;

const asText: Parser = (text) => text;
const asJson: Parser = (text) => JSON.parse(text);
const asBytes: Parser = (text) => new Uint8Array(Buffer.from(text.slice('\\x'.length), 'hex'));

/** Always six decimals, so that text order is time order. */
const asTimestamp: Parser = (text) => {
  if (!text.endsWith('+00')) return text; // Infinity, or a year BC.
  const [seconds = '', fraction = ''] = text.slice(0, -'+00'.length).split('.');
  return `${seconds.replace(' ', 'T')}.${fraction.padEnd(6, '0')}Z`;
};

/** The ids are fixed in PostgreSQL's pg_type catalogue. */
const columnTypes: Record<string, [id: number, arrayId: number, parser: Parser]> = {
  boolean: [16, 1000, (text) => text === 't'],
  bytea: [17, 1001, asBytes],
  name: [19, 1003, asText],
  bigint: [20, 1016, Number],
  smallint: [21, 1005, Number],
  integer: [23, 1007, Number],
  text: [25, 1009, asText],
  json: [114, 199, asJson],
  real: [700, 1021, Number],
  double: [701, 1022, Number],
  varchar: [1043, 1015, asText],
  timestamptz: [1184, 1185, asTimestamp],
  uuid: [2950, 2951, asText],
  jsonb: [3802, 3807, asJson],
};

const parsers = new Map<number, Parser>();
for (const [id, arrayId, parser] of Object.values(columnTypes)) {
  parsers.set(id, parser).set(arrayId, (text) => parseArray(text, parser));
}

/** Both engines read columns through this, so they agree. Any other type stays text. */
export function parserFor(typeId: number): Parser {
  return parsers.get(typeId) ?? asText;
}
