import type {
  PermissionOption,
  RequestPermissionOutcome,
  ToolCallUpdate,
} from '@agentclientprotocol/sdk/unstable';
import { TEAM_SERVER, type HostFacts, type PermissionLevel } from '../hosts/host-facts.js';
import { pathsBelow } from './tool-calls.js';

/** An edit here would let an agent run commands, or widen its own permissions. */
const SETTINGS =
  /(^|[/\\])(\.(git|claude|codex|gemini|opencode|mcp\.json)|opencode\.jsonc?)([/\\]|$)/i;
const TEAM_TOOL = new RegExp(`^(?:mcp(?:__|\\.))?${TEAM_SERVER}(?:__|[_./])(\\w+)$`);

export interface Policy {
  readonly host: HostFacts;
  readonly level: PermissionLevel;
  readonly cwd: string;
  /** The member's own files, and the attachments that it was sent. */
  readonly readable: readonly string[];
  readonly teamTools: readonly string[];
}

/** Whether a call that the host asks about may go ahead without a person. */
export function isAllowed(call: ToolCallUpdate, policy: Policy): boolean {
  const { level, cwd, readable } = policy;
  if (level === 'all' || isTeamTool(call, policy)) return true;
  const staysIn = (root: string, refused = /(?!)/): boolean => {
    const paths = pathsBelow(root, call, cwd);
    return paths.length > 0 && paths.every((path) => path !== null && !refused.test(path));
  };
  if (call.kind === 'read') return readable.some((root) => staysIn(root));
  const isEdit = ['edit', 'move', 'delete'].includes(call.kind ?? '');
  return level === 'edits' && isEdit && staysIn(cwd, SETTINGS);
}

function isTeamTool(call: ToolCallUpdate, { host, teamTools }: Policy): boolean {
  if (host.mcpServerOf) return host.mcpServerOf(call) === TEAM_SERVER;
  // The title of a command or an edit is the model's own text, and could be made to look like one.
  const name = call.name ?? ((call.kind ?? 'other') === 'other' ? call.title : undefined);
  return teamTools.includes(TEAM_TOOL.exec(name ?? '')?.[1] ?? '');
}

/** A decision holds for one call, so an option that the host would remember is a last resort. */
export function outcomeOf(
  isApproved: boolean,
  options: readonly PermissionOption[],
): RequestPermissionOutcome {
  const kinds = isApproved ? ['allow_once', 'allow_always'] : ['reject_once'];
  const [option] = kinds.flatMap((wanted) => options.filter(({ kind }) => kind === wanted));
  return option ? { outcome: 'selected', optionId: option.optionId } : { outcome: 'cancelled' };
}
