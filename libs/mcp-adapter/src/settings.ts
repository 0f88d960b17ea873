export const USUAL_POLL_SECS = 2;
const MOST_POLL_SECS = 60;

/** Reads `MOLECULE_MCP_POLL_TIMEOUT_SECS`. Anything but a whole number gives the default. */
export function pollSecsFromEnv(env: NodeJS.ProcessEnv): number {
  const text = env.MOLECULE_MCP_POLL_TIMEOUT_SECS?.trim() ?? '';
  return /^\+?\d+$/.test(text) ? Math.min(Number(text), MOST_POLL_SECS) : USUAL_POLL_SECS;
}
