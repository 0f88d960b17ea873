import { badRequest, type HttpError } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import { Cron } from 'croner';
import { instantsOf, offsetsAround } from './time-zone.js';

/** When a schedule fires. */
export interface Timing {
  readonly cron_expr: string;
  readonly timezone: string;
}

const LONGEST_EXPRESSION = 500;
const VALUE = String.raw`(\d+|[a-z]{3})`;
const ITEM = String.raw`([*?]|${VALUE}(-${VALUE})?)(/\d+)?`;
/** Lists, ranges, steps and names. Croner knows more, which Molecule would refuse. */
const FIELD = new RegExp(`^${ITEM}(,${ITEM})*$`, 'i');
const EVERY_HOUR = /^([*?]|0-23)(\/1)?$/;

const NICKNAMES = new Map([
  ['@hourly', '0 * * * *'],
  ['@daily', '0 0 * * *'],
  ['@midnight', '0 0 * * *'],
  ['@weekly', '0 0 * * 0'],
  ['@monthly', '0 0 1 * *'],
  ['@yearly', '0 0 1 1 *'],
  ['@annually', '0 0 1 1 *'],
]);

const badCron = (fault: string): HttpError =>
  badRequest(
    `The cron expression ${fault}.`,
    'Give minute, hour, day of month, month and day of week, such as "0 9 * * MON-FRI", or @hourly, @daily, @weekly, @monthly or @yearly.',
  );

function fieldsOf(expression: string): string[] {
  if (expression.length > LONGEST_EXPRESSION) {
    throw badCron(`is longer than ${LONGEST_EXPRESSION} characters`);
  }
  const text = expression.trim();
  const fields = (NICKNAMES.get(text.toLowerCase()) ?? text).split(/\s+/);
  if (fields.length !== 5) throw badCron(`"${expression}" does not have five fields`);
  const odd = fields.find((field) => !FIELD.test(field));
  if (odd) throw badCron(`has "${odd}", which is not a number, name, list, range or step`);
  return fields;
}

/** Croner only finds wall times, so that changes of the clocks follow the rules below. */
function wallTimeAfter(fields: string[], wall: number): number {
  let next: Date | null;
  try {
    const pattern = fields.join(' ').replaceAll('?', '*');
    next = new Cron(pattern, { utcOffset: 0, sloppyRanges: true }).nextRun(new Date(wall));
  } catch (error) {
    const reason = messageOf(error).replace(/^CronPattern: |\.$/g, '');
    throw badCron(`"${fields.join(' ')}" is not valid: ${reason}`);
  }
  if (!next) throw badCron(`"${fields.join(' ')}" names a day that never comes`);
  return next.getTime();
}

/**
 * The first occurrence after a time, or a 400 for a bad expression or zone. A time that the clocks
 * skip comes as late as they jumped. One that they repeat comes once, unless every hour has it.
 */
export function nextRun({ cron_expr, timezone }: Timing, after: Date): Date {
  const fields = fieldsOf(cron_expr);
  const passes = EVERY_HOUR.test(fields[1] ?? '') ? 2 : 1;
  const from = after.getTime();
  let wall = from + Math.min(...offsetsAround(timezone, from));
  let first = Infinity;
  // Near a change, a later wall time can be an earlier instant.
  while (wall - Math.max(...offsetsAround(timezone, wall)) < first) {
    wall = wallTimeAfter(fields, wall);
    const instants = instantsOf(timezone, wall).slice(0, passes);
    first = Math.min(first, ...instants.filter((instant) => instant > from));
  }
  return new Date(first);
}
