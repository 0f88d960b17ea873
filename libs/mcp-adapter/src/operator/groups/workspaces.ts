import { randomInt } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';
import { joinCommand } from '../join-command.js';

const { lifecycle, teams, workspaces } = platformContract;

/** Keeps new workspaces from hiding each other on the canvas. */
const scatter = (): number => randomInt(100, 500);

export const workspaceTools: readonly OperatorTool[] = [
  fromRoute('list_workspaces', workspaces.list),
  fromRoute('create_workspace', workspaces.create, {
    take: ['name', 'role', 'template', 'parent_id', 'runtime', 'workspace_dir', 'workspace_access'],
    usual: { tier: 1 },
    fill: { canvas: () => ({ x: scatter(), y: scatter() }) },
    // `connection` holds the new token, alone and inside scripts.
    result: ({ connection, ...created }, _own, platformUrl) => ({
      ...created,
      ...(connection && {
        next_step: `Its token is not shown here. Your user gets one by running: ${joinCommand(created.id, platformUrl)}`,
      }),
    }),
  }),
  fromRoute('get_workspace', workspaces.get),
  fromRoute('update_workspace', workspaces.update, {
    take: ['name', 'role', 'tier'],
    clearable: ['parent_id'],
  }),
  fromRoute('delete_workspace', workspaces.remove, { fill: { confirm: () => true } }),
  fromRoute('restart_workspace', lifecycle.restart),
  fromRoute('pause_workspace', lifecycle.pause),
  fromRoute('resume_workspace', lifecycle.resume),
  fromRoute('expand_team', teams.expand),
  fromRoute('collapse_team', teams.collapse),
];
