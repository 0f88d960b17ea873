import { LigandError } from '@ligand/contracts';

const MOST_MESSAGES = 60;
const WINDOW_MS = 60_000;

/** Gives a function that counts a workspace's message to its user, and throws past the limit. */
export function userMessageLimit(now = () => performance.now()): (workspaceId: string) => void {
  const sentAt = new Map<string, number[]>();
  return (workspaceId) => {
    const time = now();
    const recent = (sentAt.get(workspaceId) ?? []).filter((at) => time - at < WINDOW_MS);
    if (recent.length >= MOST_MESSAGES) {
      const secs = Math.ceil((Math.min(...recent) + WINDOW_MS - time) / 1000);
      throw new LigandError({
        code: 'rate_limited',
        message: `The message was not sent: the rate limit is ${MOST_MESSAGES} messages to the user a minute.`,
        hint: `Send it again in ${secs} s, together with whatever else you have to say.`,
        retryable: true,
      });
    }
    sentAt.set(workspaceId, [...recent, time]);
  };
}
