/** Where the hub reports faults. It is never given a token or a request's body. */
export interface Logger {
  error(message: string, cause?: unknown): void;
}

export const stderrLogger: Logger = {
  error(message, cause) {
    // The stack alone: a database error's other fields hold the query's parameters.
    const detail = cause instanceof Error ? `: ${cause.stack ?? cause.message}` : '';
    process.stderr.write(`[ligand hub] ${message}${detail}\n`);
  },
};
