import { LigandError } from '@ligand/contracts';
import { diskFull } from '../errors.js';

const NO_SPACE = /No space left|Quota exceeded/i;

/** The embedded engine has died. What it was committing may or may not have been stored. */
export class EngineFault extends LigandError {
  /** @param reason - PostgreSQL's last words. */
  constructor(
    readonly reason: string,
    details: ConstructorParameters<typeof LigandError>[0] = NO_SPACE.test(reason)
      ? diskFull(reason)
      : {
          code: 'database_stopped',
          message: `The embedded database stopped: ${reason}.`,
          hint: 'It starts again by itself. If this goes on, check the disk that holds the data folder.',
          retryable: true,
        },
  ) {
    super(details);
  }

  /** One statement was too much for it, as with a stack overflow, and has changed nothing. */
  static ofStatement(reason: string): EngineFault {
    return new EngineFault(reason, {
      code: 'database_fault',
      message: `The embedded database could not finish a statement, and is restarting: ${reason}.`,
      hint: 'Look for a value that is very large or very deeply nested.',
    });
  }
}
