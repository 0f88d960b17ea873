import type { PushOptions } from '../../agent.js';
import { InboundFiles } from '../../files/inbound-files.js';
import type { WorkResult } from '../../inbox/work-state.js';
import { explain } from '../../logger.js';
import { hubTasks } from '../../push/hub-tasks.js';
import type { Ending } from '../../push/recent-runs.js';
import type { Workspace } from '../../workspace.js';
import type { Dispatcher } from './dispatcher.js';

const LAST_CALL_MS = 3000;

export interface PushDelivery {
  readonly url: string;
  /** Lets pushes through to the dispatcher. Until then they wait, so that the backlog goes first. */
  open(): void;
  /** With `toPolling`, the platform is told to keep messages in the inbox from now on. */
  close(toPolling: boolean): Promise<void>;
}

/** Starts the server whose URL the workspace's next registration gives. */
export async function startPushDelivery(
  workspace: Workspace,
  dispatcher: Dispatcher,
  { url: publicUrl, host, port }: PushOptions,
): Promise<PushDelivery> {
  const { presence, settings, logger } = workspace;
  const files = InboundFiles.of(workspace);
  const { startPushServer } = await import('../../push/start-push-server.js');
  let open = (): void => undefined;
  const opened = new Promise<void>((resolve) => (open = resolve));
  const server = await startPushServer({
    host,
    port,
    publicUrl,
    logger,
    card: settings.card,
    secret: () => presence.inboundSecret(),
    platformTasks: hubTasks(workspace),
    async onMessage(message, signal, call, canceled) {
      await opened;
      const row = { id: message.activity_id, request_body: call };
      const [received = message] = await files.receive([message], [row], signal);
      return endingOf(await dispatcher.answer(files.present(received), canceled));
    },
  });
  const url = (presence.pushUrl = publicUrl ?? server.url);
  return {
    url,
    open,
    async close(toPolling) {
      presence.pushUrl = undefined;
      if (toPolling) {
        await presence.register(AbortSignal.timeout(LAST_CALL_MS)).catch((error: unknown) => {
          logger.warn(`Could not switch back to polling: ${explain(error)}`);
        });
      }
      await server.close();
      files.close();
    },
  };
}

function endingOf(result: WorkResult): Ending {
  if (result.kind === 'crashed') return { reply: '', state: 'failed' };
  if (!('text' in result)) return { reply: '', state: 'working' };
  return { reply: result.text, ...(result.kind === 'question' && { state: 'input-required' }) };
}
