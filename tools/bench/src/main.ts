import { readdir } from 'node:fs/promises';
import { parse } from 'node:path';
import { messageOf } from '@ligand/std/errors';
import type { Benchmark, Verdict } from './benchmark.js';

const folder = new URL('benchmarks/', import.meta.url);
const known = (await readdir(folder)).map((file) => parse(file).name);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(1);
}

const summary: string[] = [];
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const { target, met } = await run(name);
  const outcome = met ? 'Met' : 'Missed';
  console.log(`${outcome}: ${target}`);
  summary.push(`${outcome.padEnd(8)}${name.padEnd(18)}${target}`);
  if (!met) process.exitCode = 1;
}
console.log(`\nSummary\n${summary.join('\n')}`);

/** A benchmark that fails is a miss, and the others still run. */
async function run(name: string): Promise<Verdict> {
  try {
    const loaded = (await import(new URL(`${name}.js`, folder).href)) as { default: Benchmark };
    return await loaded.default();
  } catch (error) {
    console.error(error);
    return { target: `it did not finish: ${messageOf(error).split('\n')[0]}`, met: false };
  }
}
