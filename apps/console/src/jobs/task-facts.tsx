import type { JobTask, Task } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { duration } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Status } from '../parts/text.js';
import { AgentLink, type Team } from '../team/agent.js';

const STATE_WORDS: Record<string, string> = {
  agent: 'queued',
  offline_agent: 'agent is offline',
  paused_agent: 'agent is paused',
  subtasks: 'waiting for subtasks',
  answer: 'has a question',
  canceled: 'stopped',
};

export function TaskState({ task: { state, waiting_for } }: { task: Task }): VNode {
  return <Status of={state} label={STATE_WORDS[waiting_for ?? state]} />;
}

/** Who asked whom. */
export function Parties({ task, team }: { task: JobTask; team: Team }): VNode {
  const { origin, sender_id, target_id } = task;
  return (
    <span class="parties">
      {sender_id ? (
        <AgentLink team={team} id={sender_id} />
      ) : (
        <strong>
          {origin === 'schedule' ? 'A schedule' : origin === 'chat' ? 'A chat' : 'You'}
        </strong>
      )}
      <Icon name="to" label="asked" />
      <AgentLink team={team} id={target_id} />
    </span>
  );
}

/** How long it took, or a clock that runs until it ends. */
export function Elapsed({ from, to }: { from: string; to: string | null }): VNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    if (to) return;
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, [to]);
  return <span>{duration((to ? Date.parse(to) : now) - Date.parse(from))}</span>;
}
