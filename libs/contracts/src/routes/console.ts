import * as z from 'zod';
import { defineGroup, defineRoute, noBody } from '../route/define-route.js';
import { errorBody } from '../wire/error-body.js';
import { openObject } from '../wire/open.js';
import { textUpTo, timestamp } from '../wire/scalars.js';

const ended = openObject({ revoked: z.int().describe('How many sessions ended.') });

export const consoleRoutes = defineGroup(() => ({
  createCode: defineRoute(
    {
      method: 'POST',
      path: '/console/codes',
      summary: 'Issue a code that signs one browser in to the console',
      description: 'It works once, within 10 minutes.',
      body: noBody,
      responses: {
        201: openObject({ auth_token: z.string().describe('The code.'), expires_at: timestamp }),
      },
    },
    { auth: 'admin', hubOnly: true },
  ),

  signIn: defineRoute(
    {
      method: 'POST',
      path: '/console/sessions',
      summary: 'Exchange a sign-in code for a session token with admin rights',
      description: 'The session lasts 7 days.',
      body: z.object({ code: textUpTo(200) }),
      responses: {
        201: openObject({
          auth_token: z.string().describe('Shown this once.'),
          expires_at: timestamp,
        }),
        410: errorBody,
      },
    },
    { auth: 'none', hubOnly: true },
  ),

  signOut: defineRoute(
    {
      method: 'DELETE',
      path: '/console/sessions/current',
      summary: "End the caller's own console session",
      responses: { 200: ended },
    },
    { auth: 'admin', hubOnly: true },
  ),

  signOutAll: defineRoute(
    {
      method: 'DELETE',
      path: '/console/sessions',
      summary: 'End every console session, and void every unused code',
      responses: { 200: ended },
    },
    { auth: 'admin', hubOnly: true },
  ),

  launcher: defineRoute(
    {
      method: 'GET',
      path: '/console/launcher',
      summary: "Read the command that starts the MCP server on the hub's machine",
      responses: { 200: openObject({ command: z.string(), args: z.array(z.string()) }) },
    },
    { auth: 'admin', hubOnly: true },
  ),
}));
