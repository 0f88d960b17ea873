import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '@ligand/std/json';

const LONGEST_READ_MS = 1000;
const MOST_SECONDS = 2 ** 31 - 1;

/** What the agent's runtime tells the platform about itself. */
export interface RuntimeMetadata {
  /** The jobs that it does itself, such as `scheduler`, so that the platform leaves them. */
  capabilities?: Record<string, boolean>;
  /** How long it may be silent on one message. */
  idle_timeout_seconds?: number;
}

/** A function is asked before each heartbeat. */
export type RuntimeMetadataSource =
  RuntimeMetadata | (() => RuntimeMetadata | undefined | Promise<RuntimeMetadata | undefined>);

/** Gives only what a platform takes. Rejects when the source throws or is slow. */
export async function readRuntimeMetadata(
  source: RuntimeMetadataSource,
): Promise<RuntimeMetadata | undefined> {
  const given = await Promise.race([typeof source === 'function' ? source() : source, tooSlow()]);
  if (!given) return undefined;
  const flags = Object.entries(isRecord(given.capabilities) ? given.capabilities : {});
  const seconds = given.idle_timeout_seconds ?? 0;
  const isUsable = Number.isInteger(seconds) && seconds > 0 && seconds <= MOST_SECONDS;
  return {
    capabilities: Object.fromEntries(flags.filter(([, flag]) => typeof flag === 'boolean')),
    ...(isUsable && { idle_timeout_seconds: seconds }),
  };
}

async function tooSlow(): Promise<never> {
  await sleep(LONGEST_READ_MS, undefined, { ref: false });
  throw new Error(`it took more than ${LONGEST_READ_MS} ms`);
}
