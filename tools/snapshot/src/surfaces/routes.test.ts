import * as contracts from '@ligand/contracts';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { verdicts } from '../test-support/fixtures.js';
import { contractsIn, snapshotRoutes } from './routes.js';

const body = z.object({ text: z.string().max(10), scope: z.enum(['a', 'b']).default('a') });
const note = z.object({ id: z.string(), size: z.int() });
const answering = (schema: z.ZodType) => ({ responses: { 200: schema.meta({ id: 'Note' }) } });
const { metadata } = contracts.platformContract.tokens.create;
const add = { method: 'POST', path: '/notes', summary: 'Add', body, metadata, ...answering(note) };

const snapshot = (routes: object) => snapshotRoutes({ notes: routes } as contracts.Contract);
const judge = (routes: object) => verdicts('routes/a.yaml', snapshot({ add }), snapshot(routes));
const taking = (fields: z.ZodRawShape) => ({ body: body.extend(fields) });

test('it finds the exported contracts', () => {
  const names = contractsIn(contracts).map(([name]) => name);
  expect(names).toContain('platformContract');
  expect(names).not.toContain('toolRegistry');
});

test('a renamed route is one removed and one new', () => {
  expect(judge({ put: add })).toEqual([
    'breaking: the route notes.add (POST /notes) was removed or renamed',
    'additive: the route notes.put (POST /notes) is new',
  ]);
});

test.each([
  ['breaking: notes.add moved from POST /notes to PUT /notes', { method: 'PUT' }],
  ['breaking: notes.add: body.tag is new, and required', taking({ tag: z.string() })],
  ['additive: notes.add: body.tag is new', taking({ tag: z.string().optional() })],
  ['additive: notes.add: query.dry is new', { query: z.object({ dry: z.boolean().optional() }) }],
  ['breaking: notes.add: query.dry is new, and required', { query: z.object({ dry: z.int() }) }],
  [
    'breaking: notes.add: body.text: its maxLength changed from 10 to 5',
    taking({ text: z.string().max(5) }),
  ],
  [
    'additive: notes.add: body.text: its maxLength changed from 10 to none',
    taking({ text: z.string() }),
  ],
  [
    'breaking: notes.add: body.scope no longer accepts "b"',
    taking({ scope: z.enum(['a']).default('a') }),
  ],
  [
    'breaking: notes.add: body.scope: its default changed from "a" to "b"',
    taking({ scope: z.enum(['a', 'b']).default('b') }),
  ],
  ['breaking: Note.size was removed or renamed', answering(note.omit({ size: true }))],
  ['breaking: Note.id may now be null', answering(note.extend({ id: z.string().nullable() }))],
  ['breaking: Note.size may now be number', answering(note.extend({ size: z.number() }))],
  ['additive: Note.age is new', answering(note.extend({ age: z.int() }))],
  ['additive: notes.add may now answer 409', { responses: { ...add.responses, 409: note } }],
  ['breaking: notes.add may now answer 202', { responses: { ...add.responses, 202: note } }],
  [
    'breaking: notes.add: hubAuth changed from "workspace" to "admin"',
    { metadata: { ...metadata, hubAuth: 'admin' } },
  ],
  [
    'additive: notes.add: safeToRepeat changed from false to true',
    { metadata: { ...metadata, safeToRepeat: true } },
  ],
])('%s', (verdict, change) => {
  expect(judge({ add: { ...add, ...change } })).toEqual([verdict]);
});

test('descriptions alone are not breaking', () => {
  const described = { ...add, summary: 'Add a note', body: body.describe('The note.') };
  expect(judge({ add: described })).toEqual([expect.stringMatching(/^wording: .*Add a note$/)]);
});
