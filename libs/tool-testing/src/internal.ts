// What Ligand's own drift gate shares with this package.

export { checkAdapter } from './adapter/check-list.js';
export * from './drift/change.js';
export * from './drift/compare-tools.js';
export * from './drift/shapes/comparison.js';
export * from './drift/shapes/from-json-schema.js';
export * from './drift/shapes/shape.js';
export { toYaml } from './drift/to-yaml.js';
