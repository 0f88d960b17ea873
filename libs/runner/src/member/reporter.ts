import { TaskFailure, type Logger } from '@ligand/agent';
import { ApiError } from '@ligand/client';
import type { Membership, PlatformContract, RouteInput } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { cutToBytes } from '@ligand/std/text';
import type { MemberState, UsageReport } from './member-state.js';

type Line = RouteInput<PlatformContract['traces']['append']>['body']['lines'][number];
type Budget = Awaited<ReturnType<Membership['api']['budget']['get']>>;

/** Lines that come within this time share a request. */
const BATCH_MS = 50;
const LINES_IN_A_REQUEST = 20;
const LONGEST_TEXT_BYTES = 32 * 1024;
const BRIEFLY = { retries: 0, timeoutMs: 5000 };

/** Tells the hub what a member says, does and spends. A hub that is away holds up no work. */
export class Reporter {
  readonly #unsent = new Map<string, Line>();
  #timer: NodeJS.Timeout | undefined;
  #sending = Promise.resolve();
  /** Unknown before the first turn. */
  #budget: Budget | undefined;
  #hasWarnedOfPrice = false;

  constructor(
    private readonly self: Membership,
    private readonly state: MemberState,
    private readonly logger: Logger,
  ) {}

  /** Adds a line to the transcript, or replaces the one with this id. */
  record({ text = '', detail, ...line }: Line): void {
    const cut = (whole: string): string => cutToBytes(whole, LONGEST_TEXT_BYTES, '...');
    this.#unsent.set(line.id, { ...line, text: cut(text), ...(detail && { detail: cut(detail) }) });
    this.#timer ??= setTimeout(() => void this.#sendLines(), BATCH_MS);
  }

  /** It is saved with the turn's checkpoint, so that a crash neither loses nor doubles it. */
  addUsage(usage: Omit<UsageReport, 'report_id'>): void {
    this.state.data.unreported.push({ ...usage, report_id: crypto.randomUUID() });
  }

  async flush(): Promise<void> {
    await Promise.all([this.#sendLines(), this.#sendUsage()]);
  }

  /** The hub refuses new messages at the limit. This stops those that were waiting already. */
  async refuseOverBudget(signal: AbortSignal): Promise<void> {
    if (this.#budget?.exceeded === false || !(await this.self.supports('usage'))) return;
    const request = { params: { id: this.self.id }, signal, ...BRIEFLY };
    this.#budget = await this.self.api.budget.get(request).catch(() => this.#budget);
    if (!this.#budget?.exceeded) return;
    throw new TaskFailure(
      "this month's budget is used up. An admin can raise its budget_limit or token_limit.",
    );
  }

  #sendLines(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const unsent = [...this.#unsent.values()];
    this.#unsent.clear();
    const { api, id } = this.self;
    this.#sending = this.#sending
      .then(async () => {
        while (unsent.length > 0 && (await this.self.supports('transcript'))) {
          const lines = unsent.splice(0, LINES_IN_A_REQUEST);
          await api.traces.append({ params: { id }, body: { lines }, ...BRIEFLY });
        }
      })
      .catch((error: unknown) => this.logger.warn(`The transcript has a gap: ${messageOf(error)}`));
    return this.#sending;
  }

  async #sendUsage(): Promise<void> {
    const { api, id } = this.self;
    const { data } = this.state;
    for (const body of data.unreported) {
      try {
        this.#budget = await api.budget.report({ params: { id }, body, ...BRIEFLY });
        if (body.cost_usd === undefined) this.#warnOfPrice(this.#budget);
      } catch (error) {
        // It is sent again after the next turn. A refusal is for good, as from Molecule.
        if (!(error instanceof ApiError) || error.retryable || error.status === 401) return;
      }
      data.unreported = data.unreported.filter((other) => other !== body);
    }
  }

  #warnOfPrice({ budget_limit, token_limit }: Budget): void {
    if (this.#hasWarnedOfPrice || budget_limit === null || typeof token_limit === 'number') return;
    this.#hasWarnedOfPrice = true;
    this.logger.warn(
      'Its host gives no price, so budget_limit cannot stop it. Give it a token_limit too.',
    );
  }
}
