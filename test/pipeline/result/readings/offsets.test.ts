import { describe, expect, test } from 'vitest';
import { cellsOf, workbook } from '../../../ingest/writers.ts';
import { check, followAdvice, lines, outcomesOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };
const HEADER = 'Account,Series,Long,Short';
const netted = (heading, first, second) =>
  lines(`${HEADER},${heading}`, `K1,HSIH7,17000,0,${first}`, `K1,HSIM7,0,4000,${second}`);

describe('a row that offsets another', () => {
  test.each([
    ['Legal Entity', 'Orchid Capital Ltd', 'Pine Securities Ltd'],
    ['Company', 'Orchid Capital Ltd', 'Pine Securities Ltd'],
    ['Portfolio', 'Orchid Fund', 'Pine Fund'],
    ['Name', 'Lee Mei Ling', 'Ho Ka Yan'],
    ['Name', '李美玲', '何志強'],
    ['Cancel Flag', '', 'X'],
    ['Reversal', 'N', 'Y'],
    ['撤銷', '', '是'],
    ['Flag', '', 'X'],
    ['Status', 'Filled', 'Submitted'],
    ['狀態', '已成交', '已報'],
    ['Cancel Date', '', '2026-12-15'],
  ])('may be another’s, or void: %s, %s, %s', async (...cells) => {
    expect(await outcomesOf(netted(...cells))).toEqual(['clear', 'breach']);
  });

  test.each([
    ['Legal Entity', 'Orchid Capital Ltd', 'Orchid Capital Ltd'],
    ['Name', 'HSI Mar 27', 'HSI Jun 27'],
    ['Name', 'Lee Mei Ling', ''],
    ['Dealer', 'Lee Mei Ling', 'Ho Ka Yan'],
    ['Cancel Flag', 'N', ''],
    ['Flag', '', 'Y'],
    ['Remarks', 'not a nominee', ''],
  ])('counts beside %s, %s, %s', async (...cells) => {
    expect(await check(netted(...cells))).toMatchObject(CLEAR);
  });

  test.each([
    ['Remarks', 'Nominee', ''],
    ['備註', '', '代多名客戶持有'],
    ['Account Name', 'Orchid Nominees Ltd', 'Orchid Nominees Ltd'],
    ['Account Name', 'OMNIBUS02', 'OMNIBUS02'],
  ])('may be another client’s in a nominee account: %s, %s, %s', async (...cells) => {
    expect(await outcomesOf(netted(...cells))).toEqual(['clear', 'incomplete']);
  });

  test('the names of stocks are not holders', async () => {
    const rows = ['K1', 'K2'].flatMap((id) => [
      `${id},TCHH7,3000,0,Tencent Holdings Ltd`,
      `${id},HKBH7,10,0,HSBC Holdings plc`,
    ]);
    expect(await check(lines(`${HEADER},Company`, ...rows))).toMatchObject(CLEAR);
  });
});

describe.each(['Transfer In', 'Adjustment', 'Late Trades', '轉入'])('%s beside the position', (heading) => {
  test('may be contracts to add', async () => {
    expect(await followAdvice(lines(`${HEADER},${heading}`, 'K1,HSIH7,14200,0,900'))).toEqual([
      [`FIRM,${heading},ignore`, 'clear'],
      [`FIRM,${heading},extra_quantity`, 'breach'],
    ]);
    const short = lines(`${HEADER},${heading}`, 'K1,HSIH7,0,14200,900');
    expect(await outcomesOf(short)).toEqual(['clear', 'clear', 'breach']);
  });

  test('is harmless far from a limit, or beside the opening position', async () => {
    expect(await check(lines(`${HEADER},${heading}`, 'K1,HSIH7,9000,0,900'))).toMatchObject(CLEAR);
    expect(await check(lines(`${HEADER},Prev Long,${heading}`, 'K1,HSIH7,14200,0,13300,900'))).toMatchObject(CLEAR);
  });
});

test.each(['Held at Other Brokers', '其他經紀持倉', 'Pending Allocation', 'Night Buy'])(
  '%s may be contracts to add',
  async (heading) => {
    const file = lines(`${HEADER},Prev Long,${heading}`, 'K1,HSIH7,9000,0,8500,7000');
    expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
  },
);

