import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { createAgent, type AgentOptions, type Logger } from '@ligand/agent';
import { ApiError } from '@ligand/client';
import { LigandError, type PlatformApi, type WorkspaceStatus } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { tryLock, type Unlock } from '@ligand/std/fs';
import { runMember } from '../member/run-member.js';
import type { TeamMember } from './team-file.js';

const RETRY_MS = 30_000;

/** What the members of one running team share. */
export interface TeamRun {
  readonly admin: PlatformApi;
  readonly agent: Pick<AgentOptions, 'pollIntervalMs'> & { platformUrl: string; stateDir: string };
  readonly env: NodeJS.ProcessEnv;
  readonly logger: Logger;
}

/** Keeps one member running for as long as its workspace wants that. */
export class SupervisedMember {
  readonly #logger: Logger;
  #run: { ending: AbortController; done: Promise<void> } | undefined;
  #notBefore = 0;
  #status: 'running' | 'paused' | 'removed' = 'running';
  #unlock: Unlock | undefined;

  constructor(
    private readonly team: TeamRun,
    readonly id: string,
    readonly member: TeamMember,
    readonly cwd: string,
  ) {
    const named = (line: string): string =>
      `${member.name}: ${line.replace(`[${id.slice(0, 8)}] `, '')}`;
    this.#logger = {
      info: () => undefined,
      warn: (line) => team.logger.warn(named(line)),
      error: (line) => team.logger.error(named(line)),
    };
  }

  /** Takes the member for this process, with a token that works. Gives who has it, if another does. */
  async claim(): Promise<string | undefined> {
    const { admin, agent: options } = this.team;
    const locks = join(options.stateDir, 'locks');
    await mkdir(locks, { recursive: true, mode: 0o700 });
    const lock = await tryLock(join(locks, this.id), '`ligand up`');
    if ('heldBy' in lock) return lock.heldBy;
    this.#unlock = lock.unlock;

    const agent = createAgent({ ...options, workspaceId: this.id, logger: this.#logger });
    if (agent.getToken()) {
      const isRefused = await agent.getState().then(
        () => false,
        (error: unknown) => error instanceof ApiError && error.status === 401,
      );
      if (!isRefused) return undefined;
      this.#logger.warn('Its token was revoked. It gets a new one, as it is still in the team.');
    }
    agent.saveToken((await admin.tokens.create({ params: { id: this.id } })).auth_token);
    return undefined;
  }

  /** Starts or stops the member. Undefined is a workspace that is gone. Resolves once it serves. */
  async follow(status: WorkspaceStatus | undefined): Promise<void> {
    const wanted =
      status === 'paused' ? 'paused' : status && status !== 'removed' ? 'running' : 'removed';
    if (wanted !== this.#status)
      this.team.logger.info(
        `${this.member.name} was ${wanted === 'running' ? 'resumed' : wanted}.`,
      );
    this.#status = wanted;
    if (wanted !== 'running') this.#run?.ending.abort();
    else if (!this.#run && performance.now() >= this.#notBefore) await this.#start();
  }

  async close(): Promise<void> {
    this.#notBefore = Infinity;
    this.#run?.ending.abort();
    await this.#run?.done;
    await this.#unlock?.();
  }

  #start(): Promise<void> {
    const { team, id, member, cwd } = this;
    const ending = new AbortController();
    let onReady = (): void => undefined;
    const ready = new Promise<void>((resolve) => (onReady = resolve));
    const card = { name: member.name, description: member.role };
    const done = runMember({
      agent: { ...team.agent, workspaceId: id, card, logger: this.#logger },
      ...{ runtime: member.runtime, command: member.command, model: member.model },
      ...{ permissions: member.permissions, cwd, env: team.env },
      extraTools: member.extra_tools,
      hibernateAfterSecs: member.hibernate_after,
      timeoutSecs: member.timeout,
      signal: ending.signal,
      onReady,
    })
      .then(
        (end) => {
          // A revoked token looks the same, and the admin who revoked it meant the agent to stop.
          if (end === 'removed') this.#notBefore = Infinity;
        },
        (error: unknown) => {
          const hint = error instanceof LigandError ? ` ${error.hint}` : '';
          this.#logger.error(`It has stopped: ${messageOf(error)}${hint}`);
          this.#notBefore = Math.max(this.#notBefore, performance.now() + RETRY_MS);
        },
      )
      .finally(() => {
        this.#run = undefined;
        onReady();
      });
    this.#run = { ending, done };
    return ready;
  }
}
