import { LigandError } from '@ligand/contracts';

const ignore = (): void => undefined;

/**
 * Resolves once the system has all of the output, so that a slow pipe loses none of it. Gives false
 * when the reader has gone, as `head` does, which is no failure.
 */
export function writeOutput(
  stream: NodeJS.WritableStream,
  output: string | Uint8Array,
): Promise<boolean> {
  // A failed write is also emitted as an event, which would end the process if nobody listened.
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  return new Promise((resolve, reject) => {
    stream.write(output, (cause?: NodeJS.ErrnoException | null) => {
      if (!cause) return resolve(true);
      if (cause.code === 'EPIPE' || cause.code === 'ERR_STREAM_DESTROYED') return resolve(false);
      const message = `The output could not be written: ${cause.message}.`;
      const hint = 'The command itself has run. Check where its output goes.';
      reject(new LigandError({ code: 'output_failed', message, hint, cause }));
    });
  });
}
