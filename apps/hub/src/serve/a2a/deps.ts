import type { Base } from '../../base/services.js';
import type { A2aServers } from '../../messaging/a2a-servers/service.js';
import type { TaskService } from '../../messaging/tasks/service.js';

export interface StandardA2aDeps extends Base<'db' | 'logger' | 'stopping'> {
  readonly tasks: TaskService;
  readonly agents: A2aServers;
}
