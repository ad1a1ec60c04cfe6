import { describe, expect, test } from 'vitest';
import { cellsOf, workbook } from '../../../ingest/writers.ts';
import { answering, check, lines, outcomesOf, refusalOf } from './check-text.ts';

const HEADER = 'Account,Product,Type,Expiry,Long,Short';
const HELD = [HEADER, 'A1,HSI,F,2027-03,14000,0'];
const TRADED = [HEADER, 'A1,HSI,F,2027-03,2000,0'];

describe('rows that may not be the closing positions', () => {
  const date = '2026-12-16';

  test.each([
    ['Overnight Positions', 'Today’s Trades'],
    ['承上持倉', '今日成交'],
    ['Open Positions as at 15/12/2026', 'Trades'],
  ])('leave the day incomplete until the user answers: %s and %s', async (first, second) => {
    const file = lines(first, ...HELD, '', second, ...TRADED);
    const { outcome, problems } = await check(file, { date });
    expect([outcome, problems[0].message.en]).toEqual([
      'incomplete',
      expect.stringContaining(`FIRM,${first},positions`),
    ]);
    expect((await check(file, { date, ...answering(`FIRM,${first},positions`) })).outcome).toBe('clear');
  });

  test.each([
    ['Positions BF', 'incomplete'],
    ['Positions', 'clear'],
  ])('may be on the worksheet %s, beside one of trades', async (name, outcome) => {
    const book = workbook({ [name]: cellsOf(lines(...HELD)), Trades: cellsOf(lines(...TRADED)) });
    expect(await outcomesOf(book)).toEqual([outcome]);
  });

  test.each([
    [['Daily Position Change', ...TRADED], 'incomplete'],
    [['今日新開倉', ...TRADED], 'incomplete'],
    [['Positions as at 12:00 noon', ...HELD], 'incomplete'],
    [['Positions as at 16/12/2026 16:30', ...HELD], 'clear'],
    [['Positions as of 12/16/2026 12:00:00 AM', ...HELD], 'clear'],
    [['Positions as at 16/12/2026 11:30 p.m.', ...HELD], 'clear'],
    [['Positions as of Wed 16 Dec 2026 at 11:30', ...HELD], 'incomplete'],
    [['MHI contracts sent separately', ...HELD], 'incomplete'],
    [['Mini contracts shown in separate report', ...HELD], 'incomplete'],
    [['Late trade: A1 B 900 HSIH7 @26010', ...HELD], 'incomplete'],
    [['Add: A1 HSIH7 +900', ...HELD], 'incomplete'],
    [['Overnight Positions', ...HELD], 'clear'],
    [['Position Movement Report', 'Account,Series,Opening,Buy,Sell,Closing Position', 'A1,HSIH7,5,1,0,6'], 'clear'],
  ])('may be known by their title alone: %s', async (rows, outcome) => {
    expect(await outcomesOf(lines(...rows))).toEqual([outcome]);
  });
});

test('a worksheet of late trades may add to the positions', async () => {
  const late = lines('Account,Product,Type,Expiry,Buy,Sell', TRADED[1]);
  const book = workbook({ Positions: cellsOf(lines(...HELD)), 'Late Trades': cellsOf(late) });
  expect(await check(book)).toMatchObject({ outcome: 'incomplete', codes: ['skipped-sheet'] });
});

describe('a table below the positions', () => {
  test.each(['Positions expiring this month', 'LOP'])('may repeat them under the title %s', async (title) => {
    expect(await outcomesOf(lines('Open Positions', ...HELD, '', title, ...HELD))).toEqual(['clear']);
    expect(await outcomesOf(lines('Open Positions', ...HELD, '', title, ...TRADED))).toEqual(['breach', 'clear']);
  });

  test.each([
    ['Stock Holdings', 'Account,Stock Code,Name,Quantity', 'A1,00700,Tencent,20000'],
    ['Working Orders', 'Account,Series,B/S,Qty', 'A1,HSIH7,B,2000'],
    ['未成交委託', 'Account,Series,B/S,Qty', 'A1,HSIH7,B,2000'],
    ['Limits', 'Product,Limit,Reporting Level', 'HSI,15000,500'],
  ])('is left out if it is of %s', async (...rows) => {
    expect(await check(lines(...HELD, '', ...rows))).toMatchObject({
      outcome: 'clear',
      codes: expect.arrayContaining(['skipped-section']),
    });
  });

  test.each(['Planned Roll', '斬倉記錄'])('may offset a breach under the title %s', async (title) => {
    const file = lines('Open Positions', HEADER, 'A1,HSI,F,2027-03,16000,0', title, HEADER, 'A1,HSI,F,2027-06,0,2000');
    expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
  });

  test.each([
    ['Positions at 16/12/2026', 'Positions at 15/12/2026'],
    ['持倉日期：2026年12月15日', '持倉日期：2026年12月16日'],
  ])('is refused if it is of another day: %s, %s', async (first, second) => {
    expect(await refusalOf(lines(first, ...HELD, second, ...HELD), { date: '2026-12-16' })).toContain('several-dates');
  });

  test('is named by the refusal, with the line that leaves it out', async () => {
    const file = lines(...HELD, '', 'Custody', 'Account,Stock Code,Quantity', 'A1,00700,20000');
    expect(await refusalOf(file)).toContain('FIRM,Custody,not-positions');
    expect(await check(file, answering('FIRM,Custody,not-positions'))).toMatchObject({ outcome: 'clear' });
  });
});

