import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { discovery } = platformContract;

export const discoveryTools: readonly OperatorTool[] = [
  fromRoute('list_peers', discovery.peers),
  fromRoute('discover_workspace', discovery.discover),
  fromRoute('check_access', discovery.checkAccess, { take: ['caller_id', 'target_id'] }),
];
