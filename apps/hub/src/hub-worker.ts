// The thread in which the functions that are `offThread` run.
import { parentPort } from 'node:worker_threads';
import { answerCalls } from './base/off-thread.js';
import { parseLargeConfig, writeLargeConfig } from './setup/files/config-file.js';
import { readTemplate } from './transfer/org/read-template.js';

if (parentPort) answerCalls(parentPort, [readTemplate, parseLargeConfig, writeLargeConfig]);
