import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { jsonOrText } from '@ligand/std/json';
import * as z from 'zod';
import { below, ifPresent, writeWhole } from './disk.js';

const FORMAT_VERSION = 1;
const FOLDER = '.ligand-plugins';
const RECORD = 'record.json';

const hash = z.string().regex(/^[0-9a-f]{64}$/);
const content = z.object({ hash, mode: z.number() });
const file = content.extend({ path: z.string() });
const edit = z.object({
  /** Keys from the top of the settings. */
  at: z.array(z.string()),
  /** Values are JSON text, which keeps every key as it is. */
  value: z.string(),
  previous: z.string().optional(),
  /** The value is one item of the list that is there. */
  item: z.boolean().optional(),
});
const state = z.object({
  version: z.literal(FORMAT_VERSION),
  /** What each plugin asks for, in the order of installation. */
  claims: z.array(z.object({ plugin: z.string(), group: z.string(), files: z.array(file) })),
  fragments: z.array(z.object({ plugin: z.string(), json: z.string() })),
  blocks: z.array(z.object({ plugin: z.string(), path: z.string() })),
  /** What was done about it. */
  placed: z.array(z.object({ path: z.string(), ours: z.array(hash), before: content.optional() })),
  edits: z.array(edit),
  settingsBefore: hash.optional(),
  /** Folders and edited files that were not there before. They go once they are empty. */
  created: z.array(z.string()),
});

export type ClaimedFile = z.infer<typeof file>;
export type SettingsEdit = z.infer<typeof edit>;
type State = z.infer<typeof state>;

export function sha256(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/**
 * What installs added to one configs folder. Each step saves what it is about to do before it does
 * it, so that running again mends a crash. Steps are synchronous, and so never interleave.
 */
export class InstallRecord {
  readonly state: State;
  readonly written: string[] = [];
  readonly #configsDir: string;
  readonly #folder: string;

  constructor(configsDir: string) {
    this.#configsDir = configsDir;
    this.#folder = join(configsDir, FOLDER);
    this.state = readState(join(this.#folder, RECORD));
  }

  pathOf(name: string): string {
    return below(this.#configsDir, name);
  }

  /** Keeps a copy of some content, and gives the hash to recall it by. */
  keep(bytes: Uint8Array): string {
    const name = sha256(bytes);
    const path = join(this.#folder, name);
    if (!fs.existsSync(path)) writeWhole(path, bytes, 0o600);
    return name;
  }

  recall(name: string): Buffer {
    return fs.readFileSync(join(this.#folder, name));
  }

  /** Notes a path, and each folder above it, that is not there yet. */
  willCreate(name: string): void {
    const { created } = this.state;
    for (let at = name; at !== '.' && !fs.existsSync(this.pathOf(at)); at = posix.dirname(at)) {
      if (!created.includes(at)) created.push(at);
    }
  }

  save(): void {
    const path = join(this.#folder, RECORD);
    const bytes = Buffer.from(`${JSON.stringify(state.parse(this.state), null, 2)}\n`);
    if (!ifPresent(() => fs.readFileSync(path))?.equals(bytes)) writeWhole(path, bytes, 0o600);
  }

  removeEmptyFolders(): void {
    for (const name of this.state.created.toSorted().reverse()) {
      const path = this.pathOf(name);
      if (!ifPresent(() => fs.lstatSync(path))?.isDirectory()) continue;
      if (fs.readdirSync(path).length === 0) fs.rmdirSync(path);
    }
  }

  /** Saves, and clears away what nothing needs any longer: in the end, the record itself. */
  finish(): void {
    this.removeEmptyFolders();
    const { claims, fragments, blocks, placed, edits, settingsBefore, created } = this.state;
    if ([claims, fragments, blocks, placed, edits].every((list) => list.length === 0)) {
      fs.rmSync(this.#folder, { recursive: true, force: true });
      return;
    }
    this.state.created = created.filter((name) => fs.existsSync(this.pathOf(name)));
    this.save();
    const needed = new Set([
      RECORD,
      settingsBefore,
      ...claims.flatMap(({ files }) => files.map((claimed) => claimed.hash)),
      ...placed.map(({ before }) => before?.hash),
    ]);
    for (const name of fs.readdirSync(this.#folder)) {
      if (!needed.has(name)) fs.rmSync(join(this.#folder, name), { recursive: true });
    }
  }
}

function readState(path: string): State {
  const text = ifPresent(() => fs.readFileSync(path, 'utf8'));
  if (text === undefined) {
    const lists = { claims: [], fragments: [], blocks: [], placed: [], edits: [], created: [] };
    return { version: FORMAT_VERSION, ...lists };
  }
  const json = jsonOrText(text);
  const { data } = state.safeParse(json);
  if (data) return data;
  if (z.object({ version: z.number().gt(FORMAT_VERSION) }).safeParse(json).success) {
    throw new LigandError({
      code: 'plugin_record_too_new',
      message: `${path} was written by a newer version of Ligand.`,
      hint: 'Upgrade Ligand.',
    });
  }
  throw new LigandError({
    code: 'plugin_record_damaged',
    message: `${path}, the record of installed plugins, is damaged.`,
    hint: `Restore it, or move ${dirname(path)} away: what is installed then counts as your own.`,
  });
}
