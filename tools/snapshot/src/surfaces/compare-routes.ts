import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '@ligand/std/json';
import { parse } from 'yaml';
import {
  breaking,
  breakingIf,
  changedFrom,
  compareNamed,
  Comparison,
  fromJsonSchema,
  type Change,
  type Direction,
  type JsonSchema,
} from '@ligand/tool-testing/internal';
import type { RouteRecord, RoutesSnapshot } from './routes.js';

/** Whether a change of each setting is harmless. Any other may only be set anew, or be added to. */
const isHarmless: Record<string, (before: unknown, after: unknown) => boolean> = {
  // These only record what a Molecule server lets pass.
  ignoredWhenInvalid: () => true,
  onlyTypeChecked: () => true,
  auth: (_before, after) => after === 'none',
  hubAuth: (_before, after) => after === 'none',
  contentType: () => false,
  safeToRepeat: (_before, after) => after === true,
  destructive: (_before, after) => after === false,
  hubOnly: (_before, after) => after === false,
  timeoutMs: () => true,
  maxBodyBytes: (before, after) => before === undefined || Number(after) > Number(before),
};

const NOTHING_ASKED: JsonSchema = { type: 'object' };

export function compareRoutes(beforeText: string, afterText: string): Change[] {
  const before = parse(beforeText) as RoutesSnapshot;
  const after = parse(afterText) as RoutesSnapshot;
  const comparison = new Comparison();
  const judge = (old: JsonSchema, now: JsonSchema, way: Direction, where: string): Change[] => {
    const [a, b] = [fromJsonSchema(old, before.schemas), fromJsonSchema(now, after.schemas)];
    return comparison.compare(a, b, way, where);
  };
  const label = (name: string): string =>
    `the route ${name} (${(after.routes[name] ?? before.routes[name])?.route ?? ''})`;

  return compareNamed(before.routes, after.routes, label, (old, now, name) => [
    ...compareSettings(old, now, name),
    ...Object.keys({ ...old.request, ...now.request }).flatMap((part) => {
      const [a = NOTHING_ASKED, b = NOTHING_ASKED] = [old.request[part], now.request[part]];
      return judge(a, b, 'input', `${name}: ${part}`);
    }),
    ...Object.keys({ ...old.answers, ...now.answers }).flatMap((status) => {
      const [a, b] = [old.answers[status], now.answers[status]];
      if (a && b) return judge(a, b, 'output', `${name}: answer ${status}`);
      // Any route may answer with any error, whether or not it lists the status.
      const text = `${name} ${b ? 'may now answer' : 'no longer answers'} ${status}`;
      return breakingIf(Number(status) < 400, text);
    }),
  ]);
}

function compareSettings(old: RouteRecord, now: RouteRecord, name: string): Change[] {
  const before: Record<string, unknown> = { contentType: old.contentType, ...old.metadata };
  const after: Record<string, unknown> = { contentType: now.contentType, ...now.metadata };
  const changes = Object.keys({ ...before, ...after })
    .filter((key) => !isDeepStrictEqual(before[key], after[key]))
    .map((key) => {
      const harmless = (isHarmless[key] ?? onlyAdds)(before[key], after[key]);
      return breakingIf(!harmless, changedFrom(`${name}: ${key}`, before[key], after[key]));
    });
  if (old.route === now.route) return changes;
  return [breaking(`${name} moved from ${old.route} to ${now.route}`), ...changes];
}

function onlyAdds(before: unknown, after: unknown): boolean {
  if (!isRecord(before) || !isRecord(after)) return before === undefined || before === after;
  return Object.keys(before).every((key) => onlyAdds(before[key], after[key]));
}
