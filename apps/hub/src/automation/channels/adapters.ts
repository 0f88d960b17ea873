import type { Adapter } from './adapter.js';
import type { ServedType } from './config.js';
import { slack } from './slack.js';
import { telegram } from './telegram.js';

export const adapters: Readonly<Record<ServedType, Adapter>> = { slack, telegram };

/** The messages that carry a text. Neither service takes a blank one. */
export const piecesOf = (type: ServedType, text: string): string[] =>
  adapters[type].split(text).filter((piece) => piece.trim());
