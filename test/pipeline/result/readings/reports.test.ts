import { expect, test } from 'vitest';
import { check, lines, outcomesOf } from './check-text.ts';

const HEADER = 'Account,Series,Long,Short';
const ROWS = ['7101,HSIH7,9000,0', '7202,HSIH7,8000,0'];
const beside = (heading, ...cells) => [`${HEADER},${heading}`, ...ROWS.map((row, at) => `${row},${cells[at]}`)];
const statements = (titles) =>
  ROWS.flatMap((row) => [
    ...titles.map((title) => title.replace('#', row.slice(0, 4))),
    'Series,Long,Short',
    row.slice(5),
    '',
  ]);
const page = (number) => ['Sun Futures Limited', 'Gross Position Report', `Page ${number} of 2`, HEADER];

test.each([
  [[...page(1), '7303,HSIH7,5,0', ...page(2), ...ROWS]],
  [['Closed positions and expired options are not shown', HEADER, ...ROWS]],
  [['持倉報告（不包括窩輪及牛熊證）', 'Account,Series,Qty', '7101,HSIH7,9000', '7202,HSIH7,8000']],
  [[HEADER, ...ROWS, 'T,0000002,20261216,0000017000']],
  [[HEADER, ...ROWS, 'Regards', 'Peter Chan', 'Ext 2345']],
  [[HEADER, ...ROWS, '7303,HSIH7,0,30', 'Total,,17000,30', 'Net Total,,16970,']],
  [[HEADER, ...ROWS, '深圳分公司小計,,17000,0', '7303,HSIH7,5,0']],
  [[HEADER, ...ROWS, 'TRAILER,17000,0,2']],
  [['Account,Product,Type,Expiry,Long,Short', '7101,HSI,F,2027-03,9000,0', '7202,HSI,F,2027-03,8000,0', 'T,2,17000,0']],
  [[HEADER, ...ROWS, '', 'Limit Utilisation', 'Account,Product,Net Delta,Limit,Used', '7101,HSI,9000,15000,60%']],
  [[...beside('Total', 9000, 8000), '7303,HSIH7,20,5,25']],
  [[...beside('Price', 26010, 26020), ',Average Long,,,26015']],
  [[...beside('Action', 'File LOP', 'File LOP'), '7303,HSIH7,5,0,None']],
  [[...beside('Bank Name', 'HSBC', 'HSBC'), '7303,HSIH7,5,0,BOC']],
  [beside('Remarks', 'Closed 200 today', '')],
  [beside('Remarks', 'Pending LOP filing', '')],
  [beside('Remarks', 'Not related to 7202', '')],
  [beside('Strategy', 'CBBC hedge', 'Arb')],
  [statements(['Account: #,Broker: ABC Futures Ltd'])],
  [statements(['Account: # (Trust Account)'])],
  [beside('Remarks', '+852 2345 6789 (after hours)', '')],
  [beside('Remarks', 'Owned by family trust', 'Owned by family trust')],
  [beside('Net Long,Net Short', '9000,0', '8000,0')],
  [beside('Broker Qty,Difference', '9000,0', '8000,0')],
  [beside('Account Type', '個人客戶', '公司客戶')],
  [[...beside('GL Account', 210300, 210300), '7303,HSIH7,5,0,210400']],
  [
    [
      HEADER,
      ...ROWS,
      'Total,,17000,0',
      'Previous day total,,11000,0',
      'Per DCASS,,17000,0',
      'Exchange Rates',
      'USD,7.78',
    ],
  ],
  [[HEADER, ...ROWS, '', 'Reviewed and found in order.']],
  [['Client Code,Client,Series,Long,Short', '7101,Chan Tai Man,HSIH7,9000,0', '7202,Lee Mei,HSIH7,8000,0']],
  [['Account,Product,Contract,Expiry,Qty', '7101,Futures,HSI,202703,9000', '7202,Futures,HSI,202703,8000']],
  [
    [
      'Account,Product,Product Code,Type,Contract Month,Expiry Date,Qty',
      '7101,Hang Seng Index Futures,HSI,F,202703,2027-03-30,9000',
      '7202,Hang Seng Index Futures,HSI,F,202703,2027-03-30,8000',
    ],
  ],
  [statements(['ABC Futures Ltd', 'ABC期貨有限公司', 'Open Positions', 'Account: #'])],
  [['Account,Series,Qty,Closed', '7101,HSIH7,9000,N', '7202,HSIH7,8000,N']],
  [['Account,Series,Qty,Last,Open Interest', '7101,HSIH7,9000,26100,128400', '7202,HSIH7,8000,26100,128400']],
])('an ordinary report is clear: %j', async (file) => {
  expect(await check(lines(...file))).toMatchObject({ outcome: 'clear', toFile: ['7101 9000/0', '7202 8000/0'] });
});

