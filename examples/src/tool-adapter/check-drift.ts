import { assertToolSnapshot } from '@ligand/tool-testing';
import { countPeers } from '../manual/count-peers.js';

await assertToolSnapshot([countPeers], {
  file: new URL('tools.yaml', import.meta.url),
  update: process.env.UPDATE_TOOLS === '1',
});
