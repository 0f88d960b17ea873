import type { Agent, Logger } from '@ligand/agent';
import { redactSecrets } from '@ligand/redact';
import { messageOf } from '@ligand/std/errors';
import { childEnv } from '../process/child-env.js';

/** Masking a shorter value, such as `true`, would garble ordinary text. */
const SHORTEST_MASKED = 8;

/** Gives a member's secrets to its processes, and keeps them out of what is reported. */
export class Secrets {
  #current: Record<string, string> = {};
  readonly #masked = new Set<string>();
  readonly #refused = new Set<string>();

  constructor(
    private readonly agent: Agent,
    private readonly ownEnv: NodeJS.ProcessEnv,
    private readonly logger: Logger,
  ) {}

  /** The environment for a new process. While the platform is away, it has the last secrets read. */
  async environment(signal: AbortSignal): Promise<Record<string, string>> {
    try {
      // The platform keeps a workspace's model there, and Codex would take that for its provider.
      const { MODEL_PROVIDER, ...secrets } = await this.agent.getSecrets({ signal });
      this.#current = secrets;
    } catch (error) {
      signal.throwIfAborted();
      this.logger.warn(`Its secrets could not be read: ${messageOf(error)}`);
    }
    const token = this.agent.getToken() ?? '';
    for (const value of [...Object.values(this.#current), token])
      if (value.length >= SHORTEST_MASKED) this.#masked.add(value);
    const env = childEnv(this.ownEnv, {
      secrets: this.#current,
      tokens: [token],
      onRefused: (name) => {
        if (!this.#refused.has(name))
          this.logger.warn(`The secret ${name} is withheld: it could load code or reach the hub.`);
        this.#refused.add(name);
      },
    });
    // In a folder that `ligand join --host` has set up, this keeps the person's own agent quiet.
    return { ...env, LIGAND_RUNNER: '1' };
  }

  mask(text: string): string {
    const longestFirst = [...this.#masked].sort((a, b) => b.length - a.length);
    return longestFirst.reduce((rest, one) => rest.replaceAll(one, '[REDACTED]'), text);
  }

  /** For a failure's words, which may also quote a key from the runner's own environment. */
  redact(text: string): string {
    return redactSecrets(this.mask(text));
  }
}
