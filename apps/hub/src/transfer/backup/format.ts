import * as z from 'zod';

// A backup is gzipped lines of JSON: a header, the entries, and the SHA-256 of all before it.

export const FORMAT = 'ligand-hub-backup';
export const FORMAT_VERSION = 1;

/** What every version of the format starts with. */
export const signature = z.object({ format: z.literal(FORMAT), version: z.int() });

export const header = signature.extend({
  taken_at: z.string(),
  /** The migrations that had run, by store. */
  migrations: z.record(z.string(), z.array(z.string())),
  queues: z.array(z.string()),
});

/** Values are in PostgreSQL's own text form, which is exact for every type on both engines. */
const rows = z.object({
  table: z.string(),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.string().nullable())),
});

const sequence = z.object({ sequence: z.string(), value: z.string() });

export const entry = z.union([rows, sequence]);

export type Header = z.output<typeof header>;
export type Rows = z.output<typeof rows>;
export type Entry = z.output<typeof entry>;

export const closingLine = (sha256: string): string => `${JSON.stringify({ sha256 })}\n`;
