export {
  assertToolAdapter,
  type AdapterSetup,
  type ConnectedAdapter,
} from './adapter/assert-tool-adapter.js';
export { assertToolSnapshot, type ToolSnapshotOptions } from './drift/assert-tool-snapshot.js';
export type { PublishedTool } from './drift/compare-tools.js';
