import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { acknowledgement, openEnum, openObject } from '../wire/open.js';
import { timestamp } from '../wire/scalars.js';

/**
 * What the hub adds to the protocol. A client works without any of them.
 *
 * - `wait_secs`: the activity route holds a request until there is a row to return.
 * - `unread`: the activity route can start where the workspace last stopped reading.
 * - `in_reply_to`: a reply completes the delegation that it answers.
 * - `delegation_id`: the delegations route finds one delegation, with its whole answer.
 * - `tasks`: the task routes, and signing off.
 * - `usage`: an agent can report its tokens and cost.
 * - `transcript`: an agent can store its transcript.
 * - `approval_details`: an approval can carry a command or a diff, be waited for, and be withdrawn.
 * - `max_bytes`: a page of the activity log can be limited in bytes.
 * - `recall`: a route ranks by relevance the memories that a workspace may read.
 */
export const hubFeatures = [
  'wait_secs',
  'unread',
  'in_reply_to',
  'delegation_id',
  'tasks',
  'usage',
  'transcript',
  'approval_details',
  'max_bytes',
  'recall',
] as const;

export type HubFeature = (typeof hubFeatures)[number];

export const healthRoutes = defineGroup(() => ({
  check: defineRoute(
    {
      method: 'GET',
      path: '/health',
      summary: 'Check that the server is up, and list its optional features',
      responses: {
        200: acknowledgement('ok').extend({ features: z.array(openEnum(hubFeatures)).optional() }),
      },
    },
    { auth: 'none' },
  ),

  buildInfo: defineRoute(
    {
      method: 'GET',
      path: '/buildinfo',
      summary: 'Ask which build of the server is running',
      responses: {
        200: openObject({
          git_sha: z.string().describe('`dev` when the build does not know its commit.'),
          version: z.string().optional().describe("Ligand's version. Hub only."),
        }),
      },
    },
    { auth: 'none', since: '2026-05' },
  ),

  liveness: defineRoute(
    {
      method: 'GET',
      path: '/admin/liveness',
      summary: "See when each of the server's background loops last ran",
      responses: {
        200: openObject({
          subsystems: z.record(
            z.string(),
            openObject({ last_tick_at: timestamp, seconds_ago: z.int() }),
          ),
        }),
      },
    },
    { auth: 'admin' },
  ),

  metrics: defineRoute(
    {
      method: 'GET',
      path: '/metrics',
      summary: "Read the server's metrics, in Prometheus's text format",
      responses: { 200: z.string() },
    },
    { auth: 'none', transport: 'text', responseType: 'text/plain; version=0.0.4' },
  ),
}));
