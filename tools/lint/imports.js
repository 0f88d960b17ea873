import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** The source file that a relative specifier names, if it names one. */
export function resolveRelative(from, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const stem = join(dirname(from), specifier.replace(/\.js$/, ''));
  return [`${stem}.ts`, `${stem}.tsx`].find(existsSync);
}

const known = new Map();

/** The files of its own package that a file imports: for values or types, at once or on demand. */
export function importsOf(file) {
  // An editor keeps the linter running while files change.
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const files = importedFiles.flatMap(({ fileName }) => resolveRelative(file, fileName) ?? []);
    known.set(file, { mtimeMs, files });
  }
  return known.get(file).files;
}

/** An ESLint visitor that calls `check(node, file)` for each relative import, of any form. */
export function onImports(context, check) {
  const visit = ({ source }) => {
    const file =
      typeof source?.value === 'string' && resolveRelative(context.filename, source.value);
    if (file) check(source, file);
  };
  return {
    'ImportDeclaration, ImportExpression, TSImportType': visit,
    'ExportAllDeclaration, ExportNamedDeclaration': visit,
  };
}
