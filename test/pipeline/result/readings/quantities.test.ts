import { describe, expect, test } from 'vitest';
import { answering, check, lines, outcomesOf } from './check-text.ts';

const ASKED = ['clear', 'breach'];
const BREACH = { checks: ['A1 breach 16000'], complete: true };

test.each([
  ['Side,Available Qty,Frozen Qty', 'Long,9000,7000'],
  ['Side,Available Qty,Frozen Qty', 'Short,9000,7000'],
  ['方向,可用持仓,冻结持仓', '卖,9000,7000'],
  ['Note,Settled Qty,Unsettled Qty', ',-9000,-7000'],
])('the contracts that are not free are open too: %s, %s', async (headings, cells) => {
  const file = lines(`Account,Series,${headings}`, `A1,HSIH7,${cells}`);
  expect(await outcomesOf(file, answering(`FIRM,${headings.split(',')[1]},quantity`))).toEqual(ASKED);
});

test.each([
  ['Unconfirmed Qty', '7000', ASKED],
  ['Pending Qty', '7000', ASKED],
  ['Unsigned Qty', '9000', ['clear']],
  ['Remarks', 'Matched 90 lots with DCASS', ['clear']],
  ['Remarks', '+7000 late fill', ['incomplete']],
  ['Remarks', 'excl. 7000 give-in', ['incomplete']],
  ['Remarks', 'Wrong - should be 16000', ['incomplete']],
  ['Frozen Qty', '7000', ['clear']],
  ['Unfilled Qty', '7000', ['clear']],
  ['Remarks', '+7000 at UBS', ['incomplete']],
  ['Remarks', 'Bought 70 lots at HKFE', ['clear']],
])('%s of %s beside the position gives %s', async (heading, cell, outcomes) => {
  expect(await outcomesOf(lines(`Account,Series,Long,Short,${heading}`, `A1,HSIH7,9000,0,${cell}`))).toEqual(outcomes);
});

describe('a second column that agrees with the position in the first rows', () => {
  const fileOf = (headings, usual, last) =>
    lines(
      `Account,Series,${headings}`,
      ...Array.from({ length: 300 }, (_, at) => `K${at},HSIH7,${usual}`),
      `A1,HSIH7,${last}`,
    );

  test.each([
    ['Position,Adjusted Position', '5,5', '9000,16000', '9000,9000'],
    ['Long,Short,Net Long,Net Short', '5,0,5,0', '9000,0,16000,0', '9000,100,8900,0'],
    ['Long,Short,DCASS Long,DCASS Short', '5,0,5,0', '9000,0,16000,0', '9000,100,9000,100'],
  ])('is a doubt only if a later row differs: %s', async (headings, usual, differing, agreeing) => {
    expect((await check(fileOf(headings, usual, differing))).codes).toContain('two-readings');
    expect(await outcomesOf(fileOf(headings, usual, agreeing))).toEqual(['clear']);
  });
});

test.each([
  ['Account,Series,Total Long,Total Short', 'A1,HSIH7,17000,1000'],
  ['Account,Series,Open Buy,Open Sell', 'A1,HSIH7,17000,1000'],
  ['Account,Series,Net', 'A1,HSIH7,-16000@26005.5'],
  ['Account,Product,Type,Month,Year,Long,Short', 'A1,HSI,F,3,27,16000,0'],
  ['Account,Product,Type,Month,Yr,Long,Short', 'A1,HSI,F,3.0,２０２７,16000,0'],
])('%s is read with no set-up', async (header, row) => {
  expect(await check(lines(header, row))).toMatchObject(BREACH);
});

test('Total Long beside Long may be the position', async () => {
  const file = lines('Account,Series,Long,Short,Total Long,Total Short', 'A1,HSIH7,14000,0,16000,0');
  expect((await check(file)).codes).toContain('two-readings');
});

test('Open Buy and Open Sell are not read beside a position', async () => {
  expect(await check(lines('Account,Series,Position,Open Buy,Open Sell', 'A1,HSIH7,16000,5,0'))).toMatchObject(BREACH);
});

