import type { Logger } from '../logger.js';
import type { Cluster } from './join.js';

/** Behind a load balancer, tokens that differ would show only as a 401 now and then. */
export async function warnOfOwnToken(cluster: Cluster, logger: Logger): Promise<void> {
  if ((await cluster.others()).length === 0) return;
  logger.error(
    "Another hub uses this database, and this one's admin token comes from its own data folder. Give every hub the same ADMIN_TOKEN.",
  );
}
