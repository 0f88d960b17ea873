import { randomUUID } from 'node:crypto';
import { platformContract, LigandError, messageSend, readReply } from '@ligand/contracts';
import { wrapForeignText } from '@ligand/contracts/tools';
import * as z from 'zod';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { a2a, agents, secrets } = platformContract;

export const agentTools: readonly OperatorTool[] = [
  fromRoute('chat_with_agent', a2a.send, {
    short:
      'Send a message to an agent as its user, and get its answer. A polling agent answers later.',
    own: { message: z.string().min(1, 'must not be empty') },
    body: ({ message }) => messageSend({ text: message, messageId: randomUUID() }),
    result: showReply,
  }),
  fromRoute('assign_agent', agents.assign, { take: ['model'] }),
  fromRoute('replace_agent', agents.replace, { take: ['model'] }),
  fromRoute('remove_agent', agents.remove),
  fromRoute('move_agent', agents.move, { take: ['target_workspace_id'] }),
  fromRoute('get_model', secrets.getModel),
];

function showReply(answer: unknown): unknown {
  const reply = readReply(answer);
  if (reply.outcome === 'answered') return wrapForeignText('chat_with_agent', reply.text);
  if (reply.outcome === 'queued')
    return {
      status: 'queued',
      next_step: 'The agent has it. Look for the answer with list_activity.',
    };
  throw new LigandError({
    code: 'agent_failed',
    message: `The agent failed: ${reply.reason}`,
    hint: 'See list_activity for what it did before you ask again.',
  });
}
