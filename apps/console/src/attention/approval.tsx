import type { PendingApproval } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { CodeBlock } from '../markdown/code-block.js';
import { ActionButton } from '../parts/action-button.js';
import { withNothingHidden } from '../parts/format.js';

interface Props {
  request: PendingApproval;
  onDecided: () => void;
}

/** A request for consent, whole and as plain text, with the means to decide it. */
export function Approval({ request, onDecided }: Props): VNode {
  const { api } = useConnection();
  const [note, setNote] = useState('');
  const { id, workspace_id, action, reason, command, diff } = request;
  const decide = (decision: 'approved' | 'denied') => (): Promise<unknown> =>
    api.approvals
      .decide({
        params: { id: workspace_id, approvalId: id },
        body: { decision, note: note.trim() || undefined },
      })
      .finally(onDecided);
  return (
    <div class="stack">
      {action !== command && <strong class="text">{withNothingHidden(action)}</strong>}
      {reason && <p class="text muted">{reason}</p>}
      {command && <CodeBlock text={withNothingHidden(command)} language="bash" caption="Command" />}
      {diff && <CodeBlock text={withNothingHidden(diff)} language="diff" caption="Change" />}
      <div class="row wrapped">
        <ActionButton label="Approve" isPrimary action={decide('approved')} />
        <ActionButton label="Deny" action={decide('denied')} />
        <input
          aria-label="Note for the agent"
          placeholder="Note (optional)"
          value={note}
          onInput={(event) => setNote(event.currentTarget.value)}
        />
      </div>
    </div>
  );
}