test.each([
  ['Adj', ['Client,Month,Adj', 'A1,HSI Jan,2000'], 'incomplete'],
  ['Marex', ['Ref,Instr,Bal', 'A1,HSI JAN27,2000'], 'incomplete'],
  ['Notes', ['A1 has another 2000 HSI Jan long booked manually'], 'incomplete'],
  ['House', ['Product,Dec-26,Mar-27', 'HSI,9000,9000'], 'incomplete'],
  ['Other Brokers', ['Client,Broker,HSI', 'A1,UBS,8000'], 'incomplete'],
  ['Costs', ['Ref,Instr,Fee', 'A1,HSI JAN27,2000'], 'clear'],
  ['By Product', ['Series,Long,Short', 'HSIH7,14000,0'], 'clear'],
])(
  'the worksheet %s, which may give an account more contracts, leaves the day as it should',
  async (name, rows, outcome) => {
    const book = workbook({ Positions: cellsOf(lines(...HELD)), [name]: cellsOf(lines(...rows)) });
    expect(await outcomesOf(book)).toEqual([outcome]);
  },
);

test('a legend gives no account a type', async () => {
  const held = lines(...HELD, 'A2,HSI,F,2027-03,9000,0');
  const book = workbook({ Positions: cellsOf(held), Legend: cellsOf(lines('Code,Meaning', 'L,Long', 'H,House')) });
  expect(await outcomesOf(book)).toEqual(['clear']);
});

test.each([
  [['28/F, Two IFC, 8 Finance Street, Central'], 'clear'],
  [['經手人：'], 'clear'],
  [['If this report is incomplete please contact IT'], 'clear'],
  [['如資料有誤或不完整，請即通知結算部'], 'clear'],
  [['If you need the options please wait: their export failed'], 'incomplete'],
  [['本日成交總張數：350'], 'clear'],
  [['未平倉總張數：350'], 'incomplete'],
  [['Applied filters: Qty is not 0'], 'clear'],
  [['Job FOPOS01 ended normally'], 'clear'],
  [['P.T.O.'], 'incomplete'],
  [['Notes'], 'clear'],
  [['A1 long 8000 HSI Jun via UBS', 'End of report'], 'incomplete'],
  [['即市持倉'], 'incomplete'],
  [['Product From: HSI To: HSI'], 'incomplete'],
  [['For and on behalf of', 'ABC Futures Limited'], 'clear'],
  [['Please find below the positions for today.'], 'clear'],
  [['OPS01 16/12/2026 18:30:11'], 'clear'],
  [['HSI closed at 26010 (+120)'], 'clear'],
  [['Job step 1 of 3 ended normally'], 'incomplete'],
  [['Correction: A1 long reads 16000', 'End of report'], 'incomplete'],
  [['A1 should be 16000', 'End of report'], 'incomplete'],
  [['核對無誤'], 'clear'],
  [['Tallied with DCASS'], 'clear'],
  [['Product: HSI', 'End of report'], 'incomplete'],
  [['Preliminary - before give-ups'], 'incomplete'],
  [['Excluding institutional desk'], 'incomplete'],
  [['Return code 0'], 'clear'],
  [['Return code 8'], 'incomplete'],
  [['Legend:', 'HSI,Hang Seng Index Futures'], 'clear'],
])('below the rows, %s leaves the day %s', async (footer, outcome) => {
  expect(await outcomesOf(lines(...HELD, '', ...footer))).toEqual([outcome]);
});

test('a row with no expiry is rejected, though its remark is Net Long', async () => {
  const file = lines(`${HEADER},Remark`, `${HELD[1]},`, 'A1,HSI,F,,2000,0,Net Long');
  expect((await check(file)).codes).toEqual(['bad-expiry']);
});

test.each([
  '7000 more held at UBS',
  '他行持倉7000張',
  'Corrected to 16000',
  'HKCC shows 16000',
  'Corrected to 16000 per client',
  'DCASS shows 16000 long',
  'Revised to 16000 contracts',
  '更正為16000張，待覆核',
  'another 5000 lots at UBS',
  'Corrected to 14000; also holds 8000 lots at UBS',
  '+2000 T+1',
])('the remark %s gives more contracts', async (remark) => {
  expect((await check(lines(`${HEADER},Remark`, `${HELD[1]},${remark}`))).codes).toEqual(['unexplained-line']);
});

test.each([
  'Corrected to 14000',
  'Amended to 24 Dec',
  'HKCC has 2 accounts',
  'Amended to 26000 call',
  'HKCC shows 0 difference',
  'Corrected to 26010 avg price',
  '+200 via Bloomberg',
])('the remark %s is harmless', async (remark) => {
  expect((await check(lines(`${HEADER},Remark`, `${HELD[1]},${remark}`))).codes).toEqual([]);
});

test('a row that has an address is no footer', async () => {
  const file = lines('Account,Address,Series,Qty', 'A1,"12/F Tower 1, Central",HSIH7,18000 lots');
  expect(await outcomesOf(file)).toEqual(['breach']);
});

test.each(['Day Trade', 'Give-up'])('Long and Short under the title %s may be positions', async (title) => {
  expect(await outcomesOf(lines('Positions', ...HELD, '', title, ...TRADED))).toEqual(['breach', 'clear']);
});
