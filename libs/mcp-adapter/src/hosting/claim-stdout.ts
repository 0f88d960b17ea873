import { Writable } from 'node:stream';

/**
 * Gives the only way to stdout. Until `release`, whatever else prints, such as a dependency's
 * `console.log`, goes to stderr, as one stray line would break the host's parser.
 */
export function claimStdout(): { output: Writable; release: () => void } {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      // Handed on at once, so that stdout alone knows what is still to be written.
      write(chunk, (error) => error && this.destroy(error));
      done();
    },
  }).setMaxListeners(0);
  // A host that has gone has closed both pipes. The transport hears of it through `output`.
  for (const stream of [stdout, stderr]) stream.on('error', () => undefined);
  stdout.write = stderr.write.bind(stderr);
  return { output, release: () => void (stdout.write = write) };
}
