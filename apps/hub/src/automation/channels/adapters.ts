import type { Adapter } from './adapter.js';
import type { ServedType } from './config.js';
import { slack } from './slack/adapter.js';
import { telegram } from './telegram/adapter.js';

export const adapters: Readonly<Record<ServedType, Adapter>> = { slack, telegram };
