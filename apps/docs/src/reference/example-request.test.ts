import { listRoutes, memoryContract, platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { exampleOf, showExample } from './example-request.js';

const routes = [...listRoutes(platformContract), ...listRoutes(memoryContract)];
const shown = (id: string) =>
  showExample(
    routes.find(({ group, name }) => `${group}.${name}` === id)!,
    'HUB',
  );

test('the example of every route fits its schemas', () => {
  const misfits = routes.flatMap((listed) =>
    (['query', 'body'] as const).flatMap((part) => {
      const schema = listed.route[part];
      const error =
        typeof schema === 'object' && z.safeParse(schema, exampleOf(listed)[part]).error;
      return error ? [`${listed.group}.${listed.name} ${part}: ${z.prettifyError(error)}`] : [];
    }),
  );
  expect(misfits).toEqual([]);
});

test('an example has the method, the address, the right token and the body', () => {
  expect(shown('schedules.update')).toBe(
    [
      '```sh',
      'curl -X PATCH "$HUB/workspaces/$ID/schedules/$SCHEDULE_ID" \\',
      '  -H "Authorization: Bearer $TOKEN" \\',
      "  -H 'Content-Type: application/json' \\",
      `  -d '{"enabled":false}'`,
      '```',
    ].join('\n'),
  );
  expect(shown('workspaces.create')).toContain('Bearer $ADMIN_TOKEN');
  expect(shown('health.metrics')).toBe('```sh\ncurl "$HUB/metrics"\n```');
  expect(shown('files.read')).toContain('/files/$FILE_PATH"');
  expect(shown('chatFiles.upload')).toContain('-F files=@report.pdf');
  expect(shown('streams.workspace')).toContain('--no-buffer');
  expect(shown('terminal.open')).toContain('ligand api terminal open "$ID"');
});
