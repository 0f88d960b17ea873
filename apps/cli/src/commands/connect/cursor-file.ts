import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Logger } from '@ligand/agent';
import { LigandError, type Inbox } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { messageOf } from '@ligand/std/errors';
import { replaceFile } from '@ligand/std/fs';
import { decodeText } from '@ligand/std/text';
import { pause } from '@ligand/std/time';

const POP_CHECK_MS = 100;

/** The id in a cursor file. A file that holds anything else is refused, as it would be replaced. */
export function readCursorFile(path: string): string | undefined {
  try {
    const text = existsSync(path) ? decodeText(readFileSync(path), 'It').trim() : '';
    if (text && !uuid.safeParse(text).success) throw new Error("it does not hold a message's id");
    return text || undefined;
  } catch (cause) {
    throw new LigandError({
      code: 'invalid_config',
      message: `The cursor file ${path} cannot be used: ${messageOf(cause)}.`,
      hint: 'Name another file, or one that does not exist yet.',
    });
  }
}

/** Keeps a file at the last message that has left the inbox, along with all those before it. */
export class CursorFile {
  readonly #taken = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly inbox: Inbox,
    private readonly logger: Logger,
  ) {}

  /** Notes a message that the handler was given. It leaves the inbox once its reply is sent. */
  expect(activityId: string): void {
    this.#taken.add(activityId);
  }

  async followUntil(signal: AbortSignal): Promise<void> {
    do {
      await pause(POP_CHECK_MS, signal).catch(() => undefined);
      await this.#advance().catch((error: unknown) =>
        this.logger.warn(`Could not write ${this.path}: ${messageOf(error)}`),
      );
    } while (!signal.aborted);
  }

  async #advance(): Promise<void> {
    let last: string | undefined;
    for (const id of this.#taken) {
      if (await this.inbox.get(id)) break;
      this.#taken.delete(id);
      last = id;
    }
    if (!last) return;
    mkdirSync(dirname(this.path), { recursive: true });
    replaceFile(this.path, last);
  }
}
