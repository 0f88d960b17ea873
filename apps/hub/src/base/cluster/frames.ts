/** What one hub tells the others in one statement. */
export interface Frame {
  readonly from: number;
  readonly messages: [topic: string, message: unknown][];
  /** The sender had to drop messages before these. */
  readonly hasGap: boolean;
  /** The sender is stopping, and has said everything. */
  readonly isLast: boolean;
}

/** NOTIFY takes less than 8000 bytes. */
const PIECE_CHARS = 7900;

/** Pieces are numbered down to 0, also because PostgreSQL folds equal payloads into one. */
export function toPayloads(frame: Frame): string[] {
  const text = Buffer.from(JSON.stringify(frame)).toString('base64');
  const count = Math.ceil(text.length / PIECE_CHARS);
  return Array.from({ length: count }, (_, index) => {
    const start = index * PIECE_CHARS;
    return `${count - 1 - index} ${text.slice(start, start + PIECE_CHARS)}`;
  });
}

/** Puts frames together again. A transaction's payloads arrive in order, with none in between. */
export function frameReader(): (payload: string) => Frame | undefined {
  const pieces: string[] = [];
  return (payload) => {
    const [remaining, piece = ''] = payload.split(' ');
    pieces.push(piece);
    if (remaining !== '0') return undefined;
    return JSON.parse(Buffer.from(pieces.splice(0).join(''), 'base64').toString()) as Frame;
  };
}
