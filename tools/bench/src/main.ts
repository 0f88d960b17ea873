import { readdir } from 'node:fs/promises';
import { parse } from 'node:path';
import type { Benchmark } from './benchmark.js';

const folder = new URL('benchmarks/', import.meta.url);
const known = (await readdir(folder)).map((file) => parse(file).name);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(1);
}

for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const loaded = (await import(new URL(`${name}.js`, folder).href)) as { default: Benchmark };
  const { target, met } = await loaded.default();
  console.log(`${met ? 'Met' : 'Missed'}: ${target}`);
  if (!met) process.exitCode = 1;
}
