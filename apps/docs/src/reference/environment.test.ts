import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../site/folders.js';
import { variables } from './environment.js';

/** Where a file looks a variable up by a computed name, each such name in quotes counts. */
function variablesIn(source: string): string[] {
  const all = (pattern: RegExp, text = source) => [...text.matchAll(pattern)].map((hit) => hit[1]!);
  return [
    ...all(/\benv\??\.([A-Z][A-Z0-9_]*)\b/g),
    ...all(/\benv\[['"](\w+)['"]\]/g),
    ...all(/\{([^{}]*)\} = (?:process\.)?env\b/g).flatMap((names) =>
      all(/\b([A-Z][A-Z0-9_]+)\b/g, names),
    ),
    ...(/\benv[[(]|Setting\((?:process\.)?env,/.test(source)
      ? all(/'([A-Z][A-Z0-9]*_[A-Z0-9_]+)'/g)
      : []),
  ];
}

test('the scan sees each way of reading a variable', () => {
  const source = "process.env.ONE; env['TWO']; const { THREE: x } = env; env[name]; read('NO_4')";
  expect(variablesIn(source)).toEqual(['ONE', 'TWO', 'THREE', 'NO_4']);
  expect(variablesIn("textSetting(env, name); firstOf('NO_5')")).toEqual(['NO_5']);
});

test('the table has exactly the variables that the source reads, each once', () => {
  const read = ['libs', 'apps']
    .flatMap((parent) =>
      readdirSync(join(root, parent)).map((name) => join(root, parent, name, 'src')),
    )
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|test-support/.test(file))
        .flatMap((file) => variablesIn(readFileSync(join(folder, file), 'utf8'))),
    );
  const declared = Object.values(variables).flatMap((group) => Object.keys(group));
  expect(declared.sort()).toEqual([...new Set(read)].sort());
});
