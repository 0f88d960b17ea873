// Runs e2e/hosts with the real host programs, which are installed once, outside the repository.
// The tests get no variable of the caller's, and a network of their own that has loopback alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Gives the folder of the hosts' commands. Each set of versions has a folder of its own. */
function installHosts() {
  const dependencies = JSON.parse(fs.readFileSync(join(root, 'e2e/hosts/pinned.json'), 'utf8'));
  const manifest = JSON.stringify({ private: true, dependencies });
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ligand-hosts');
  const folder = join(cache, createHash('sha256').update(manifest).digest('hex').slice(0, 12));
  if (!fs.existsSync(folder)) {
    console.error(`Installing the hosts, about 1.5 GB, in ${folder}`);
    fs.mkdirSync(cache, { recursive: true });
    // Renamed once it is whole, so that an install that was cut short is never used.
    const draft = fs.mkdtempSync(`${folder}-`);
    fs.writeFileSync(join(draft, 'package.json'), manifest);
    // One adapter asks for Node 22, and runs on 20.
    const flags = ['--engine-strict=false', '--strict-peer-deps=false', '--no-audit', '--no-fund'];
    const npm = spawnSync('npm', ['install', '--prefix', draft, '--loglevel=error', ...flags], {
      cwd: draft,
      stdio: 'inherit',
    });
    if (npm.status === 0 && !fs.existsSync(folder)) fs.renameSync(draft, folder);
    fs.rmSync(draft, { recursive: true, force: true });
    if (npm.status !== 0) fail('The hosts could not be installed.');
  }
  return join(folder, 'node_modules/.bin');
}

if (process.platform !== 'linux') fail('The host tests need Linux, for its network namespaces.');
// With a process table of its own too, as Codex starts a daemon that would outlive the tests.
const unshare = ['--net', '--pid', '--mount-proc', '--kill-child'];
if (process.getuid() !== 0) unshare.push('--map-root-user');
// The shell stays, to reap orphans.
const isolated = [...unshare, 'sh', '-c', 'ip link set lo up && "$@"; exit $?', 'sh'];
if (spawnSync('unshare', [...isolated, 'true'], { stdio: 'inherit' }).status !== 0)
  fail('The host tests need "unshare" and "ip", and the right to make a network namespace.');

const { PATH, TMPDIR, NO_COLOR, CI } = process.env;
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'vitest.hosts.config.js'];
const tests = spawnSync(
  'unshare',
  [...isolated, process.execPath, ...vitest, ...process.argv.slice(2)],
  {
    cwd: root,
    stdio: 'inherit',
    env: { PATH, TMPDIR, NO_COLOR, CI, LIGAND_TEST_HOSTS: installHosts() },
  },
);
process.exitCode = tests.status ?? 1;
