import type { HubChoice } from '../../connect-as-admin.js';

export interface VerifyFlags extends HubChoice {
  agentId: string;
  db?: string;
  workspace?: string;
  expect?: string;
}

export const EXIT = { valid: 0, broken: 1, misconfigured: 2, unreadable: 3 } as const;
