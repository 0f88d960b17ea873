import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';

/** Where an agent says what happens in the background. `console` fits. */
export interface Logger {
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}

export interface LoggerOptions {
  /** Starts every line, in brackets. `ligand` by default. */
  name?: string;
  /** Whether `info` lines are written. */
  verbose?: boolean;
}

/** A logger that writes to stderr, as stdout may be carrying a protocol. */
export function createLogger({ name = 'ligand', verbose = false }: LoggerOptions = {}): Logger {
  const write = (text: string): void => {
    // Servers' words are quoted, and must not forge a line or steer the terminal.
    process.stderr.write(`[${name}] ${text.replace(/\p{Cc}+/gu, ' ')}\n`);
  };
  return {
    info: (message) => (verbose ? write(message) : undefined),
    warn: (message) => write(`warning: ${message}`),
    error: (message) => write(`error: ${message}`),
  };
}

/** Passes every line through `redact` first. */
export function redacting(logger: Logger, redact: (text: string) => string): Logger {
  return {
    info: (message) => logger.info(redact(message)),
    warn: (message) => logger.warn(redact(message)),
    error: (message) => logger.error(redact(message)),
  };
}

/** A failure and its next step, for a log line. */
export function explain(error: unknown): string {
  return error instanceof LigandError ? `${error.message} ${error.hint}` : messageOf(error);
}
