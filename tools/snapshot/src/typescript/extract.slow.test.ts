import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { temporaryFolder, verdicts } from '../test-support/fixtures.js';
import { snapshotSignatures } from './extract.js';

const INDEX = `
import type * as z from 'zod';
import type { Options, Route } from './parts.js';
declare const user: z.ZodObject<{ id: z.ZodString }>;
export type User = z.infer<typeof user>;
export interface Admin extends z.output<typeof user> {}
/** Connects. */
export declare function connect(options: Options): void;
export declare const routes: {
  list: Route<{ method: 'GET'; path: '/users'; responses: { 200: typeof user } }>;
};
export {};
`;
const PARTS = `
export interface Options { url: string }
export type Route<Shape = unknown> = Shape & { metadata: object };
`;

test('it finds the public entries, and notices changes to what they depend on', () => {
  const exports = {
    '.': { types: './index.d.ts' },
    './extra': { types: './parts.d.ts' },
    './internal': { types: './parts.d.ts' },
    './launcher': './bin.js',
  };
  const root = temporaryFolder({
    'package.json': JSON.stringify({ workspaces: ['libs/*', 'absent'] }),
    'libs/kit/package.json': JSON.stringify({ name: '@fixture/kit', type: 'module', exports }),
    'libs/kit/index.d.ts': INDEX,
    'libs/kit/parts.d.ts': PARTS,
    'libs/own/package.json': JSON.stringify({ name: 'own', private: true, exports }),
  });
  const installed = fileURLToPath(new URL('../../../../node_modules', import.meta.url));
  symlinkSync(installed, join(root, 'node_modules'), 'junction');
  const file = 'typescript/kit.api';
  const before = snapshotSignatures(root);

  expect([...before.keys()]).toEqual([file, 'typescript/kit.extra.api']);
  expect(before.get(file)).not.toMatch(/Zod|\/users|Connects/);

  const route = "add: Route<{ method: 'POST'; path: '/users'; responses: object }>;";
  const index = INDEX.replace('z.ZodString', 'z.ZodNullable<z.ZodString>');
  writeFileSync(join(root, 'libs/kit/index.d.ts'), index.replace('list:', `${route} list:`));
  writeFileSync(join(root, 'libs/kit/parts.d.ts'), PARTS.replace('url', 'token: string; url'));

  expect(verdicts(file, before.get(file)!, snapshotSignatures(root).get(file)!)).toEqual([
    'breaking: Options.token is new, and required',
    'additive: routes.add is new',
    'breaking: user.id may now be null',
    'breaking: User.id may now be null',
  ]);
});
