import fs from 'node:fs';
import { posix } from 'node:path';
import { ifPresent, writeWhole } from './disk.js';
import { sha256, type ClaimedFile, type InstallRecord } from './install-record.js';
import type { PluginFolder } from './plugin-folder.js';

/** Files of `skills` and `plugins` come by the folder, which is never mixed with another's. */
export type Group = 'skills' | 'plugins' | '.claude';
type Warn = (message: string) => void;

export interface NewFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly executable: boolean;
}

export function copyOf(folder: PluginFolder, path: string, into = '.'): NewFile {
  return { path: posix.join(into, path), ...folder.read(path) };
}

/** Makes `files` all that a plugin has in a group, and brings the disk in line. */
export function placeFiles(
  record: InstallRecord,
  { plugin, group }: { plugin: string; group: Group },
  files: NewFile[],
  warn: Warn,
): void {
  const { state } = record;
  const held = new Set(state.placed.map(({ path }) => unitOf(path)));
  const taken = new Set(
    files
      .map(({ path }) => unitOf(path))
      .filter((unit) => isFolderUnit(unit) && !held.has(unit) && statOf(record, unit)),
  );
  if (group !== 'plugins') for (const unit of taken) warn(`Kept ${unit}, which was there already.`);

  const claimed = files
    .filter(({ path }) => !taken.has(unitOf(path)))
    .map(({ path, bytes, executable }) => ({
      path,
      hash: record.keep(bytes),
      mode: executable ? 0o755 : 0o644,
    }));
  const claim = state.claims.find((other) => other.plugin === plugin && other.group === group);
  if (claim) claim.files = claimed;
  else if (claimed.length > 0) state.claims.push({ plugin, group, files: claimed });
  else return;

  const wanted = winners(record, group);
  const lost = claimed.filter(({ path, hash }) => wanted.get(path)?.hash !== hash);
  for (const unit of new Set(lost.map(({ path }) => unitOf(path)))) {
    warn(`Another plugin also provides ${unit}, and its copy is in use.`);
  }
  record.save();
  withdraw(record, (path) => path.startsWith(`${group}/`) && !wanted.has(path), warn);
  put(record, [...wanted.values()], new Set(claimed), warn);
  state.claims = state.claims.filter((other) => other.files.length > 0);
}

function unitOf(path: string): string {
  return isFolderUnit(path) ? path.split('/', path.startsWith('.claude/') ? 3 : 2).join('/') : path;
}

const isFolderUnit = (path: string): boolean =>
  !path.startsWith('.claude/') || path.startsWith('.claude/skills/');

function statOf(record: InstallRecord, path: string): fs.Stats | undefined {
  return ifPresent(() => fs.lstatSync(record.pathOf(path)));
}

function hashOf(record: InstallRecord, path: string): string | undefined {
  return statOf(record, path)?.isFile() ? sha256(fs.readFileSync(record.pathOf(path))) : undefined;
}

/** The first plugin to bring a skill keeps it, while the last to bring a hook or command wins. */
function winners(record: InstallRecord, group: Group): Map<string, ClaimedFile> {
  const claims = record.state.claims.filter((claim) => claim.group === group);
  const owners = new Map<string, string>();
  const wanted = new Map<string, ClaimedFile>();
  for (const { plugin, files } of group === '.claude' ? claims.reverse() : claims) {
    for (const file of files) {
      const unit = unitOf(file.path);
      if (!owners.has(unit)) owners.set(unit, plugin);
      if (owners.get(unit) === plugin) wanted.set(file.path, file);
    }
  }
  return wanted;
}

function withdraw(record: InstallRecord, unwanted: (path: string) => boolean, warn: Warn): void {
  for (const { path, ours, before } of record.state.placed.filter((one) => unwanted(one.path))) {
    const now = hashOf(record, path);
    if (statOf(record, path) && !ours.includes(now ?? '')) {
      if (before && now === before.hash) continue;
      warn(`Kept ${path}, which was changed after it was installed.`);
      if (before) setAside(record, { path, ...before }, warn);
    } else if (before) writeWhole(record.pathOf(path), record.recall(before.hash), before.mode);
    else if (now) fs.rmSync(record.pathOf(path));
  }
  record.state.placed = record.state.placed.filter(({ path }) => !unwanted(path));
  record.removeEmptyFolders();
}

/** Saves a replaced file that cannot go back, as a later edit of the user's has its place. */
function setAside(record: InstallRecord, { path, hash, mode }: ClaimedFile, warn: Warn): void {
  const aside = `${path}.${hash.slice(0, 8)}.orig`;
  writeWhole(record.pathOf(aside), record.recall(hash), mode);
  warn(`Your earlier version of ${path} is now ${aside}.`);
}

function put(record: InstallRecord, files: ClaimedFile[], own: Set<ClaimedFile>, warn: Warn): void {
  const entries = new Map(record.state.placed.map((entry) => [entry.path, entry]));
  const due = files.flatMap((file) => {
    const { path, hash, mode } = file;
    const entry = entries.get(path) ?? { path, ours: [] };
    const stat = statOf(record, path);
    const now = hashOf(record, path);
    const settled = entry.ours.length === 1 && entry.ours[0] === hash;
    // Where the plugin's content is as it was, a user's edit stays.
    if (settled && (now === undefined ? !own.has(file) : now !== hash)) return [];
    if (stat && !now) {
      warn(`Kept ${path}, which is a link or a folder.`);
      return [];
    }
    if (stat && now && !entry.ours.includes(now)) {
      if (entry.before && entry.before.hash !== now)
        setAside(record, { path, ...entry.before }, warn);
      const bytes = fs.readFileSync(record.pathOf(path));
      entry.before = { hash: record.keep(bytes), mode: stat.mode & 0o777 };
      if (now !== hash) warn(`Replaced ${path}. Uninstalling brings your version back.`);
    }
    if (!entries.has(path)) record.state.placed.push(entry);
    if (!entry.ours.includes(hash)) entry.ours.push(hash);
    record.willCreate(posix.dirname(path));
    return [{ file, entry, same: now === hash && ((stat?.mode ?? 0) & 0o100) === (mode & 0o100) }];
  });
  record.save();
  for (const { file, entry, same } of due) {
    if (!same) {
      writeWhole(record.pathOf(file.path), record.recall(file.hash), file.mode);
      record.written.push(file.path);
    }
    entry.ours = [file.hash];
  }
}
