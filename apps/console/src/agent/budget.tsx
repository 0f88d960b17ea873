import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { spend } from '../parts/format.js';
import { Progress } from '../parts/notices.js';
import { budgetUse, isOverBudget } from '../team/agent.js';
import { Entry, type TabProps } from './tab.js';

export function Budget({ agent, onChanged }: TabProps): VNode {
  const { api } = useConnection();
  const { id, budget_limit, token_limit } = agent;
  const params = { id };
  const usage = useQuery(id, {
    load: () =>
      Promise.all(
        (['day', 'month'] as const).map((period) =>
          api.budget.usage({ params, query: { period } }),
        ),
      ),
    isAffectedBy: ({ event, workspace_id }) => event === 'USAGE_REPORTED' && workspace_id === id,
  });
  const save = async (entries: Entries): Promise<void> => {
    const limit = (name: string, units: number): number | null =>
      entries.text(name) ? Math.round(Number(entries.text(name)) * units) : null;
    const body = { budget_limit: limit('dollars', 100), token_limit: limit('tokens', 1) };
    await api.budget.update({ params, body }).finally(onChanged);
  };

  return (
    <>
      {isOverBudget(agent) && (
        <p class="failure">The budget is used up, so it takes no new work.</p>
      )}
      <Entry title="Usage" facts={budgetUse(agent) || 'It has no limit.'}>
        <Progress of={usage} />
        <table>
          <thead>
            <tr>
              {['Period (UTC)', 'Turns', 'Tokens in', 'Tokens out', 'Cost'].map((label) => (
                <th scope="col">{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {usage.data?.map((used, index) => (
              <tr>
                <th scope="row">{index === 0 ? 'Today' : 'This month'}</th>
                {[used.total_calls, used.input_tokens, used.output_tokens].map((count) => (
                  <td>{count.toLocaleString('en')}</td>
                ))}
                <td>
                  {spend({
                    cost_usd: Number(used.estimated_cost_usd),
                    tokens: used.input_tokens + used.output_tokens,
                    unpriced_tokens: used.unpriced_tokens ?? 0,
                  }) || 'none'}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Entry>
      <Form title="Monthly limits" submitLabel="Save" isEdit onSubmit={save}>
        <Field
          label="US dollars"
          name="dollars"
          type="number"
          step={0.01}
          initial={budget_limit === null ? '' : budget_limit / 100}
          placeholder="No limit"
        />
        <Field
          label="Tokens"
          name="tokens"
          type="number"
          step={1}
          initial={token_limit}
          placeholder="No limit"
          hint="Some hosts report no price. Only this limit can stop those."
        />
      </Form>
    </>
  );
}
