import { expect, it } from 'vitest';
import { namespaceWith, PAST, storeForFile, type Draft } from '../test-support/fixtures.js';

const store = await storeForFile();

const ask = async (name: string, query: string, more = {}) =>
  (await store.rank({ namespaces: [name], query, limit: 10, ...more })).map(
    ({ content }) => content,
  );
const ranked = async (query: string, ...drafts: Draft[]) =>
  ask(await namespaceWith(store, ...drafts), query);

it.each([
  [
    'what day do we deploy billing?',
    'We deploy the billing service on Tuesdays',
    'Lunch is at noon',
  ],
  ['Who wrote it?', 'Ann is writing the parser', 'Bob reads'],
  ['Which children?', 'One child is ill', 'One chair is broken'],
  ['any photos?', 'The photographs are on the shelf', 'The phone is on the shelf'],
  ['what about ticket 1234', 'Closed 1234 today', 'Closed 12345 today'],
  ['Wo liegt die STRASSE nach Koln?', 'Straße nach Köln gesperrt', 'Bonn gesperrt'],
  ['Когда перезапускают серверы?', 'Сервера обновляем в среду', 'Клиент работает'],
  ['Πού είναι ο ΔΡΟΜΟΣ;', 'Κλειστός δρόμος', 'Μεγάλη πόλη'],
  ['बैठक कब है?', 'बैठक सोमवार को', 'चाय तैयार'],
  ['متى الاجتماع؟', 'الاجتماع يوم الاثنين', 'الشاي جاهز'],
  ['用户喜欢什么模式？', '用户喜欢深色模式', '明天下雨'],
  ['谁养猫？', '小王的猫很可爱', '明天下雨'],
  ['サーバーはどこにありますか', '東京のサーバーでPostgresを使う', '昼ご飯は十二時'],
  ['집은 어디예요?', '집이 서울에 있다', '점심 메뉴'],
  ['ใครชอบกาแฟบ้าง', 'ฉันชอบกาแฟ', 'ฝนตก'],
  ['NOT to be', 'To be or not to be', 'To do'],
  ['%', '50% done', 'Half done'],
])('%j finds %j, and not %j', async (question, answer, other) => {
  expect(await ranked(question, answer, other)).toEqual([answer]);
});

it('puts full matches first, then rare words before common ones', async () => {
  const common = ['service one', 'service two', 'service three', 'service four'];
  const full = `The zebra service ${'and much else '.repeat(60)}`;
  const found = await ranked('zebra service', full, 'zebra zebra', ...common);
  expect(found.slice(0, 2)).toEqual([full, 'zebra zebra']);
  expect(found).toHaveLength(6);
});

it('lets a pin lift a good match, and not a chance one', async () => {
  const pinned = { content: 'The team has lunch at noon', pin: true };
  const name = await namespaceWith(store, pinned, 'Lunch', 'The team deploys billing on Tuesdays');
  expect(await ask(name, 'lunch')).toEqual([pinned.content, 'Lunch']);
  expect((await ask(name, 'which day does the team deploy billing'))[1]).toBe(pinned.content);
});

it('keeps to the namespaces, the kinds and what has not expired', async () => {
  await namespaceWith(store, 'tea elsewhere');
  const others = [
    { content: 'tea summary', kind: 'summary' as const },
    { content: 'tea gone', expires_at: PAST },
  ];
  const name = await namespaceWith(store, 'tea', ...others);
  expect(await ask(name, 'any tea left?', { kinds: ['fact'] })).toEqual(['tea']);
  await store.patchNamespace(name, { expires_at: PAST });
  expect(await ask(name, 'any tea left?')).toEqual([]);
});

it('finds old memories behind many newer ones, by a rare word or by common ones together', async () => {
  const late = `${'filler '.repeat(300)}okapi`;
  const newer = Array.from({ length: 420 }, (_, at) => `${['red', 'green', 'blue'][at % 3]} ${at}`);
  const expired = { content: 'okapi', expires_at: PAST };
  const name = await namespaceWith(store, 'red and green', late, expired, ...newer);
  expect(await ask(name, 'Where is the okapi now?')).toEqual([late]);
  expect((await ask(name, 'Is it red, green or blue?'))[0]).toBe('red and green');
  expect(await ask(name, 'okapi', { kinds: ['summary'] })).toEqual([]);
});