test.each([
  'Export failed with no data',
  'Note: Query timed out with no response',
  'Note: Excluding overseas clients',
  'Note: Stock options and OTC options not included',
  'Filter: Exchange = SEHK',
  'Only HSI accounts reviewed so far',
  'Thanks\nPS night session is not in this file yet',
  'HKCC link disconnected',
  'Includes futures only',
  'Thanks\nPS A1 another 7000 HSIZ6 tomorrow',
  'T,2,19100,0',
  'Per DCASS,,19100,0',
])('the last line “%s” makes the day incomplete', async (last) => {
  expect((await check(lines(HEADER, ...ROWS, last))).outcome).toBe('incomplete');
});

const NAMED = [`${HEADER},Name,Remarks`, `${ROWS[0]},Golden Dragon Ltd,`, `${ROWS[1]},Silver Phoenix Ltd,`];

test.each([
  [[...NAMED, 'Note: Golden Dragon Ltd and Silver Phoenix Ltd are under common control']],
  [NAMED.with(2, `${NAMED[2]}Aggregate with Golden Dragon`)],
  [beside('Client Name,Remarks', '金龍投資有限公司,', '銀鳳有限公司,與金龍投資合併計算')],
  [['Consolidated Statement - Golden Dragon Ltd', HEADER, ...ROWS]],
  [[HEADER, ...ROWS, 'Total for Golden Dragon Ltd,,17000,0', 'Grand Total,,17000,0']],
  [beside('Remarks', '', 'Same owner as 7101; not related to 7303')],
  [statements(['Account: #,Name: Orchid Capital Ltd'])],
  [statements(['Account: # - Orchid Capital Ltd'])],
  [
    [
      ...statements(['ABC Futures Ltd', 'Open Positions', 'Orchid Capital Ltd', 'Account: #']),
      'Lee Mei',
      'Account: 7303',
      'HSIH7,5,0',
    ],
  ],
  [['Orchid Capital Ltd - Consolidated Statement', HEADER, ...ROWS]],
  [['Firm Inventory', HEADER, ...ROWS]],
  [beside('Limit Aggregation ID', 'L1', 'L1')],
  [['ABC Futures Ltd', 'Account: 7100', 'Portfolio,Series,Long,Short', 'P1,HSIH7,9000,0', 'P2,HSIH7,8000,0']],
  [beside('Remarks', '', 'Not aggregated yet - same owner as 7101')],
  [beside('Ledger', 'House', 'House')],
  [beside('P/A', 'P', 'P')],
  [beside('Remarks', 'Beneficial owner: Chan Tai Man', 'Beneficial owner: Chan Tai Man')],
  [beside('Remarks', '', 'Same client as above')],
  [beside('Client Name', 'Orchid Sec Ltd', 'Orchid Securities Ltd')],
  [['Client Code,Client,Series,Long,Short', '7101,Chan Tai Man,HSIH7,9000,0', '7202,Chan Tai Man,HSIH7,8000,0']],
  [beside('Name', 'House - Index Arb', 'House - Delta One')],
  [beside('Ultimate Holding Co', 'Dragon Holdings Ltd', 'Dragon Holdings Ltd')],
  [beside('Client Name', 'Orion Securities (International)', 'Orion Securities (International) Limited')],
  [beside('Client Name', '東方證券(國際)', '東方證券(國際)有限公司')],
])('two accounts may be counted together: %j', async (file) => {
  expect(await outcomesOf(lines(...file))).toEqual(['clear', 'breach']);
});

const TERMS = 'Account,Underlying,Type,Expiry,Strike,Long,Short,Delta';
const [FUTURES, PUTS] = ['A1,HSI,F,2027-03,,17000,0,1', 'A1,HSI,P,2027-03,26000,10000,0,-0.5'];

