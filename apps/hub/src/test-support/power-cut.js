// Loaded into a hub's process with --import. It keeps what a disk would have of a folder: each file
// and each folder's list of names, as they were at their last fsync. At the chosen step, which is a
// write or a sync, it writes that out beside the folder, and the process dies.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';

const { root, cutAtStep, countFromReady, luck, seed } = JSON.parse(process.env.POWER_CUT);
const { writeSync } = fs;
const SECTOR_BYTES = 4096;

/** By inode: a descriptor, which also keeps the number from being reused, and the synced state. */
const inodes = new Map();

function track(path) {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  if (!inodes.has(stats.ino)) {
    const synced = stats.isFile() ? Buffer.alloc(0) : [];
    inodes.set(stats.ino, { fd: fs.openSync(path, 'r'), synced });
  }
  return inodes.get(stats.ino);
}

const pathOf = (fd) => `/proc/self/fd/${fd}`;

function sync(inode) {
  const path = pathOf(inode.fd);
  inode.synced = Array.isArray(inode.synced)
    ? fs.readdirSync(path).map((name) => [name, track(join(path, name))])
    : fs.readFileSync(path);
}

function syncAll(inode) {
  if (!inode) return;
  sync(inode);
  if (Array.isArray(inode.synced)) for (const [, child] of inode.synced) syncAll(child);
}

let state = seed;
const random = () => (state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32;

/** With `luck`, that share of the unsynced sectors reached the disk anyway, which tears pages. */
function survivor({ fd, synced }) {
  if (!luck) return synced;
  const latest = fs.readFileSync(pathOf(fd));
  const mixed = Buffer.alloc(Math.max(synced.length, random() < luck ? latest.length : 0));
  synced.copy(mixed);
  for (let at = 0; at < Math.min(latest.length, mixed.length); at += SECTOR_BYTES) {
    if (random() < luck) latest.copy(mixed, at, at, at + SECTOR_BYTES);
  }
  return mixed;
}

function writeOut(inode, path) {
  if (!Array.isArray(inode.synced)) return fs.writeFileSync(path, survivor(inode), { mode: 0o600 });
  fs.mkdirSync(path, { mode: 0o700 });
  for (const [name, child] of inode.synced) if (child) writeOut(child, join(path, name));
}

const top = track(root);
syncAll(top);

let steps = 0;
let isArmed = !countFromReady;
function step() {
  if (++steps === cutAtStep && isArmed) cutPower();
}

function cutPower() {
  // Its own writes are no steps.
  isArmed = false;
  writeOut(top, `${root}.after`);
  process.kill(process.pid, 'SIGKILL');
}

function onSync(fd) {
  step();
  const inode = inodes.get(fs.fstatSync(fd).ino) ?? track(fs.readlinkSync(pathOf(fd)));
  sync(inode);
}

fs.fsyncSync = fs.fdatasyncSync = onSync;
fs.writeSync = (...args) => (step(), writeSync(...args));
const handle = await fs.promises.open(root);
Object.getPrototypeOf(handle).sync = async function () {
  onSync(this.fd);
};
await handle.close();
syncBuiltinESMExports();

// The hub's first output says that it is ready. A start that had fewer steps is cut there.
const print = process.stdout.write.bind(process.stdout);
process.stdout.write = (text) => {
  if (!countFromReady) cutPower();
  const report = `${steps} steps\n`;
  if (!isArmed) [steps, isArmed] = [0, true];
  return print(report + text);
};
