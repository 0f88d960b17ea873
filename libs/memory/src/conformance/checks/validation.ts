import { randomUUID } from 'node:crypto';
import { memoryWire } from '@ligand/contracts/internal/memory';
import { isRecord } from '@ligand/std/json';
import type { Check } from '../check.js';
import { aFact, type Subject } from '../subject.js';
import { fail, quote } from '../verdict.js';
import type { OperationId, RawRequest } from '../wire.js';

const LONGEST_NAME = 256;
const MOST_FAULTS_SHOWN = 5;
const NOT_JSON = '{"kind":';

type Case = readonly [OperationId, RawRequest];

/** Each is still unique to the run, as a lax plugin may create it and the kit then deletes it. */
function badNames(plugin: Subject): string[] {
  const letters = randomUUID().replace(/[^a-f]/g, (digit) => 'ghijklmnop'[Number(digit)] ?? '');
  return [
    ...['workspace_', ':', 'WORKSPACE:', 'ws1:', 'custom:a ', 'custom:a/'].map((prefix) =>
      plugin.freshName(prefix),
    ),
    `${letters}:`,
    `${plugin.freshName()}-`.padEnd(LONGEST_NAME + 1, 'x'),
  ];
}

function nameCases(plugin: Subject, good: string): Case[] {
  const names = badNames(plugin);
  return [
    ...names.flatMap((name): Case[] => [
      ['upsertNamespace', { params: { name }, body: { kind: 'custom' } }],
      ['patchNamespace', { params: { name }, body: { metadata: {} } }],
      ['commitMemory', { params: { name }, body: aFact }],
      ['deleteNamespace', { params: { name } }],
    ]),
    ...['', ...names].flatMap((name): Case[] => [
      ['searchMemories', { body: { namespaces: [good, name] } }],
      ['forgetMemory', { params: { id: randomUUID() }, body: { requested_by_namespace: name } }],
    ]),
  ];
}

function bodyCases(name: string): Case[] {
  const params = { name, id: randomUUID() };
  const namespaces = [name];
  const each = (operation: OperationId, ...bodies: unknown[]): Case[] =>
    [NOT_JSON, {}, ...bodies].map((body) => [operation, { params, body }]);
  const badFields = [
    ...['', ' \n\t'].map((content) => ({ content })),
    ...[undefined, 'rumour'].flatMap((value) => [{ kind: value }, { source: value }]),
  ];
  return [
    ...each('upsertNamespace', { kind: '' }, { kind: 'galaxy' }),
    ...each('patchNamespace', { expires_at: null, metadata: null }),
    ...each('commitMemory', ...badFields.map((field) => ({ ...aFact, ...field }))),
    ...each(
      'searchMemories',
      { namespaces: [] },
      { namespaces, limit: -1 },
      { namespaces, limit: memoryWire.searchLimits.most + 1 },
      { namespaces, kinds: ['rumour'] },
    ),
    ...each('forgetMemory'),
  ];
}

async function expectRefusals(plugin: Subject, cases: Case[]): Promise<void> {
  const faults: string[] = [];
  for (const [operation, request] of cases) {
    const { status, body } = await plugin.send(operation, request);
    const isError =
      isRecord(body) && body.code === 'bad_request' && typeof body.message === 'string';
    if (status === 400 && isError) continue;
    const answer = status === 400 ? '400 without a bad_request Error' : status;
    faults.push(`${operation} answered ${answer} to ${quote({ body: request.body, ...request })}`);
  }
  if (faults.length > 0)
    fail(
      `${faults.length} of ${cases.length} bad requests were not refused properly: ${faults.slice(0, MOST_FAULTS_SHOWN).join('; ')}.`,
    );
}

export const validationChecks: readonly Check[] = [
  {
    id: 'accepts-valid',
    title: 'Every form of name, every kind and unknown fields are accepted',
    async run(plugin) {
      for (const kind of memoryWire.namespaceKind.options)
        await plugin.upsert(plugin.freshName(`${kind}:`), { kind });
      await plugin.upsert(plugin.freshName('other:A.b_c:'), { kind: 'custom' });
      const name = `${plugin.freshName()}-`.padEnd(LONGEST_NAME, 'x');
      await plugin.upsert(name, { kind: 'custom' });
      await plugin.expect(201, 'commitMemory', {
        params: { name },
        body: { ...aFact, source: 'runtime', added_later: true },
      });
    },
  },
  {
    id: 'refuses-bad-names',
    title: 'A bad namespace name is 400 on every route',
    run: async (plugin) => expectRefusals(plugin, nameCases(plugin, await plugin.namespace())),
  },
  {
    id: 'refuses-bad-bodies',
    title: 'A bad body is 400 on every route',
    run: async (plugin) => expectRefusals(plugin, bodyCases(await plugin.namespace())),
  },
];
