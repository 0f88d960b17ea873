import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { orAgentAnswer } from '../wire/a2a.js';
import { channelType } from '../wire/channel.js';
import { errorBody } from '../wire/error-body.js';
import { acknowledgement, openObject } from '../wire/open.js';
import { opaqueObject, workspaceParams } from '../wire/scalars.js';
import { a2aRoutes, queuedForPoll, queuedForPush } from './a2a.js';

const githubEvent = z
  .looseObject({
    action: z.string().optional(),
    workspace_id: z.string().optional().describe('The target, when the path names none.'),
  })
  .meta({ id: 'GithubEvent' });

const triggered = openObject({
  status: z.literal('triggered'),
  event: z.string(),
  action: z.string(),
  schedules_affected: z.int(),
}).meta({ id: 'SchedulesTriggered' });

const ignored = openObject({ status: z.literal('ignored'), reason: z.string() }).meta({
  id: 'IgnoredEvent',
});

// An event that is forwarded to an agent is answered as any other message is.
const relayed = () => a2aRoutes().send.responses;

const github = {
  method: 'POST',
  description:
    '`X-Hub-Signature-256` must sign the body. Comments and failed runs go to the agent. New issues and reviews make schedules due.',
  body: githubEvent,
  responses: {
    ...relayed(),
    200: orAgentAnswer(triggered, queuedForPoll),
    202: orAgentAnswer(ignored, queuedForPush),
  },
} as const;

const githubMetadata = {
  auth: 'none',
  rawBody: true,
  relays: 'successes',
  maxBodyBytes: 1024 * 1024,
} as const;

export const webhookRoutes = defineGroup(() => ({
  github: defineRoute(
    { ...github, path: '/webhooks/github', summary: 'Take an event from GitHub' },
    githubMetadata,
  ),

  githubForWorkspace: defineRoute(
    {
      ...github,
      path: '/webhooks/github/:id',
      summary: 'Take an event from GitHub for one workspace',
      pathParams: workspaceParams,
    },
    { ...githubMetadata, onlyTypeChecked: ['params.id'] },
  ),

  chat: defineRoute(
    {
      method: 'POST',
      path: '/webhooks/:type',
      summary: 'Take a message from a chat service',
      description: "The body is the service's own: JSON, or a form for a Slack command.",
      pathParams: z.object({
        type: z.string().describe(`One of ${channelType.options.join(', ')}.`),
      }),
      body: z.union([opaqueObject, z.string()]),
      responses: {
        200: z.union([
          acknowledgement('accepted', 'ignored', 'no_channel', 'unknown_agent').extend({
            requested_slug: z.string().optional(),
            available_slugs: z.array(z.string()).nullish(),
          }),
          openObject({ challenge: z.string() }),
          openObject({ response_type: z.string(), text: z.string().optional() }).describe(
            'What Slack shows for a command. Hub only.',
          ),
          z
            .string()
            .startsWith('{"challenge":')
            .describe("Molecule follows Slack's challenge with a second JSON document."),
        ]),
        401: errorBody,
        404: errorBody,
      },
    },
    { auth: 'none', rawBody: true },
  ),
}));
