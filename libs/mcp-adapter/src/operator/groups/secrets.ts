import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { globalSecrets, secrets } = platformContract;

export const secretTools: readonly OperatorTool[] = [
  fromRoute('list_secrets', secrets.list),
  fromRoute('set_secret', secrets.set, { take: ['key', 'value'] }),
  fromRoute('delete_secret', secrets.remove),
  fromRoute('list_global_secrets', globalSecrets.list),
  fromRoute('set_global_secret', globalSecrets.put, { take: ['key', 'value'] }),
  fromRoute('delete_global_secret', globalSecrets.remove),
];
