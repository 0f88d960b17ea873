import type { Agent, Logger } from '@ligand/agent';
import type { Membership, ToolSpec } from '@ligand/contracts';
import type { AdapterConfig } from '@ligand/plugin-kit';
import type { MemberState } from './member-state.js';
import type { Reporter } from './reporter.js';
import type { Secrets } from './secrets.js';

/** Where a member works, and what it starts from. */
export interface MemberPlace {
  readonly cwd: string;
  /** The runner's own environment. */
  readonly env: NodeJS.ProcessEnv;
  /** Where its conversations and checkpoints are kept. */
  readonly stateDir: string;
  /** The user's own tools, which a host gets beside the team's. */
  readonly extraTools: readonly ToolSpec[];
}

/** What the parts of one running member share. */
export interface Member extends MemberPlace {
  readonly agent: Agent;
  readonly self: Membership;
  readonly config: AdapterConfig;
  readonly logger: Logger;
  readonly state: MemberState;
  readonly secrets: Secrets;
  readonly reporter: Reporter;
}