test.each([
  ['FX: USD 7.78 CNH 1.09', 'clear'],
  ['Next LTD: 30/12/2026', 'clear'],
  ['Settlement: HSI 26010 HHI 9100', 'clear'],
  ['Ver 3.2.1', 'clear'],
  ['Date:,17/12/2026,Date:,17/12/2026', 'clear'],
  ['"Unit 2301, 23/F, Tower 2, Harbour Centre, 89 Queensway, Hong Kong"', 'clear'],
  ['Continued...', 'incomplete'],
  ['File 1 of 2', 'incomplete'],
  ['Ledger Balance,7550000', 'clear'],
  ['Total floating P/L,,,7550', 'clear'],
  ['Margin,,9000,0', 'incomplete'],
  ['夜市交易計入下一交易日', 'clear'],
  ['上日合計,,700,240', 'clear'],
  ['Total HSI delta,,650,', 'clear'],
  ['共 1 條記錄，第 1/1 頁', 'clear'],
  ['HSI close 26105  HHI close 9120', 'clear'],
  ['轉下頁,,9000,0', 'incomplete'],
  ['Net: 9,000', 'clear'],
  ['Selection: Account From 00000 To ZZZZZ', 'clear'],
  ['Date is 16/12/2026', 'clear'],
  ['A1001 HSIZ6 9000@26000', 'incomplete'],
  ['Orion Ltd: HSI Dec-26 9000', 'incomplete'],
  ['Last good date is 14/12/2026', 'incomplete'],
  ['Reviewed accounts only', 'incomplete'],
  ['A1001 HSI Dec-26 L9000 26010.5', 'incomplete'],
  ['A1001: 9,000', 'incomplete'],
  ['Closing: A1001 HSI Dec-26 9000', 'incomplete'],
  ['Reviewed - unfinished', 'incomplete'],
  ['部分戶口未處理完', 'incomplete'],
  ['USD/HKD 7.7850  CNH/HKD 1.0921', 'clear'],
  ['已包括T+1時段成交', 'clear'],
  ['Late: A1 HSI Mar27 9000', 'incomplete'],
  ['Closing: A1 HSI Mar27 long 9000', 'incomplete'],
  ['A1 HSI Mar27 9000 26010.5', 'incomplete'],
])('the last line “%s” leaves the day %s', async (line, outcome) => {
  expect(await outcomesOf(lines('Account,Series,Long,Short', 'A1,HSIH7,9000,0', line))).toEqual([outcome]);
});

test.each([
  ['B/F', 'New', 'New'],
  ['Overnight', 'Day', 'Overnight'],
])('%s and %s contracts are not lost when %s is mapped', async (old, added, mapped) => {
  const file = lines(`Account,Series,${old} Long,${old} Short,${added} Long,${added} Short`, 'A1,HSIH7,14000,0,2000,0');
  const own = answering(`FIRM,${mapped} Long,long`, `FIRM,${mapped} Short,short`);
  const { problems } = await check(file, own);
  expect(problems.map(({ message }) => message.en).join()).toContain('A1 has 16,000');
});

test('a description of a written option may be its only side', async () => {
  const rows = ['A1,HSI,C,2027-03,26000,16000,0.5,Bull call', 'A1,HSI,P,2027-03,26000,16000,0.5,Cash-secured put'];
  expect(await outcomesOf(lines('Account,Product,Type,Expiry,Strike,Qty,Delta,Description', ...rows))).toEqual(ASKED);
});

test.each([
  [['轉下頁,,9000,0', '承上頁,,9000,0', 'A2,HSIH7,8000,0', '總計,,17000,0']],
  [['C/F,,9000,0', 'B/F,,9000,0', 'A2,HSIH7,8000,0', 'Total,,17000,0']],
  [['A2,HSIH7,8000,0', 'G.Total,HSIH7,17000,0']],
  [['A2,HSIH7,8000,0', '全部客戶,HSIH7,17000,0']],
])('these totals are no positions: %s', async (rows) => {
  expect(await outcomesOf(lines('Account,Series,Long,Short', 'A1,HSIH7,9000,0', ...rows))).toEqual(['clear']);
});

test.each([
  ['B/F', 'C/F'],
  ['SOD', 'EOD'],
  ['上日', '期末'],
])('%s and %s may each span a Long and a Short', async (opening, closing) => {
  const file = lines(`Account,Series,${opening},,${closing},`, ',,Long,Short,Long,Short', 'A1,HSIH7,0,14000,0,16000');
  expect(await check(file)).toMatchObject(BREACH);
});

test('a lone long column never takes the place of the short one', async () => {
  const file = lines('Account,Series,Long,Short,DCASS Long', 'A1,HSIH7,0,16000,0', 'A2,HSIH7,600,0,600');
  expect(await check(file)).toMatchObject(BREACH);
});

test('a signed adjustment keeps its sign on a short row', async () => {
  const file = lines('Account,Series,Side,Qty,Adjustment', 'A1,HSIH7,L,15000,0', 'A1,HSIM7,S,1000,2000');
  expect(await check(file, answering('FIRM,Adjustment,extra_quantity'))).toMatchObject(BREACH);
});

