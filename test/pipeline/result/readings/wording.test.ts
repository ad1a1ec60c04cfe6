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
  'Filter: Exchange = HKEX',
  'Client Positions - ABC Securities Ltd',
])('the title “%s” is harmless', async (title) => {
  expect(await check(lines(title, ...TWO_CLIENTS))).toMatchObject(CLEAR);
});

test.each([
  'Excludes OTC positions; stock options not included',
  'Non-zero positions are not included',
  'Filter: Exchange = HKEX and Branch = 3',
])('the title “%s” says that rows are missing', async (title) => {
  expect((await check(lines(title, ...TWO_CLIENTS))).codes).toContain('export-failed');
});

test.each([
  ['數量以張計'],
  ['Delta is per contract as published by HKEX'],
  ['Thanks', 'Amy'],
  ['Includes T+1 session trades'],
  ['Total clients: 2'],
  ['客戶總數：2'],
  ['T,2,17000,0'],
])('the footnote “%s” is harmless', async (...notes) => {
  expect(await check(lines(...TWO_CLIENTS, '', ...notes))).toMatchObject(CLEAR);
});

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
  ['Origin', 'F', 'C'],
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

test.each(['Total clients: 3', 'T,3,17000,0'])('the count in “%s” shows that a row is missing', async (count) => {
  const outcome = await check(lines(...TWO_CLIENTS, count)).then(
    ({ outcome }) => outcome,
    ({ faults }) => faults[0].code,
  );
  expect(outcome).toMatch(/incomplete|total-mismatch/);
});

test.each([
  [['Client Statement - Egret Capital Ltd', ...TWO_CLIENTS]],
  [[...TWO_CLIENTS, 'Total for Egret Capital Ltd,,17000,0', '7303,HSIH7,5,0', 'Total for Wong Siu Ling,,5,0']],
])('a name in a title or a subtotal may be the holder’s: %j', async (file) => {
  expect(await outcomesOf(lines(...file))).toEqual(['clear', 'breach']);
});

test.each([
  [[TWO_CLIENTS[0], 'Head Office', ...TWO_CLIENTS.slice(1), 'Mong Kok Branch', '7303,HSIH7,5,0']],
  [[...TWO_CLIENTS, 'Open Position Report,,,Date: 16/12/2026', TWO_CLIENTS[0], '7303,HSIH7,5,0']],
  [[...TWO_CLIENTS, '7303,NIL,,']],
  [['Account,Client Name,Series,Long,Short', '7101,#N/A,HSIH7,9000,0', '7202,#N/A,HSIH7,8000,0']],
  [['Account,Account Type,Series,Long,Short', '7101,Professional Investor,HSIH7,9000,0', '7202,CUST,HSIH7,8000,0']],
  [
    [
      'Account,Series,Long,Short,DCASS Long,DCASS Short,Diff',
      '7101,HSIH7,9000,0,9000,0,0',
      '7202,HSIH7,8000,0,8000,0,0',
    ],
  ],
  [['Account,Series,Long,Short', '7101,恒指期貨 2027年3月,9000,0', '7202,恒指2027年3月,8000,0']],
  [
    [
      'Account,Product,Type,Expiry,Long,Short',
      '7101,HSI - Hang Seng Index,F,2027-03,9000,0',
      '7202,HSI 恒指,F,2027-03,8000,0',
    ],
  ],
])('an ordinary export gives its two positions to file: %j', async (file) => {
  expect(await check(lines(...file))).toMatchObject({ ...CLEAR, toFile: ['7101 9000/0', '7202 8000/0'] });
});

test('a code beside another product’s name is rejected', async () => {
  const file = lines('Account,Product,Type,Expiry,Long,Short', '7101,HSI - Mini-Hang Seng Index,F,2027-03,9000,0');
  expect((await check(file)).codes).toEqual(['unknown-product']);
});

test('minis that only a title shows are not cleared', async () => {
  const rows = ['A1,HSI,F,2027-03,17000,0', 'Mini contracts', 'A1,HSI,F,2027-03,0,5000'];
  expect((await check(lines('Account,Underlying,Type,Expiry,Long,Short', ...rows))).codes).toContain('bad-series');
});

test('minis under their own code and title are read', async () => {
  expect(await check(lines(...TWO_CLIENTS, 'Mini contracts', '7303,MHIH7,5,0'))).toMatchObject(CLEAR);
});

test.each([
  ['Closed Qty', '0', '2500'],
  ['Exit Price', '', '25850'],
  ['Remarks', '', 'Order not yet filled'],
])('%s may show that an offsetting position is not open', async (heading, open, closed) => {
  const file = lines(
    `Account,Series,Side,Qty,${heading}`,
    `A1,HSIH7,Long,16000,${open}`,
    `A1,HSIM7,Short,3000,${closed}`,
  );
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test('closed contracts are taken from every row of a long file, and cannot be more than it has', async () => {
  const files = { 'columns.csv': lines('participant,heading,column', 'FIRM,Closed,closed_quantity') };
  const rows = [...Array(100).fill('A1,HSIH7,-10,4'), 'A1,HSIH7,3,4'];
  const { toFile, codes } = await check(lines('Account,Series,Qty,Closed', ...rows), { files });
  expect([toFile, codes]).toEqual([['A1 0/600'], ['bad-quantity']]);
});

test('a manager’s funds may each be a holder', async () => {
  const rows = ['Egret AM,Asia Pension Fund,HSIH7,16000,0', 'Egret AM,Global Macro Fund,HSIM7,0,3000'];
  expect(await outcomesOf(lines('Client,Portfolio,Series,Long,Short', ...rows))).toEqual(['clear', 'breach']);
});
