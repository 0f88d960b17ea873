import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import { messageOf } from '@ligand/std/errors';
import type { Benchmark, Verdict } from './benchmark.js';

const folder = new URL('benchmarks/', import.meta.url);
const known = (await readdir(folder)).map((file) => parse(file).name);
// npm runs a script in the project's root, wherever it was called.
const pathOf = (given: string): string => resolve(process.env.INIT_CWD ?? '', given);
const given = process.argv.slice(2);
const file = given.find((word) => !known.includes(word) && existsSync(pathOf(word)));
const asked = given.filter((word) => word !== file);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark or file "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(1);
}

const summary: string[] = [];
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const { target, met } = await run(name);
  const outcome = met === undefined ? 'Skipped' : met ? 'Met' : 'Missed';
  console.log(`${outcome}: ${target}`);
  summary.push(`${outcome.padEnd(8)}${name.padEnd(18)}${target}`);
  if (met === false) process.exitCode = 1;
}
console.log(`\nSummary\n${summary.join('\n')}`);

/** A benchmark that fails is a miss, and the others still run. */
async function run(name: string): Promise<Verdict> {
  try {
    const loaded = (await import(new URL(`${name}.js`, folder).href)) as { default: Benchmark };
    return await loaded.default(file && pathOf(file));
  } catch (error) {
    console.error(error);
    return { target: `it did not finish: ${messageOf(error).split('\n')[0]}`, met: false };
  }
}
