import * as z from 'zod';

// A newer server must never break an older client, so what a server sends is described with these.

/** An object that keeps fields it does not know. Its type has only the known ones, to catch typos. */
export function openObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.looseObject(shape);
}

/** One of the known values, or a value that a later server added. */
export type OpenEnum<Known extends string> = Known | (string & {});

/** A string with a list of known values, which editors complete and the reference shows. */
export function openEnum<const Known extends string>(
  known: readonly Known[],
): z.ZodType<OpenEnum<Known>, OpenEnum<Known>> {
  return z.string().meta({ examples: [...known] });
}

/** The common answer `{ status: "<what happened>" }`. */
export function acknowledgement<const Known extends string>(
  ...known: Known[]
): z.ZodObject<{ status: ReturnType<typeof openEnum<Known>> }> {
  return openObject({ status: openEnum(known) });
}
