import { z } from 'zod';
import { defineRoute } from '../route/define-route.js';
import { acknowledgement, openEnum } from '../wire/open.js';

/**
 * What the hub adds to the protocol. A client works without any of them.
 *
 * - `wait_secs`: the activity route holds a request until there is a row to return.
 * - `unread`: the activity route can start where the workspace last stopped reading.
 * - `in_reply_to`: a reply completes the delegation that it answers.
 * - `delegation_id`: the delegations route finds one delegation, with its whole answer.
 */
export const hubFeatures = ['wait_secs', 'unread', 'in_reply_to', 'delegation_id'] as const;

export type HubFeature = (typeof hubFeatures)[number];

export const healthRoutes = {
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
};
