// Usage: node .ci/check-routes.js FILE
// Checks that the built contract has exactly the routes of an index, each with the same auth kind.
// The index is a JSON list of { method, path, auth }.
import { readFileSync } from 'node:fs';
import { listRoutes, platformContract } from '@ligand/contracts';

const [file] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node .ci/check-routes.js FILE');
  process.exit(2);
}

// The control plane is another service, which Molecule only relays to.
const indexed = JSON.parse(readFileSync(file, 'utf8'))
  .filter(({ path }) => !path.startsWith('/cp/'))
  .map(({ method, path, auth }) => `${method} ${path} (${auth})`);

// The index is of Molecule's server of April, so it has neither the hub's routes nor later ones.
const declared = listRoutes(platformContract)
  .filter(({ route: { metadata } }) => !metadata.hubOnly && !metadata.since)
  .map(({ route: { method, path, metadata } }) => {
    const starred = path.replace(`:${metadata.wildcard}`, `*${metadata.wildcard}`);
    return `${method} ${starred} (${metadata.auth})`;
  });

const onlyIn = (place, routes, others) =>
  routes.filter((route) => !others.includes(route)).map((route) => `Only in ${place}: ${route}`);

const differences = [
  ...onlyIn(file, indexed, declared),
  ...onlyIn('the contract', declared, indexed),
];
console.log(
  differences.join('\n') || `The contract has exactly the ${indexed.length} routes of ${file}.`,
);
process.exitCode = differences.length > 0 ? 1 : 0;
