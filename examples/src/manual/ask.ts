// #region ask
import { createClient } from '@ligand/client';
// #endregion

export async function ask(baseUrl: string, token: string, id: string): Promise<void> {
  // #region ask
  const { tasks } = createClient({ baseUrl, token });
  const task = await tasks.create({ params: { id }, body: { text: 'one two three' } });
  const done = await tasks.get({ params: { task_id: task.id }, query: { wait_secs: 30 } });
  console.log(done.answer_text);
  // #endregion
}
