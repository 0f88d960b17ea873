import * as z from 'zod';
import { defineGroup, defineRoute } from '../route/define-route.js';
import { acknowledgement, openObject } from '../wire/open.js';

const viewport = { x: z.number(), y: z.number(), zoom: z.number() };

export const canvasRoutes = defineGroup(() => ({
  getViewport: defineRoute(
    {
      method: 'GET',
      path: '/canvas/viewport',
      summary: 'Read where the canvas was last panned and zoomed',
      responses: { 200: openObject(viewport).meta({ id: 'Viewport' }) },
    },
    { auth: 'none' },
  ),

  setViewport: defineRoute(
    {
      method: 'PUT',
      path: '/canvas/viewport',
      summary: 'Save where the canvas is panned and zoomed',
      description: 'A server has one viewport. A field that is left out is stored as 0.',
      body: z.object(viewport).partial(),
      responses: { 200: acknowledgement('saved') },
    },
    { auth: 'canvas', safeToRepeat: true },
  ),
}));
