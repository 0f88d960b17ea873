import { createHash } from 'node:crypto';
import * as acp from '@agentclientprotocol/sdk/unstable';
import { LigandError, type ToolContext } from '@ligand/contracts';
import { createMcpServer } from '@ligand/mcp-adapter';
import type { HostFacts, HostSettings } from '../hosts/host-facts.js';
import type { Member } from '../member/member.js';
import type { Conversation } from '../member/member-state.js';
import type { HostProcess } from './host-process.js';
import { teamTools, type ActiveTurn } from './team-tools.js';
import type { ToolServer } from './tool-server.js';

/** Claude Code keeps a process for each. The others are closed, and loaded when they are needed. */
const MOST_OPEN = 4;

/** One conversation, open in the running host. */
export interface Session {
  readonly id: string;
  /** Whether the host knows the conversation's earlier turns. */
  hasHistory: boolean;
  /** What is kept of it over a restart. */
  readonly saved: Conversation;
  active?: ActiveTurn;
  closeTools(): void;
}

export interface SessionSetup {
  readonly host: HostFacts;
  readonly settings: HostSettings;
  readonly instructions: string;
  /** Those that the member's plugins bring. */
  readonly mcpServers: readonly acp.McpServer[];
}

/** The sessions of one running host, by conversation. */
export class Sessions {
  readonly #open = new Map<string, Session>();
  readonly #digest: string;

  constructor(
    private readonly member: Member,
    private readonly process: HostProcess,
    private readonly tools: ToolServer,
    private readonly setup: SessionSetup,
  ) {
    this.#digest = createHash('sha256').update(setup.instructions).digest('hex').slice(0, 16);
  }

  async open(key: string): Promise<Session> {
    const { conversations } = this.member.state.data;
    const session = this.#open.get(key) ?? (await this.#start(key));
    // Both lists are kept in the order of last use.
    Reflect.deleteProperty(conversations, key);
    conversations[key] = session.saved;
    this.#open.delete(key);
    this.#open.set(key, session);
    return session;
  }

  /** The instructions, if the next prompt has to carry them, as the host takes no system prompt. */
  unsentInstructions({ saved }: Session): string | undefined {
    const isSent = saved.instructions === this.#digest;
    return isSent || this.#takesSystemPrompt ? undefined : this.setup.instructions;
  }

  notePrompted(session: Session): void {
    session.hasHistory = true;
    session.saved.instructions = this.#digest;
  }

  get #takesSystemPrompt(): boolean {
    return Boolean(this.process.capabilities.sessionCapabilities?.systemPrompt);
  }

  async #start(key: string): Promise<Session> {
    const { member, process, setup } = this;
    const { host, settings, instructions: text } = setup;
    await this.#closeOldest();
    const tools = this.tools.open(
      () => mcpServerFor(member, () => this.#open.get(key)?.active),
      process.capabilities.mcpCapabilities?.http === true,
    );
    const request: acp.NewSessionRequest = {
      cwd: member.cwd,
      mcpServers: [tools.entry, ...setup.mcpServers],
      _meta: host.sessionMeta?.(settings),
      ...(this.#takesSystemPrompt && {
        systemPrompt: { mode: 'append', content: [{ type: 'text', text }] },
      }),
    };
    const place = `${host.runtime}:${member.cwd}`;
    const earlier = member.state.data.conversations[key];
    const resumed =
      earlier?.place === place ? await this.#resume(earlier.sessionId, request) : undefined;
    const { sessionId } =
      resumed ?? (await process.call((agent) => agent.request('session/new', request)));
    const saved = resumed && earlier ? earlier : { sessionId, place };
    member.state.data.conversations[key] = saved;
    if (!resumed) member.state.save();
    const modeId = host.modes?.[settings.permissions];
    if (modeId)
      await process.call((agent) => agent.request('session/set_mode', { sessionId, modeId }));
    return { id: sessionId, hasHistory: Boolean(resumed), saved, closeTools: () => tools.close() };
  }

  async #resume(
    sessionId: string,
    request: acp.NewSessionRequest,
  ): Promise<{ sessionId: string } | undefined> {
    const { loadSession, sessionCapabilities } = this.process.capabilities;
    if (!sessionCapabilities?.resume && !loadSession) return undefined;
    // Resuming is the same as loading, without a replay of the whole history.
    const method = sessionCapabilities?.resume ? 'session/resume' : 'session/load';
    try {
      await this.process.call((agent) => agent.request(method, { ...request, sessionId }));
      return { sessionId };
    } catch (error) {
      if (!(error instanceof acp.RequestError)) throw error;
      this.member.logger.warn(`A conversation starts afresh, as its host says: ${error.message}`);
      return undefined;
    }
  }

  async #closeOldest(): Promise<void> {
    const { loadSession, sessionCapabilities: can } = this.process.capabilities;
    const [oldest] = this.#open;
    if (!oldest || this.#open.size < MOST_OPEN || !can?.close || !(can.resume ?? loadSession))
      return;
    const [key, session] = oldest;
    this.#open.delete(key);
    session.closeTools();
    await this.process.call((agent) => agent.request('session/close', { sessionId: session.id }));
  }
}

function mcpServerFor(
  member: Member,
  active: () => ActiveTurn | undefined,
): ReturnType<typeof createMcpServer> {
  const toolContext = (signal: AbortSignal): ToolContext => {
    const turn = active()?.turn;
    if (turn) return turn.toolContext(AbortSignal.any([signal, turn.signal]));
    throw new LigandError({
      code: 'no_turn',
      message: "The team's tools work only while a message is being handled.",
      hint: 'Do the work before you end your turn.',
    });
  };
  const instructions = 'These tools reach the team that you are a member of, and its memory.';
  return createMcpServer({ toolContext }, { tools: teamTools(member, active), instructions });
}
