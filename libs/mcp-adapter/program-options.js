import { fileURLToPath } from 'node:url';

/**
 * The esbuild options of any bundle of molecule-mcp. With the `browser` condition the MCP SDK and
 * the contract pick their light builds, without Ajv and ts-rest, and the program starts a tenth
 * sooner. `ws` has no browser build that works, so it keeps the one for Node.
 */
export const programOptions = {
  conditions: ['@ligand/source', 'browser'],
  alias: { ws: fileURLToPath(import.meta.resolve('ws')) },
  lineLimit: 200,
};
