import { expect, test } from 'vitest';
import { check, lines, outcomesOf } from './check-text.ts';

const BOOK = ['Account,Series,Long,Short,Delta', 'A1,HSIH7,14000,0,1', 'A1,HSI26000C7,2500,0,0.3'];
const beside = (heading, future, option) =>
  lines(`${BOOK[0]},${heading}`, `${BOOK[1]},${future}`, `${BOOK[2]},${option}`);

test.each([1, '', 'N/A'])(
  'a second column of deltas, with “%s” for a future, may be the one to use',
  async (future) => {
    expect(await outcomesOf(beside('HKEX Delta', future, 0.5))).toEqual(['clear', 'breach']);
  },
);

test.each([
  ['HKEX Delta', 1, 0.31],
  ['Delta Override', '', ''],
  ['Previous Delta', 1, 0.5],
  ['Position Delta', 14000, 750],
])('%s of “%s” and “%s” costs nothing', async (...column) => {
  expect(await outcomesOf(beside(...column))).toEqual(['clear']);
});

test('deltas of another day may be missing ones, and do not date the file', async () => {
  const file = lines('Delta as of close Nov 30 2026', ...BOOK);
  expect((await check(file)).date).toBe('2026-12-16');
  expect(await outcomesOf(file)).toEqual(['clear', 'incomplete']);
  expect(await outcomesOf(lines('Deltas as at 16/12/2026', ...BOOK))).toEqual(['clear']);
});

test.each(['HSI Delta Monitor', 'Delta One Desk as at', 'Net Delta as at'])(
  'the title “%s” dates the file',
  async (title) => {
    expect((await check(lines(`${title} 17/12/2026`, ...BOOK), { name: 'book.csv' })).date).toBe('2026-12-17');
  },
);
