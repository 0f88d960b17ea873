import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { canvas } = platformContract;

export const canvasTools: readonly OperatorTool[] = [
  fromRoute('get_canvas_viewport', canvas.getViewport),
  fromRoute('set_canvas_viewport', canvas.setViewport, {
    short: `${canvas.setViewport.summary}.`,
    need: ['x', 'y', 'zoom'],
  }),
];
