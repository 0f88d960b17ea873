import { findLocalHub } from '@ligand/hub/local';
import type { Hosting } from '@ligand/mcp-adapter';
import {
  operatorAccessFromEnv,
  runOperatorMcp,
  type OperatorAccess,
  type ToolSelection,
} from '@ligand/mcp-adapter/operator';
import { connectAsAdmin, type HubChoice } from '../../connect-as-admin.js';

const USUAL_URL = 'http://localhost:8080';

export interface OperatorFlags extends HubChoice, ToolSelection {}

export function serveOperator(
  { groups, readOnly, ...choice }: OperatorFlags,
  hosting: Hosting | undefined,
): Promise<number> {
  // Looked up for each call, as an MCP host may well start before the hub does.
  return runOperatorMcp({ groups, readOnly, access: () => findAccess(choice) }, hosting);
}

/** The flags decide first, then the environment, then the hub of the default data folder. */
export async function findAccess(
  choice: HubChoice,
  env: NodeJS.ProcessEnv = process.env,
): Promise<OperatorAccess> {
  const { url, token, orgId } = operatorAccessFromEnv(env);
  if (token && !choice.url && !choice.data) {
    if (url) return { url, token, orgId };
    if (!(await findLocalHub()).url) return { url: USUAL_URL, token, orgId };
  }
  const found = await connectAsAdmin(choice, { PLATFORM_URL: url, ADMIN_TOKEN: token });
  return { url: found.url, token: found.token, orgId };
}