test.each([
  [['Futures', TERMS, FUTURES, '', 'Index Options / OTC', TERMS, PUTS]],
  [['Futures', TERMS, FUTURES, '', 'Closed Futures and OTC Options', TERMS, PUTS]],
  [[`${TERMS},Security Type`, `${FUTURES},Future`, `${PUTS},OTC Option`]],
  [['Futures', TERMS, '7303,HSI,F,2027-03,,5,0,1', '', 'Futures and Warrants', TERMS, FUTURES]],
  [['Futures', TERMS, '7303,HSI,F,2027-03,,5,0,1', '', 'Futures & OTC Options', TERMS, FUTURES]],
])('only listed contracts count, and all of them do: %j', async (file) => {
  expect((await check(lines(...file))).checks).toEqual(['A1 breach 17000']);
});

test('rows with another number for their kind may not be positions', async () => {
  const file = lines(`${HEADER},Record Type`, 'A1,HSIH7,16000,0,100', 'A1,HSIH7,0,3000,200');
  expect(await outcomesOf(file)).toContain('breach');
});

test('a list of the top positions is no certain breach', async () => {
  const files = { 'columns.csv': lines('participant,heading,column', 'FIRM,Top 10 Positions,ignore') };
  const { checks } = await check(lines(HEADER, ...ROWS, '', 'Top 10 Positions', HEADER, ROWS[0]), { files });
  expect(checks).toEqual(['7101 unknown 18000']);
});

test.each([
  [
    ['Futures', TERMS, FUTURES, '', 'Derivative Warrants', TERMS, PUTS],
    ['clear', 'breach'],
  ],
  [
    ['Futures', HEADER, '7101,HSIH7,9000,0', '', 'CBBC', HEADER, '7101,HSIM7,8000,0'],
    ['breach', 'clear'],
  ],
  [
    [`${HEADER},Remarks`, 'A1,HSIH7,17000,0,', 'A1,HSIM7,0,5000,Closed 5000 today'],
    ['clear', 'breach'],
  ],
])('some rows may or may not count: %j', async (file, outcomes) => {
  expect(await outcomesOf(lines(...file))).toEqual(outcomes);
});

test('a total in the participant’s own name names no holder', async () => {
  const files = { 'participants.csv': lines('participant,name_en', 'FIRM,Harbour Securities Limited') };
  const file = lines(HEADER, ...ROWS, 'Total for Harbour Securities Ltd,,17000,0');
  expect(await outcomesOf(file, { files })).toEqual(['clear']);
});

test.each([
  [
    ['Account,Product Code,Product,Type,Expiry,Qty', 'A1,HSI,HSI,F,2027-03,17000', 'A1,HSI,MHI,F,2027-03,-5000'],
    'bad-series',
  ],
  [
    ['Account,Product Code,Product,Type,Expiry,Qty', 'A1,HSI,HSI,F,2027-03,17000', 'A1,HSI,HHI,F,2027-03,-5000'],
    'bad-series',
  ],
  [beside('Remarks', '+7000 AHT not yet booked', ''), 'unexplained-line'],
  [[`${HEADER},Delta`, 'A1,HSIH7,14000,0,', 'A1,HSI26000C7,10,0,0.5', 'A1,MHI26000C7,12000,0,0.1'], 'two-readings'],
])('is not clear: %j', async (file, code) => {
  expect(await check(lines(...file))).toMatchObject({ complete: false, codes: [code] });
});

test('covered calls that are part of the short position raise no doubt', async () => {
  const file = lines(`${HEADER},Covered,Uncovered`, 'A1,TCH600.00C7,0,900,600,300');
  expect(await check(file)).toMatchObject({ outcome: 'clear', toFile: [] });
});

test('an expiry date beside a contract month shows that a weekly has expired', async () => {
  const header = 'Account,Product,Type,Contract Month,Expiry Date,Strike,Qty';
  const { rows } = await check(lines(header, 'A1,HSI,P,202612,2026-12-11,26000,5', 'A1,HSI,F,202612,2026-12-30,,5'));
  expect(rows).toMatchObject({ counted: 1, expired: 1 });
});

test('an account that goes on to another page is one holder', async () => {
  const [first, second] = ['Account: 7101,Name: Chan Tai Man', 'Account: 7101 (continued)'];
  const file = lines(first, 'Series,Long,Short', 'HSIH7,9000,0', second, 'Series,Long,Short', 'HSIM7,8000,0');
  expect(await outcomesOf(file)).toEqual(['breach']);
});

test('a difference far down a reconciliation is doubted', async () => {
  const rows = [...Array(60).fill('7303,HSIH7,1,0,1,0,0'), '7101,HSIH7,9000,0,17000,0,8000'];
  expect((await check(lines(`${HEADER},DCASS Long,DCASS Short,Diff`, ...rows))).codes).toContain('two-readings');
});
