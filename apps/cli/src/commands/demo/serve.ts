import type { InboxMessage } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { CallTool, DemoAgent } from './demo-agent.js';

/** An MCP client gives up on a call after 60 s. */
const WAIT_SECS = 45;

/** Answers an agent's messages, one at a time, until the signal is aborted. */
export async function serve(
  agent: DemoAgent,
  call: CallTool,
  { signal, onAnswer }: { signal: AbortSignal; onAnswer: (answer: string) => void },
): Promise<void> {
  const explain = (what: string) => (error: unknown) => {
    // A task that was cut short stays in the inbox for the next run.
    signal.throwIfAborted();
    return `${what}: ${messageOf(error)}`;
  };
  const work = async (text: string): Promise<string> => agent.answer(text, call);

  while (!signal.aborted) {
    const next = await call('wait_for_message', { timeout_secs: WAIT_SECS });
    const message = JSON.parse(next) as InboxMessage | { timeout: true };
    if ('timeout' in message) continue;
    const { activity_id } = message;
    if (message.expects_reply !== false) {
      const text = await work(message.text).catch(explain('I could not do that'));
      const sent = call('reply_to_message', { activity_id, text }).then(() => text);
      onAnswer(await sent.catch(explain('The answer was not delivered')));
    }
    // A reply pops its message. This is for the rest, which would come back for ever.
    await call('inbox_pop', { activity_id });
  }
}
