import type { Schedule } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { Disclosure } from '../parts/disclosure.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { counted } from '../parts/format.js';
import { Status, Text, Time } from '../parts/text.js';
import { Entry, List, type TabProps } from './tab.js';

const localZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

export function Schedules({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const schedules = useQuery(id, {
    load: () => api.schedules.list({ params: { id } }),
    isAffectedBy: ({ event, workspace_id }) => event.startsWith('CRON_') && workspace_id === id,
  });
  const add = (entries: Entries): Promise<unknown> =>
    api.schedules.create({ params: { id }, body: fieldsOf(entries) }).finally(schedules.reload);
  return (
    <>
      <List of={schedules} none="It has no schedules.">
        {(one) => <ScheduleEntry key={one.id} schedule={one} onChanged={schedules.reload} />}
      </List>
      <Form title="New schedule" submitLabel="Add schedule" onSubmit={add}>
        <ScheduleFields />
      </Form>
    </>
  );
}

function ScheduleEntry({
  schedule,
  onChanged,
}: {
  schedule: Schedule;
  onChanged: () => void;
}): VNode {
  const { schedules } = useConnection().api;
  const { name, cron_expr, timezone, enabled, next_run_at, run_count, author } = schedule;
  const params = { id: schedule.workspace_id, scheduleId: schedule.id };
  const subject = name || cron_expr;
  const update = (body: Partial<Pick<Schedule, 'enabled' | keyof Fields>>): Promise<unknown> =>
    schedules.update({ params, body }).finally(onChanged);
  return (
    <Entry
      title={subject}
      facts={
        <>
          <code>{cron_expr}</code>
          <span>{timezone}</span>
          <span>
            {enabled && next_run_at ? (
              <>
                next <Time at={next_run_at} />
              </>
            ) : (
              'turned off'
            )}
          </span>
          <span>{author === 'agent' && 'written by the agent'}</span>
        </>
      }
      actions={
        <>
          <ActionButton
            label="Run"
            subject={subject}
            action={() => schedules.run({ params }).finally(onChanged)}
          />
          <ActionButton
            label={enabled ? 'Turn off' : 'Turn on'}
            subject={subject}
            action={() => update({ enabled: !enabled })}
          />
          <ActionButton
            label="Delete"
            subject={subject}
            warning={{
              question: `Delete the schedule ${subject}?`,
              consequence: 'Its history goes with it.',
            }}
            action={() => schedules.remove({ params }).finally(onChanged)}
          />
        </>
      }
    >
      <Text text={schedule.prompt} />
      <Disclosure summary={`History: ${counted(run_count, 'run')}`}>
        <History schedule={schedule} />
      </Disclosure>
      <Disclosure summary="Edit">
        <Form submitLabel="Save" isEdit onSubmit={(entries) => update(fieldsOf(entries))}>
          <ScheduleFields schedule={schedule} />
        </Form>
      </Disclosure>
    </Entry>
  );
}

function History({ schedule: { id, workspace_id, run_count } }: { schedule: Schedule }): VNode {
  const { api } = useConnection();
  const runs = useQuery(`${run_count}`, {
    load: () => api.schedules.history({ params: { id: workspace_id, scheduleId: id } }),
  });
  return (
    <List of={runs} none="It has not run yet.">
      {({ timestamp, status, error_detail }) => (
        <p class="facts">
          <Time at={timestamp} />
          <Status of={status ?? ''} label={status === 'ok' ? 'sent' : undefined} />
          <span>{error_detail}</span>
        </p>
      )}
    </List>
  );
}

type Fields = Pick<Schedule, 'name' | 'cron_expr' | 'timezone' | 'prompt'>;

const fieldsOf = (entries: Entries): Fields => ({
  name: entries.text('name'),
  cron_expr: entries.text('cron_expr'),
  timezone: entries.text('timezone'),
  prompt: entries.text('prompt'),
});

function ScheduleFields({ schedule }: { schedule?: Schedule }): VNode {
  return (
    <>
      <Field label="Name" name="name" initial={schedule?.name} />
      <Field
        label="When"
        name="cron_expr"
        required
        initial={schedule?.cron_expr}
        hint="@hourly, @daily or @weekly, or a cron line such as 0 9 * * MON-FRI."
      />
      <Field label="Time zone" name="timezone" required initial={schedule?.timezone ?? localZone} />
      <Field label="Prompt" name="prompt" rows={3} required initial={schedule?.prompt} />
    </>
  );
}
