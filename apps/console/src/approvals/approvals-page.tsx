import type { PendingApproval } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useAction } from '../hub/use-action.js';
import type { Query } from '../hub/use-query.js';
import { Empty, Failure, Progress } from '../parts/notices.js';
import { Page } from '../parts/page.js';
import { Time } from '../parts/text.js';
import { AgentLink, type Team } from '../team/agent.js';

export function ApprovalsPage({
  team,
  approvals,
}: {
  team: Team;
  approvals: Query<PendingApproval[]>;
}): VNode {
  const { api } = useConnection();
  const { run, error } = useAction();
  const [outcome, setOutcome] = useState('');
  const decide = (request: PendingApproval, decision: 'approved' | 'denied'): void =>
    run(async () => {
      const params = { id: request.workspace_id, approvalId: request.id };
      setOutcome('');
      await api.approvals.decide({ params, body: { decision } }).finally(approvals.reload);
      setOutcome(`You ${decision} the request from ${request.workspace_name}.`);
    });

  return (
    <Page title="Approvals" about="What agents ask your consent for, oldest first.">
      <Progress of={approvals} />
      {approvals.data?.length === 0 && (
        <Empty icon="approvals" title="Nothing is waiting for you">
          When an agent asks before it acts, you decide here.
        </Empty>
      )}
      {/* A new request goes last, so that it never slides under a click meant for another. */}
      {approvals.data?.toReversed().map((request) => (
        <article key={request.id} class="card">
          <header>
            <AgentLink team={team} id={request.workspace_id} />
            <span class="muted">asks for approval</span>
            <small>
              <Time at={request.created_at} />
            </small>
          </header>
          <h2 class="text">{request.action}</h2>
          {request.reason && <p class="text muted">{request.reason}</p>}
          <div class="row">
            <button type="button" class="primary" onClick={() => decide(request, 'approved')}>
              Approve
            </button>
            <button type="button" onClick={() => decide(request, 'denied')}>
              Deny
            </button>
          </div>
        </article>
      ))}
      <Failure error={error} />
      <p class="aside" role="status">
        {outcome}
      </p>
    </Page>
  );
}
