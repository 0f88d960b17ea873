// Run by the build, from the folder of the bundle. A first start unpacks the result.
import { create } from 'tar';
import { emptyCluster } from './database/embedded/cluster-cache.js';
import { EMPTY_CLUSTER_ARCHIVE } from './database/embedded/cluster.js';

const cwd = await emptyCluster();
create(
  { file: EMPTY_CLUSTER_ARCHIVE, cwd, gzip: true, portable: true, noMtime: true, sync: true },
  ['.'],
);
