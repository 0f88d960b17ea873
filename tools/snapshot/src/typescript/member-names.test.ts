import { expect, test } from 'vitest';
import { checkNames } from '../rules.js';
import { exportedNames } from './member-names.js';

const api = `
interface Auth { getToken(): string }
export interface Agent extends Auth { readonly inbox?: { size: number } }
declare abstract class Base_2 implements Auth { abstract name(): string; private a; protected b(): void; #private }
export { Base_2 as Base }
export type Flags = Readonly<{ retry: boolean }> & Auth;
export type Less = Omit<Auth, 'getToken'>;
`;

test('members are public ones, own or inherited, under the exported name', () => {
  expect(exportedNames(api).join(' ')).toBe(
    'Agent Agent.inbox Agent.getToken Base Base.name Flags Flags.retry Flags.getToken Less',
  );
});

test('a required member is missed, though its type is still exported', () => {
  const file = 'typescript/agent.api';
  const check = (text: string) =>
    checkNames(new Map([[file, text]]), { required: { [file]: ['Agent.getToken'] }, retired: [] });

  expect(check(api)).toEqual([]);
  expect(check(api.replace(' extends Auth', ''))).toEqual([
    `The required name "Agent.getToken" is gone from ${file}.`,
  ]);
});
