import { sampleValue } from '@ligand/client/internal';
import type { Route } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';
import type { RawRequest } from './test-hub.js';

/** Wrong in type, range or encoding for most fields, and a trap for a database in the rest. */
const AWKWARD_TEXT = ['x', "\0\ud800'%_\\", '0000-01-01T00:00:00+23:59', '9007199254740991', '-1'];
const AWKWARD_VALUES = [
  ...AWKWARD_TEXT,
  '',
  'é'.repeat(9000),
  null,
  -1,
  2 ** 53 - 1,
  1e308,
  [[]],
  { constructor: 1 },
];
const AWKWARD_BODIES = [
  '',
  '{',
  'null',
  '[]',
  '"text"',
  '{"__proto__":{"a":1}}',
  new Uint8Array([0xff, 0xfe, 0xfd]),
];

/** A request that fits a route. It is about `subjectId`, and any other id in it is `otherId`. */
export function sampleRequest(
  route: Route,
  fullness: 'full' | 'least',
  subjectId: string,
  otherId: string,
): RawRequest {
  const sample = (schema: Route['body']) =>
    typeof schema === 'object'
      ? JSON.parse(
          JSON.stringify(sampleValue(schema, fullness)).replace(/0{8}-[\d-]{27}/g, otherId),
        )
      : undefined;
  const [params, query, body] = [route.pathParams, route.query, route.body].map(sample);
  const { subjectField, waitField } = route.metadata;
  for (const name of ['id', 'workspaceId']) if (params?.[name]) params[name] = subjectId;
  if (subjectField) body[subjectField] = subjectId;
  if (waitField) query[waitField] = undefined;
  return { params, query, body: route.contentType ? formWithFile() : body };
}

function formWithFile(): FormData {
  const form = new FormData();
  form.append('files', new File(['text'], 'a.txt'));
  return form;
}

/** The request with one thing wrong: each field of `full` in turn, and then the body as a whole. */
export function* spoiled(least: RawRequest, full: RawRequest): Generator<RawRequest> {
  for (const part of ['params', 'query'] as const) {
    for (const [name, value] of Object.entries(full[part] ?? {})) {
      if (value === undefined) continue;
      for (const text of AWKWARD_TEXT) yield { ...least, [part]: { ...least[part], [name]: text } };
    }
  }
  if (full.body === undefined) return;
  for (const body of AWKWARD_BODIES) yield { ...least, body };
  if (Array.isArray(full.body))
    for (const body of spoiledValues(full.body, 2)) yield { ...least, body };
  if (!isRecord(full.body) || !isRecord(least.body)) return;
  for (const [name, field] of Object.entries(full.body)) {
    for (const value of spoiledValues(field, 1))
      yield { ...least, body: { ...least.body, [name]: value } };
  }
}

function* spoiledValues(value: unknown, depth: number): Generator {
  yield* AWKWARD_VALUES;
  if (depth === 0) return;
  if (Array.isArray(value)) for (const item of spoiledValues(value[0], depth - 1)) yield [item];
  if (!isRecord(value)) return;
  for (const [name, field] of Object.entries(value)) {
    for (const inner of spoiledValues(field, depth - 1)) yield { ...value, [name]: inner };
  }
}