test.each([
  ['External', 0, ASKED],
  ['他行持倉', '', ASKED],
  ['Open Interest', 7000, ['clear']],
])('a count under %s, which another row gives as “%s”, comes to %s', async (heading, other, outcomes) => {
  const file = lines(`Account,Series,Long,Short,${heading}`, 'A1,HSIH7,9000,0,7000', `A2,HSIH7,20,0,${other}`);
  expect(await outcomesOf(file)).toEqual(outcomes);
});

test('a total of open interest may add the two sides', async () => {
  const file = lines('Account,Series,Long,Short', 'A1,HSIH7,17000,1000', 'Total open interest,,18000,');
  expect(await check(file)).toMatchObject(BREACH);
});

test('a quantity that disagrees with Long and Short may be the opening position', async () => {
  const file = lines('Account,Series,Qty,LongQty,ShortQty', 'A1,HSIH7,15000,1000,0');
  expect((await check(file)).problems[0].message.en).toContain('map its column to “opening”');
  expect(await check(file, answering('FIRM,Qty,opening'))).toMatchObject(BREACH);
});

test.each([
  ['Account,Series,B/F,,Today,,C/F,', ',,Long,Short,Buy,Sell,Long,Short', 'A1,HSIH7,14000,0,2000,0,16000,0'],
  ['Account,Series,Long,,Short,', ',,Qty,Avg Price,Qty,Avg Price', 'A1,HSIH7,16000,26000,0,0'],
])('%s is the upper row of a header', async (...rows) => {
  expect(await check(lines(...rows))).toMatchObject(BREACH);
});

test('a premium that was received may be the only side', async () => {
  const rows = ['A1,HSI26000C7,16000,0.5,Paid', 'A1,HSI26000O7,16000,0.5,Received'];
  expect(await outcomesOf(lines('Account,Series,Qty,Delta,Premium', ...rows))).toEqual(ASKED);
});

test.each([
  ['Account,Series,Side,Qty,AHT Qty', 'A1,HSIH7,S,9000,7000'],
  ['Short Positions', 'Account,Series,Qty,Pending', 'A1,HSIH7,9000,7000'],
])('more contracts are added to the side that their row has: %s', async (...rows) => {
  const { problems } = await check(lines(...rows));
  const answer = problems[0].answers.flat().find(({ line }) => line.endsWith('extra_quantity: side'));
  expect(await check(lines(...rows), answering(answer.line))).toMatchObject(BREACH);
});

test('a price on some rows is no count of contracts', async () => {
  expect(await outcomesOf(lines('Account,Series,Long,Short,Target', 'A1,HSIH7,10,0,27000', 'A2,HSIH7,5,0,'))).toEqual([
    'clear',
  ]);
});

test('Exp Mth wins over Contract Date', async () => {
  const file = lines('Account,Product,Type,Contract Date,Exp Mth,Long,Short', 'A1,HSI,F,2026-11-20,2027-03,16000,0');
  expect(await check(file)).toMatchObject(BREACH);
});

test('Long Avg and Short Avg may be all that shows the side', async () => {
  const rows = ['A1,HSIH7,14000,26000,,1', 'A1,HSI26000O7,4000,,500,0.5'];
  expect(await outcomesOf(lines('Account,Series,Qty,Long Avg,Short Avg,Delta', ...rows))).toEqual(ASKED);
});

test('T+1 in a Chinese title is no count of rows', async () => {
  const file = lines('未平倉合約報表（包括T+1時段）', 'Account,Series,Long,Short', 'A1,HSIH7,16000,0', 'A2,HSIH7,6,0');
  expect(await check(file)).toMatchObject(BREACH);
});

test.each([
  ['Include', 'Y', 'N', ASKED],
  ['Order Status', 'Filled', 'Working', ASKED],
  ['KYC', 'Complete', 'Pending', ['clear']],
])('a row whose %s is not %s but %s gives %s', async (heading, usual, other, outcomes) => {
  const file = lines(`Account,Series,Long,Short,${heading}`, `A1,HSIH7,17000,0,${usual}`, `A1,HSIF7,0,5000,${other}`);
  expect(await outcomesOf(file)).toEqual(outcomes);
});

test('權利 and 義務 are the sides of an option', async () => {
  const rows = ['A1,HSI26000C7,16000,權利,0.5', 'A1,HSI26000O7,16000,義務,0.5'];
  expect(await check(lines('Account,Series,Qty,持倉類型,Delta', ...rows))).toMatchObject(BREACH);
});

