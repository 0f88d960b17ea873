import type { RuntimeMetadata } from '@ligand/agent';

/** The jobs that a runtime does itself, so that the platform drops its own fallback. */
export interface RuntimeCapabilities {
  readonly providesNativeHeartbeat: boolean;
  readonly providesNativeScheduler: boolean;
  readonly providesNativeSession: boolean;
  readonly providesNativeStatusMgmt: boolean;
  readonly providesNativeRetry: boolean;
  readonly providesActivityDecoration: boolean;
  readonly providesChannelDispatch: boolean;
}

type Flag = keyof RuntimeCapabilities;

const WIRE_KEYS: Record<Flag, string> = {
  providesNativeHeartbeat: 'heartbeat',
  providesNativeScheduler: 'scheduler',
  providesNativeSession: 'session',
  providesNativeStatusMgmt: 'status_mgmt',
  providesNativeRetry: 'retry',
  providesActivityDecoration: 'activity_decoration',
  providesChannelDispatch: 'channel_dispatch',
};
const FLAGS = Object.keys(WIRE_KEYS) as Flag[];

/** A frozen set of capabilities, in which every flag that is not given is false. */
export function runtimeCapabilities(given: Partial<RuntimeCapabilities> = {}): RuntimeCapabilities {
  const flags = Object.fromEntries(FLAGS.map((flag) => [flag, given[flag] === true]));
  return Object.freeze(flags as Record<Flag, boolean>);
}

/** What a heartbeat carries. */
export function toRuntimeMetadata(
  capabilities: Partial<RuntimeCapabilities>,
  idleSeconds: number | null,
): RuntimeMetadata {
  const flags = FLAGS.map((flag) => [WIRE_KEYS[flag], capabilities[flag] === true] as const);
  return {
    capabilities: Object.fromEntries(flags),
    idle_timeout_seconds: idleSeconds ?? undefined,
  };
}
