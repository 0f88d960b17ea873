import type { Agent } from '@ligand/agent';
import { LigandError } from '@ligand/contracts';
import { describeIssues } from '@ligand/contracts/routing';
import * as z from 'zod';

/** What an adapter is set up with. */
export interface AdapterConfig {
  /** As `provider:model`. */
  readonly model: string;
  readonly systemPrompt: string | null;
  /** The workspace's skills to load, by name. */
  readonly tools: readonly string[];
  /** The runtime's own settings, which `getConfigSchema` describes. */
  readonly runtimeConfig: Readonly<Record<string, unknown>>;
  /** The workspace's folder. `/configs` by default. */
  readonly configPath: string;
  readonly workspaceId: string;
  /** Files under `configPath` that go into the system prompt. */
  readonly promptFiles: readonly string[];
  /** Where the push server listens, when there is one. 8000 by default. */
  readonly a2aPort: number;
  /** The agent that sends the heartbeats, and reaches the platform. `runAdapter` sets it. */
  readonly heartbeat: Agent | null;
}

/** A config as an author writes it: only `model` is required. */
export type AdapterConfigInit = Pick<AdapterConfig, 'model'> & Partial<AdapterConfig>;

const text = z.string().trim().min(1);
const schema = z.strictObject({
  model: text,
  systemPrompt: z.string().nullable().default(null),
  tools: z.array(text).default([]),
  runtimeConfig: z.record(z.string(), z.unknown()).default({}),
  configPath: text.default('/configs'),
  workspaceId: z.string().default(''),
  promptFiles: z.array(text).default([]),
  a2aPort: z.int().min(0).max(65_535).default(8000),
  heartbeat: z.custom<Agent | null>().default(null),
});

/** Fills in the defaults. Throws `invalid_config` when a field is wrong. */
export function adapterConfig(given: AdapterConfigInit): AdapterConfig {
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  throw new LigandError({
    code: 'invalid_config',
    message: `The adapter's config is wrong: ${describeIssues(error)}.`,
    hint: 'Correct it, and start the adapter again.',
  });
}