test.each([
  ['Block', 'Y', 'N'],
  ['Block', 'B01', 'B02'],
  ['市場未平倉合約', 118250, 118250],
  ['Credit Line', 5000000, 200000],
  ['落盤渠道', '網上', '電話'],
  ['交易席位', 8801, 8802],
  ['Of which AHT', 20, 0],
])('%s may differ between one account’s lots', async (heading, first, second) => {
  const file = lines(`Account,Series,Qty,${heading}`, `A1,HSIH7,320,${first}`, `A1,HSIH7,300,${second}`);
  expect(await outcomesOf(file)).toEqual(['clear']);
});

test('Trade Date Qty may be the position', async () => {
  const file = lines('Account,Series,Qty,Trade Date Qty', 'A1,HSIH7,14000,16000');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['16,500,0', ['ragged-row']],
  ['0,16,500', ['ragged-row']],
  ['16,500,hedge', []],
  ['16,500,20261216', []],
])('%s under Long, Short and Remarks raises %s', async (cells, codes) => {
  const file = lines('Account,Series,Long,Short,Remarks', `A1,HSIH7,${cells}`, 'A2,HSIH7,5,0,');
  expect((await check(file)).codes).toEqual(codes);
});

test('P and T under Block may be a position and a trade', async () => {
  const file = lines('Account,Series,Qty,Block', 'A1,HSIH7,16000,P', 'A1,HSIH7,-3000,T');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test('O/S Lots may be the closing position, and is no short', async () => {
  const file = lines('Account,Series,B/F,Long,Short,O/S Lots', 'A1,HSIH7,14900,300,0,15200', 'A2,HSIH7,20,5,10,15');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test('a mini with a multiplier of 50 may be a standard contract', async () => {
  const file = lines('Account,Product,Type,Expiry,Qty,Multiplier', 'A1,MHI,F,2027-03,16000,50');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['Account,Series,Buy,Sell,Close', 'A1,HSIH7,20,10,16000', 'A2,HSIH7,5,0,35'],
  ['Account,Series,Qty,Total', 'A1,HSIH7,200,16000', 'A1,HSIH7,300,16000'],
  ['Account,Series,Qty,Block Account', 'A1,HSIH7,9000,M7001', 'A2,HSIH7,8000,M7001', 'A3,HSIH7,1,M7002'],
  ['戶口,合約,買入,賣出,今倉', 'A1,HSIH7,200,50,16000'],
  ['Account,Series,Buy,Sell,Notional Qty', 'A1,HSIH7,200,50,16000'],
  ['Account,Series,Position,Position After', 'A1,HSIH7,14000,16000', 'A2,HSIH7,80,90'],
  ['Account,Series,Qty,Total Contracts', 'A1,HSIH7,14000,16000', 'A2,HSIH7,80,90'],
  ['Account,Series,Qty,Category', 'A1,HSIH7,9000,H', 'A2,HSIH7,9000,H', 'A3,HSIH7,-9,C'],
  ['Account,Series,Position,Position (T)', 'A1,HSIH7,14000,16000'],
  ['Account,Series,Long,Short,Closed', 'A1,HSIH7,16000,0,N', 'A1,HSIM7,0,3000,Y'],
  [
    'Account,Product,Type,Expiry,Strike,Qty,Delta,Last Trading Day',
    'A1,HSI,F,2026-12,,16000,1,2026-12-30',
    'A1,HSI,C,2026-12,26000,-4000,0.5,2026-12-11',
  ],
])('the last column of %s may show a breach', async (...rows) => {
  expect(await outcomesOf(lines(...rows))).toEqual(['clear', 'breach']);
});

test.each(['Lvl', 'Close', 'Open Interest'])('%s is no position if each series has one figure', async (heading) => {
  const file = lines(`Account,Series,Qty,${heading}`, 'A1,HSIH7,20,26150', 'A2,HSIH7,5,26150');
  expect(await outcomesOf(file)).toEqual(['clear']);
});

test.each(['AAPL', 'ESH7'])('%s is left out in US dollars, and not in Hong Kong dollars', async (name) => {
  const file = (currency) => lines('Account,Symbol,Qty,Currency', 'A1,HSIH7,16,HKD', `A1,${name},100,${currency}`);
  expect([(await check(file('USD'))).codes, (await check(file('HKD'))).codes]).toEqual([
    ['not-hong-kong'],
    ['unknown-product'],
  ]);
});

test.each([
  ['Account,Financial Instrument Description,Position', 'A1,HSIH7,16000'],
  ['Account,Symbol,Financial Instrument Description,Position', 'A1,HSIH7,Hang Seng Index,16000'],
])('%s gives the series', async (...rows) => {
  expect(await check(lines(...rows))).toMatchObject(BREACH);
});
