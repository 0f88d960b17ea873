import type { Task } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { Markdown } from '../markdown/markdown.js';
import { Field, Form, type Entries } from '../parts/form.js';
import type { Needs } from './use-attention.js';

/** A list of tasks cuts a question at this length. */
const LISTED_CHARACTERS = 1000;

/** What an agent has asked the user, with a field for the answer. */
export function Question({ task, needs }: { task: Task; needs: Needs }): VNode {
  const { api } = useConnection();
  const { id: task_id, target_id, version, status_text } = task;
  const whole = useQuery(`${task_id} ${version}`, {
    load: async () =>
      status_text.length < LISTED_CHARACTERS
        ? status_text
        : (await api.tasks.get({ params: { task_id } })).status_text,
  });
  const answer = async (entries: Entries): Promise<void> => {
    const body = { task_id, text: entries.text('answer') };
    await needs.markTold(task);
    await api.tasks.create({ params: { id: target_id }, body }).finally(needs.query.reload);
  };
  return (
    <Form submitLabel="Answer" onSubmit={answer}>
      <Markdown text={whole.data ?? status_text} />
      <Field label="Your answer" name="answer" rows={2} required />
    </Form>
  );
}
