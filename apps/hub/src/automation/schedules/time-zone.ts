import { badRequest } from '@ligand/server-kit';

// A wall time is what a clock in the zone shows, written as if it were UTC, in milliseconds.

export const DAY_MS = 24 * 60 * 60_000;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  try {
    const format =
      formats.get(key) ??
      new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    formats.set(key, format);
    return format;
  } catch {
    throw badRequest(
      `The timezone "${timeZone.slice(0, 100)}" is unknown.`,
      'Use an IANA name, such as Europe/Paris or UTC.',
    );
  }
}

/** How far the zone's clocks are ahead of UTC at an instant. */
function offsetAt(timeZone: string, instant: number): number {
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d\d):(\d\d)/.exec(formatFor(timeZone).format(instant)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** The offsets a day before and a day after. They differ when the clocks change in between. */
export function offsetsAround(timeZone: string, time: number): [number, number] {
  return [offsetAt(timeZone, time - DAY_MS), offsetAt(timeZone, time + DAY_MS)];
}

/**
 * When the zone's clocks show a wall time, earliest first: twice if they go back over it. If they
 * skip it, when they would have shown it.
 */
export function instantsOf(timeZone: string, wall: number): number[] {
  const [before, after] = offsetsAround(timeZone, wall);
  if (before === after) return [wall - before];
  const real = [before, after].filter((offset) => offsetAt(timeZone, wall - offset) === offset);
  return (real.length > 0 ? real : [before]).map((offset) => wall - offset);
}
