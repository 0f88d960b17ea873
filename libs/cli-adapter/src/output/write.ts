import { LigandError } from '@ligand/contracts';

const READER_GONE = ['EPIPE', 'ERR_STREAM_DESTROYED'];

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
      if (cause && !READER_GONE.includes(cause.code ?? '')) reject(outputFailed(cause));
      else resolve(!cause);
    });
  });
}

function outputFailed(cause: Error): LigandError {
  return new LigandError({
    code: 'output_failed',
    message: `The output could not be written: ${cause.message}.`,
    hint: 'The command itself has run. Check where its output goes.',
    cause,
  });
}
