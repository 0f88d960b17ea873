import { LigandError } from '@ligand/contracts';
import { badRequest, HttpError } from '@ligand/server-kit';

const MOST_WARNINGS = 200;

/** A refusal that no import passes over. */
export class FatalError extends HttpError {}

/**
 * What an import leaves out. A template from a folder is often someone else's, and is imported
 * without the parts that cannot be used. An inline one is refused for them, unless it is `lenient`.
 */
export class Omissions {
  readonly #warnings = new Set<string>();

  constructor(readonly isLenient: boolean) {}

  /** Undefined when nothing was left out. */
  get warnings(): string[] | undefined {
    const all = [...this.#warnings];
    const more = all.splice(MOST_WARNINGS).length;
    if (more > 0) all.push(`And ${more} more.`);
    return all.length > 0 ? all : undefined;
  }

  note(place: string, reason: string): void {
    this.#warnings.add(`${place}: ${reason}`);
  }

  /** Runs a part that no team needs. A refusal is noted, and gives undefined. */
  async optional<Result>(
    place: string,
    work: () => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!isRefusal(error) || error instanceof FatalError) throw withPlace(place, error);
      this.note(place, `Left out. ${error.message}`);
      return undefined;
    }
  }

  /** Runs a part that only a lenient import can do without. */
  attempt<Result>(
    place: string,
    work: () => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    return this.isLenient ? this.optional(place, work) : at(place, work);
  }
}

/** Runs one part of an import, and adds its place to a refusal. */
export async function at<Result>(
  place: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw withPlace(place, error);
  }
}

export const isRefusal = (error: unknown): error is LigandError =>
  error instanceof LigandError && !error.code.startsWith('database_');

function withPlace(place: string, error: unknown): unknown {
  if (!isRefusal(error)) return error;
  const problem = { code: error.code, message: `${place}: ${error.message}`, hint: error.hint };
  // What the described workspace may not do is a fault of the description, not of its sender.
  if (!(error instanceof HttpError) || error.status === 403)
    return badRequest(problem.message, problem.hint);
  return new HttpError(error.status, problem);
}
