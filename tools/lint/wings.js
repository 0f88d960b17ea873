import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { onImports } from './imports.js';

const WRITES = /^(insertInto|updateTable|deleteFrom|mergeInto)$/;
const READS = /^(selectFrom|(inner|left|right|full)Join)$/;
const TABLES = /interface Tables \{([^}]*)\}/g;

const owners = new Map();

/** The wing of each table: that of the file which adds it to `Tables`. */
function ownersIn(root) {
  if (!owners.has(root)) {
    const sources = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.ts'));
    const tables = sources.flatMap((path) =>
      [...readFileSync(join(root, path), 'utf8').matchAll(TABLES)]
        .flatMap(([, members]) => members.match(/\w+(?=:)/g) ?? [])
        .map((table) => [table, path.split(sep)[0]]),
    );
    owners.set(root, new Map(tables));
  }
  return owners.get(root);
}

/** A wing uses only the wings before it, and only a table's own wing writes to the table. */
export const wings = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', required: ['root', 'order'] }],
    messages: {
      homeless: 'Put this file in one of the wings: {{order}}.',
      upward: 'The {{wing}} wing may not use {{other}}. Offer a Hook, and let {{other}} subscribe.',
      write: 'Only the {{other}} wing writes to {{table}}. Call a function of that wing.',
    },
  },
  create(context) {
    const [{ root, order }] = context.options;
    const wingOf = (file) => relative(root, file).split(sep)[0];
    const wing = wingOf(context.filename);
    const report = (node, messageId, data) =>
      context.report({ node, messageId, data: { wing, ...data } });
    if (!order.includes(wing))
      return { Program: (node) => report(node, 'homeless', { order: order.join(', ') }) };
    const isUsable = (other) => order.slice(0, order.indexOf(wing) + 1).includes(other);

    return {
      ...onImports(context, (node, file) => {
        if (!isUsable(wingOf(file))) report(node, 'upward', { other: wingOf(file) });
      }),
      'CallExpression[callee.property][arguments.0.type="Literal"]'({ callee, arguments: [node] }) {
        const [table] = String(node.value).split(' ');
        const other = ownersIn(root).get(table) ?? wing;
        const method = callee.property.name;
        if (WRITES.test(method) && other !== wing) report(node, 'write', { other, table });
        else if (READS.test(method) && !isUsable(other)) report(node, 'upward', { other });
      },
    };
  },
};
