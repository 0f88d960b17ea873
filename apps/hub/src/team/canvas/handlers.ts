import type { Generated } from 'kysely';
import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../access/handlers-of.js';

/** Holds one row at most. */
export interface ViewportTable {
  is_only: Generated<boolean>;
  x: number;
  y: number;
  zoom: number;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    viewport: ViewportTable;
  }
}

export function canvasHandlers({ db }: Base<'db'>): HandlersOf<'canvas'> {
  return {
    async getViewport() {
      const saved = await db.selectFrom('viewport').select(['x', 'y', 'zoom']).executeTakeFirst();
      return { status: 200, body: saved ?? { x: 0, y: 0, zoom: 1 } };
    },

    async setViewport({ body: { x = 0, y = 0, zoom = 0 } }) {
      await db
        .insertInto('viewport')
        .values({ x, y, zoom })
        .onConflict((conflict) => conflict.column('is_only').doUpdateSet({ x, y, zoom }))
        .execute();
      return { status: 200, body: { status: 'saved' } };
    },
  };
}
