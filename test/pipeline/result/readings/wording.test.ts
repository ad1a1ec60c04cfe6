import { expect, test } from 'vitest';
import { check, lines, outcomesOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };
const TWO_CLIENTS = ['Account,Series,Long,Short', '7101,HSIH7,9000,0', '7202,HSIH7,8000,0'];

test.each([
  'Total clients: 2',
  'Customer Service: 2888 1234',
  '客戶數目：2',
  'Excludes accounts with zero positions',
  'OTC positions are not included',
  'Expired options not shown',
  'Excluding dormant accounts',
])('the title “%s” is harmless', async (title) => {
  expect(await check(lines(title, ...TWO_CLIENTS))).toMatchObject(CLEAR);
});

test.each(['Excludes OTC positions; stock options not included', 'Non-zero positions are not included'])(
  'the title “%s” says that rows are missing',
  async (title) => {
    expect((await check(lines(title, ...TWO_CLIENTS))).codes).toContain('export-failed');
  },
);

test.each([['數量以張計'], ['Delta is per contract as published by HKEX'], ['Thanks', 'Amy']])(
  'the footnote “%s” is harmless',
  async (...notes) => {
    expect(await check(lines(...TWO_CLIENTS, '', ...notes))).toMatchObject(CLEAR);
  },
);

test('a failure below a signature is still reported', async () => {
  expect((await check(lines(...TWO_CLIENTS, '', 'Thanks', 'Export aborted'))).codes).toContain('export-failed');
});

test.each(['Orion Asia Fund Ltd - All Sub-accounts', 'Orion Equity Fund'])(
  'the title “%s” may name the holder of the sub-accounts',
  async (title) => {
    const file = lines(title, 'Sub Account,Series,Long,Short', '01,HSIH7,9000,0', '02,HSIH7,7000,0');
    expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
  },
);

test.each([
  ['Department', 'Prop Trading', 'Retail'],
  ['部門', '自營部', '經紀部'],
  ['Is Client', 'N', 'Y'],
])('%s “%s” may mark the firm’s own accounts', async (heading, own, other) => {
  const rows = [`7101,${own},HSIH7,9000,0`, `7202,${own},HSIH7,7000,0`, `7303,${other},HSIH7,20,0`];
  expect(await outcomesOf(lines(`Account,${heading},Series,Long,Short`, ...rows))).toEqual(['clear', 'breach']);
});

test('a word for a short position is doubted, whatever word is beside it', async () => {
  const rows = ['C1,HSI24000C7,Held,18000,0.8', 'C1,HSI25000O7,Written,4000,-0.4'];
  expect(await outcomesOf(lines('Account,Series,Held/Written,Qty,Delta', ...rows))).toEqual(['clear', 'breach']);
});

test('a row that is described as a warrant may offset nothing', async () => {
  const rows = ['C1,HSIH7,HSI Future,16000,0,1', 'C1,HSI26000O7,HSI Put Warrant,4000,0,-0.5'];
  expect(await outcomesOf(lines('Account,Series,Description,Long,Short,Delta', ...rows))).toEqual(['clear', 'breach']);
});

test('a column that is the position plus the day’s trades may be the position', async () => {
  const rows = ['C1,HSIH7,9000,7000,16000', 'C2,HSIH7,40,-10,30', 'C3,HSIH7,12,1,13'];
  expect(await outcomesOf(lines('Account,Series,Position,Traded Today,Total', ...rows))).toEqual(['clear', 'breach']);
});

test('working orders are no part of the day’s trades', async () => {
  const header = 'Account,Series,SOD,BuyQty,SellQty,NetPos,WrkBuy,WrkSell';
  const { checks, complete } = await check(lines(header, 'C1,HSIH7,9000,3000,0,12000,4000,0'));
  expect([checks, complete]).toEqual([['C1 warning 12000'], true]);
});

test.each([
  ['Ticket', '88120', '88977'],
  ['Trade Type', 'Normal', 'Block'],
])('two lots of a position may differ in their %s', async (heading, first, second) => {
  const file = lines(`Account,Series,${heading},B/S,Qty`, `C1,HSIH7,${first},B,400`, `C1,HSIH7,${second},B,300`);
  expect(await check(file)).toMatchObject({ ...CLEAR, toFile: ['C1 700/0'] });
});

test('an account’s line of net delta is no position', async () => {
  const file = lines('Account,Client Name,Series,Long,Short', 'C1,Orion,HSIH7,20,5', ',Net Delta,,15,');
  expect(await check(file)).toMatchObject(CLEAR);
});
