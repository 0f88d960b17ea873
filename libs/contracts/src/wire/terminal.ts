import * as z from 'zod';

// What the hub and a runner tell each other about the shells of one workspace.

const session = z.string().max(100);
const extent = z.int().min(1).max(1000);

export const terminalSize = z.object({ cols: extent, rows: extent });

export const terminalCommand = z
  .discriminatedUnion('type', [
    terminalSize.extend({ type: z.literal('open'), session }),
    terminalSize.extend({ type: z.literal('resize'), session }),
    z.object({ type: z.literal('input'), session, text: z.string() }),
    z.object({
      type: z.literal('ack'),
      session,
      length: z.int().describe('So much of the output has been passed on.'),
    }),
    z.object({ type: z.literal('close'), session }),
  ])
  .meta({ id: 'TerminalCommand' });

export const terminalReport = z.discriminatedUnion('type', [
  z.object({ type: z.literal('output'), session, text: z.string() }),
  z.object({ type: z.literal('closed'), session, error: z.string().optional() }),
]);

export type TerminalCommand = z.output<typeof terminalCommand>;
export type TerminalReport = z.output<typeof terminalReport>;
