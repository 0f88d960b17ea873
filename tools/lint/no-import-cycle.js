import { dirname, relative } from 'node:path';
import { importsOf, onImports } from './imports.js';

/** The shortest chain of imports from one file to another. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** The usual rule for this passes over type imports, and those make a circle just as hard to read. */
export const noImportCycle = {
  meta: { type: 'problem', messages: { cycle: 'This import leads back here: {{chain}}.' } },
  create: (context) =>
    onImports(context, (node, file) => {
      const names = chainBetween(file, context.filename)?.map((step) =>
        relative(dirname(context.filename), step),
      );
      if (names) context.report({ node, messageId: 'cycle', data: { chain: names.join(' > ') } });
    }),
};
