import { LigandError } from '@ligand/contracts';
import type { OperatorTool } from './from-route.js';
import { activityTools } from './groups/activity.js';
import { agentTools } from './groups/agents.js';
import { approvalTools } from './groups/approvals.js';
import { canvasTools } from './groups/canvas.js';
import { channelTools } from './groups/channels.js';
import { delegationTools } from './groups/delegation.js';
import { discoveryTools } from './groups/discovery.js';
import { fileTools } from './groups/files.js';
import { memoryTools } from './groups/memory.js';
import { pluginTools } from './groups/plugins.js';
import { remoteAgentTools } from './groups/remote-agents.js';
import { scheduleTools } from './groups/schedules.js';
import { secretTools } from './groups/secrets.js';
import { templateTools } from './groups/templates.js';
import { workspaceTools } from './groups/workspaces.js';

export const toolGroups: Readonly<Record<string, readonly OperatorTool[]>> = {
  workspaces: workspaceTools,
  agents: agentTools,
  secrets: secretTools,
  files: fileTools,
  memory: memoryTools,
  plugins: pluginTools,
  channels: channelTools,
  delegation: delegationTools,
  activity: activityTools,
  schedules: scheduleTools,
  approvals: approvalTools,
  discovery: discoveryTools,
  templates: templateTools,
  canvas: canvasTools,
  'remote-agents': remoteAgentTools,
};

/** Which operator tools a server has. It neither lists nor runs the others. */
export interface ToolSelection {
  /** The groups to serve, such as `workspaces` and `schedules`. All by default. */
  groups?: readonly string[];
  /** Leaves out every tool that changes something. */
  readOnly?: boolean;
}

export function selectTools({ groups, readOnly = false }: ToolSelection): OperatorTool[] {
  const known = Object.keys(toolGroups);
  const chosen = groups?.map((name) => name.trim().toLowerCase().replaceAll('_', '-')) ?? known;
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined || chosen.length === 0) {
    throw new LigandError({
      code: 'invalid_config',
      message:
        unknown === undefined
          ? 'No group of operator tools is chosen.'
          : `There is no group of operator tools named "${unknown}".`,
      hint: `Choose from ${known.join(', ')}.`,
    });
  }
  return Object.entries(toolGroups)
    .flatMap(([name, tools]) => (chosen.includes(name) ? tools : []))
    .filter((tool) => tool.hints.readOnly || !readOnly);
}
