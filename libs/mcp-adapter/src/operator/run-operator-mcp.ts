import { createLogger } from '@ligand/agent';
import type { Hosting } from '../hosting/hosting.js';
import { overStdio } from '../hosting/over-stdio.js';
import { exitCodeOf, serveToTheEnd } from '../hosting/run-program.js';
import {
  createOperatorServer,
  SERVER_NAME as name,
  type OperatorOptions,
} from './create-operator-server.js';
import { selectTools } from './select-tools.js';
import { isVerbose } from './settings.js';

/**
 * Serves the operator tools, over stdio by default, until stdin ends or a signal comes. Resolves to
 * the exit code: 0, 2 for bad settings, or 1 for anything else.
 */
export function runOperatorMcp(
  options: OperatorOptions,
  hosting: Hosting = overStdio,
): Promise<number> {
  return exitCodeOf(name, async () => {
    // A wrong selection ends the program now, and not a host's first request.
    selectTools(options);
    const logger = options.logger ?? createLogger({ name, verbose: isVerbose(process.env) });
    await serveToTheEnd(await hosting(() => createOperatorServer({ ...options, logger }), logger));
  });
}
