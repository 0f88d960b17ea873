import type { NewActivity, Delivery } from '../activity/tables.js';
import type { Envelope } from './envelope.js';
import type { Target } from './target.js';

/** A message on its way to an agent. */
export interface Message {
  readonly target: Target;
  /** Null for the user. */
  readonly senderId: string | null;
  readonly envelope: Envelope;
  /** It is answered as the user's are, but its agent could have written it, and so is named as its source. */
  readonly selfAttributed?: boolean;
}

/** A message that is in its target's log. */
export interface StoredMessage extends Message {
  readonly rowId: string;
  /** The task that it opens or continues. */
  readonly taskId: string | undefined;
  /** It answers a task, or a task's question, and so cannot be taken back. */
  readonly isAnswer?: boolean;
}

/** The row in the target's log that is the message. */
export function messageRow(
  { target, senderId, envelope, selfAttributed }: Message,
  delivery: Delivery,
): NewActivity {
  const isPolled = delivery === 'poll';
  return {
    workspace_id: target.id,
    activity_type: 'a2a_receive',
    source_id: selfAttributed ? target.id : senderId,
    target_id: target.id,
    method: envelope.method,
    summary: `${envelope.method} → ${target.name}${isPolled ? ' (queued for poll)' : ''}`,
    status: isPolled ? 'ok' : 'pending',
    request_body: JSON.stringify(envelope),
    delivery,
  };
}
