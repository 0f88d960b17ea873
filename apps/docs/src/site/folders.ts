import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This package. The source and its bundle both lie two folders down. */
export const app: string = fileURLToPath(new URL('../..', import.meta.url));
export const root: string = join(app, '../..');

/** What VitePress reads: the written pages with the generated ones. */
export const generated: string = join(app, 'generated');
export const built: string = join(app, 'dist/site');
export const SIDEBAR_FILE = 'sidebar.json';
