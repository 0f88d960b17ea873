import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { borrowStore } from './borrowed-store.js';

const up = async (db) => {
  await sql`create table notes (id serial primary key, parent integer references notes)`.execute(
    db,
  );
  await sql`insert into notes default values`.execute(db);
};
const preparation = { name: 'borrowed', sources: [], prepare: () => Promise.resolve() };

async function borrow(statement: string) {
  const store = await borrowStore(preparation);
  const database = await store.open({ ...store, name: 'test', migrations: { '001': { up } } });
  await sql.raw(statement).execute(database.db);
  const { rows } = await sql`select * from notes order by id`.execute(database.db);
  await database.close();
  await store.dispose();
  return rows;
}

test('each borrower finds the rows, sequences and tables of a new store', async () => {
  const add = 'insert into notes (parent) values (1)';
  const added = [
    { id: 1, parent: null },
    { id: 2, parent: 1 },
  ];
  expect(await borrow(add)).toEqual(added);
  expect(await borrow('delete from notes')).toEqual([]);
  expect(await borrow(add)).toEqual(added);
  expect(await borrow('alter table notes drop parent')).toEqual([{ id: 1 }]);
  expect(await borrow(add)).toEqual(added);
});