test.each(['EOD Long,EOD Short', 'Long c/f,Short c/f', '多头手数,空头手数'])(
  '%s are the position',
  async (headings) => {
    const result = await check(lines(`Account,Series,${headings}`, 'K1,HSIH7,17000,400'));
    expect(result).toMatchObject({ complete: true, checks: ['K1 breach 16600'] });
  },
);

test.each([[[]], [['FIRM,承上,opening']], [['FIRM,承上,opening', 'FIRM,結餘,quantity']]])(
  'the opening position is counted once, with the lines %j',
  async (own) => {
    const files = { 'columns.csv': lines('participant,heading,column', ...own) };
    const result = await check(lines('戶口,合約,承上,買入,沽出,結餘', 'K1,HSIH7,-2000,17600,200,15400'), { files });
    expect(result).toMatchObject({ complete: true, checks: ['K1 breach 15400'] });
  },
);

test('Net Long and Net Short are harmless if they agree with the gross position', async () => {
  const file = (net) =>
    lines('Account,Series,Gross Long,Gross Short,Net Long,Net Short', `K1,HSIH7,9000,1000,${net},0`);
  expect(await check(file(8000))).toMatchObject({ ...CLEAR, toFile: ['K1 9000/1000'] });
  expect(await outcomesOf(file(16000))).toContain('breach');
});

describe('titles of one letter', () => {
  const header = 'Account,Series,Qty,Delta';
  const [future, put] = ['K1,HSIH7,12000,', 'K1,HSI26000O7,8000,-0.5'];

  test.each([
    [lines(header, 'L', future, 'S', put)],
    [lines('S', header, put, '', 'L', header, future)],
    [lines(header, future, 'S', put)],
  ])('may be the sides', async (file) => {
    expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
  });

  test('are harmless as an index, or as the name of a worksheet', async () => {
    expect(await check(lines(header, 'A', future, 'S', put))).toMatchObject(CLEAR);
    const book = await workbook({ s: cellsOf(lines(header, future, put)) });
    expect(await check(book, { name: 'positions_20261216.xlsx' })).toMatchObject(CLEAR);
  });
});

test.each([
  ['Trade Date', '2026-12-17', ['clear', 'breach']],
  ['開倉日期', '17/12/2026', ['clear', 'breach']],
  ['Trade Date', '2026-12-16', ['clear']],
])('a sale whose %s is %s comes to %s', async (heading, day, outcomes) => {
  const rows = [...Array(80).fill('A1,HSIH7,200,0,2026-12-14'), `A1,HSIF7,0,2000,${day}`];
  expect(await outcomesOf(lines(`Account,Series,Long,Short,${heading}`, ...rows))).toEqual(outcomes);
});

test.each([
  ['HSI Weekly Put 11-Dec-2026', ['clear', 'breach']],
  ['恒指每周期權 12月11日', ['clear', 'breach']],
  ['HSI Weekly Put 24-Dec-2026', ['clear']],
  ['HSI Put', ['clear']],
])('a hedge that is described as %s comes to %s', async (description, outcomes) => {
  const rows = ['A1,HSI,F,2027-03,,16000,0,,HSI Futures', `A1,HSI,P,2026-12,26000,4000,0,-0.5,${description}`];
  const file = lines('Account,Product,Type,Expiry,Strike,Long,Short,Delta,Description', ...rows);
  expect(await outcomesOf(file)).toEqual(outcomes);
});

test('a future that is described as another exchange’s may not offset ours', async () => {
  const rows = ['A1,CUS,F,2027-03,32000,0,HKEX USD/CNH', 'A1,CUS,F,2027-06,0,5000,SGX USD/CNH'];
  const file = lines('Account,Product,Type,Expiry,Long,Short,Description', ...rows);
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['Shares', ['unexplained-line']],
  ['Lots', []],
])('a future whose unit is %s raises %s', async (unit, codes) => {
  const file = lines('Account,Product,Type,Expiry,Quantity,Unit', `A1,HSI,F,2027-03,60,${unit}`);
  expect((await check(file)).codes).toEqual(codes);
});

test.each([
  [320, 300, 'clear'],
  [16000, -2000, 'incomplete'],
])('an odd column beside dated lots of %i and %i leaves the day %s', async (first, second, outcome) => {
  const rows = [`A1,HSIH7,${first},14/12/2026,SP`, `A1,HSIH7,${second},15/12/2026,Esunny`];
  expect((await check(lines('Account,Series,Qty,Trade Date,Platform', ...rows))).outcome).toBe(outcome);
});
