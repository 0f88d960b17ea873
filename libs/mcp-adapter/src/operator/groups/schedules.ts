import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { schedules } = platformContract;

const settings = ['name', 'cron_expr', 'prompt', 'timezone', 'enabled'] as const;

export const scheduleTools: readonly OperatorTool[] = [
  fromRoute('list_schedules', schedules.list),
  fromRoute('create_schedule', schedules.create, { take: settings, need: ['name'] }),
  fromRoute('update_schedule', schedules.update, { take: settings }),
  fromRoute('delete_schedule', schedules.remove),
  fromRoute('run_schedule', schedules.run),
  fromRoute('get_schedule_history', schedules.history),
];
