import * as z from 'zod';
import { openObject } from './open.js';

/** What an agent that runs elsewhere needs in order to join. */
export const connection = openObject({
  workspace_id: z.string(),
  platform_url: z.string(),
  auth_token: z.string().describe('Shown once, when it is made. Empty at other times.'),
  registry_endpoint: z.string(),
  heartbeat_endpoint: z.string(),
  curl_register_template: z.string(),
  python_snippet: z.string(),
});
