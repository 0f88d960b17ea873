import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nextRun } from './cron.js';

function runs(cron_expr: string, timezone: string, from: string, count: number): string[] {
  let time = new Date(`${from}Z`);
  return Array.from({ length: count }, () => {
    time = nextRun({ cron_expr, timezone }, time);
    return time.toISOString().slice(5, 16);
  });
}

it.each([
  ['0 9 * * MON-fri', 'Asia/Kathmandu', '2027-01-01T04:00', ['01-04T03:15', '01-05T03:15']],
  [' 5/30\t* ? * * ', 'utc', '2027-01-01T00:05', ['01-01T00:35', '01-01T01:05']],
  ['0 0 1 * 1', 'UTC', '2027-03-28T00:00', ['03-29T00:00', '04-01T00:00']],
  ['0 0 29 feb *', 'UTC', '2027-01-01T00:00', ['02-29T00:00']],
  ['@daily', 'Europe/Oslo', '2027-01-01T04:00', ['01-01T23:00', '01-02T23:00']],
  [' @Weekly ', 'UTC', '2027-01-01T04:00', ['01-03T00:00', '01-10T00:00']],
  // The clocks go forward.
  ['30 2 * * *', 'America/New_York', '2027-03-13T12:00', ['03-14T07:30', '03-15T06:30']],
  ['30 2,3 * * *', 'America/New_York', '2027-03-13T12:00', ['03-14T07:30', '03-15T06:30']],
  ['15 2 * * *', 'Australia/Lord_Howe', '2027-10-02T00:00', ['10-02T15:45', '10-03T15:15']],
  ['0 0 * * *', 'America/Havana', '2027-03-13T12:00', ['03-14T05:00', '03-15T04:00']],
  // The clocks go back.
  ['30 1 * * *', 'America/New_York', '2027-11-06T12:00', ['11-07T05:30', '11-08T06:30']],
  ['30 1 * * *', 'America/New_York', '2027-11-07T06:10', ['11-08T06:30']],
  ['30 * * * *', 'America/New_York', '2027-11-07T05:00', ['11-07T05:30', '11-07T06:30']],
])('times "%s" in %s from %s', (cron, zone, from, expected) => {
  expect(runs(cron, zone, from, expected.length)).toEqual(expected);
});

it('keeps an even beat through every change of the clocks', () => {
  const change = fc.constantFrom(
    ['Europe/Berlin', '2027-03-28T01:00Z'],
    ['Europe/Berlin', '2027-10-31T01:00Z'],
    ['America/Santiago', '2027-04-04T03:00Z'],
    ['Australia/Lord_Howe', '2027-04-03T15:00Z'],
  );
  const beat = 15 * 60_000;
  fc.assert(
    fc.property(change, fc.integer({ min: -1e7, max: 1e7 }), ([timezone, at], shift) => {
      const from = Date.parse(at) + shift;
      const next = nextRun({ cron_expr: '*/15 * * * *', timezone }, new Date(from));
      expect(next.getTime()).toBe((Math.floor(from / beat) + 1) * beat);
    }),
  );
});

it.each([
  ['@reboot', 'UTC', 'five fields'],
  ['0 0 9 * * *', 'UTC', 'five fields'],
  ['0 0 L * *', 'UTC', 'has "L"'],
  ['61 * * * *', 'UTC', 'is not valid'],
  ['*/0 * * * *', 'UTC', 'is not valid'],
  ['0 0 30 2 *', 'UTC', 'never comes'],
  ['* * * * *', 'Mars/Olympus', 'is unknown'],
])('refuses "%s" in %s', (cron_expr, timezone, cause) => {
  expect(() => nextRun({ cron_expr, timezone }, new Date())).toThrow(cause);
});
