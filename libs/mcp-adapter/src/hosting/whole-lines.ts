import { Transform } from 'node:stream';

const NEWLINE = Buffer.from('\n');
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');

/**
 * Passes on one whole line at a time, the last one too if it has no end. A line of more than
 * `mostBytes` is dropped, where the SDK's reader would end the connection.
 */
export function wholeLines(mostBytes: number, onTooLong: () => void): Transform {
  let pieces: Buffer[] = [];
  let size = 0;

  function add(piece: Buffer): void {
    size += piece.length;
    if (size <= mostBytes) pieces.push(piece);
    else pieces = [];
  }
  function endLine(output: Transform): void {
    const line = Buffer.concat([...pieces, NEWLINE]);
    const start = BYTE_ORDER_MARK.equals(line.subarray(0, 3)) ? BYTE_ORDER_MARK.length : 0;
    if (size > mostBytes) onTooLong();
    else if (size > 0) output.push(line.subarray(start));
    pieces = [];
    size = 0;
  }

  return new Transform({
    // Or lines that wait to be read would be joined again.
    readableObjectMode: true,
    transform(chunk: Buffer, _encoding, done) {
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
        add(chunk.subarray(start, end));
        endLine(this);
      }
      add(chunk.subarray(start));
      done();
    },
    flush(done) {
      endLine(this);
      done();
    },
  });
}
