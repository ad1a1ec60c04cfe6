import { describe, expect, test } from 'vitest';
import { cellsOf, workbook, workbookParts, zip } from '../../../ingest/writers.ts';
import { check, lines, outcomesOf } from './check-text.ts';

const ASKED = ['clear', 'breach'];
const HEADER = 'Account,Series,Long,Short';
const ROWS = ['C101,HSIH7,9000,0', 'C205,HSIH7,8000,0', 'C309,HSIH7,20,0'];
const POSITIONS = [HEADER, ...ROWS];
const beside = (heading, ...cells) =>
  lines(`${HEADER},${heading}`, ...ROWS.map((row, at) => `${row},${cells[at] ?? ''}`));
const bookOf = (sheets) =>
  workbook(Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, cellsOf(lines(...rows))])));

describe('a title with no label', () => {
  test.each([
    [['All accounts belong to Heron Capital Ltd']],
    [['Sub-accounts of Wong Siu Ming']],
    [['蒼鷺投資有限公司 各子戶口持倉']],
    [['ABC Futures Ltd', 'Daily Statement', 'MS WONG SIU MING', 'FLAT A 12/F TOWER 2']],
    [['ABC Futures Ltd', 'Heron Capital Ltd']],
    [['Heron Asia Fund - Open Positions']],
  ])('may name the client: %s', async (titles) => {
    expect(await outcomesOf(lines(...titles, ...POSITIONS))).toEqual(ASKED);
  });

  test.each([
    [['Harbour Capital Ltd', '海港資本有限公司']],
    [['Harbour Capital Ltd', 'HKFE Clearing Corporation Limited']],
    [['Client accounts of ABC Futures Ltd']],
    [['Client Positions']],
    [['Client Exposure']],
    [['Client Large Open Positions']],
    [['Position File 16/12/2026']],
    [['Client: ALL   AE: ALL']],
    [['Only accounts with open positions are listed']],
    [['Selection: Account From 0 To ZZZZZZ']],
    [['Prepared by Wong Siu Ming']],
  ])('names no client: %s', async (titles) => {
    expect(await outcomesOf(lines(...titles, ...POSITIONS))).toEqual(['clear']);
  });

  test('does not question a breach that stands without it', async () => {
    const file = lines('ABC Futures Ltd', 'MS WONG SIU MING', HEADER, 'C101,HSIH7,16000,0', 'C205,HSIH7,0,8000');
    expect(await check(file)).toMatchObject({ checks: ['C101 breach 16000'], complete: true });
  });
});

test.each([
  ['黃小明', ASKED],
  ['Client Heron', ASKED],
  ['Client Positions', ['clear']],
  ['客戶持倉', ['clear']],
])('a worksheet named %s gives %s', async (name, outcomes) => {
  expect(await outcomesOf(bookOf({ [name]: POSITIONS }))).toEqual(outcomes);
});

test.each([
  ['Links', ['Account,Aggregate With', 'C205,C101'], ASKED],
  ['關連戶口', ['主戶口,子戶口', 'C101,C205'], ASKED],
  ['Related Accounts', ['Account', 'C101', 'C205'], ASKED],
  [
    'Long list',
    ['Account,Linked', ...Array.from({ length: 300 }, (_, at) => `C309,${at ? 'X1' : 'C101'}`), 'C101,C205'],
    ASKED,
  ],
  ['Watch List', ['Account', 'C101', 'C205'], ['clear']],
  ['Transfers Out', ['From,To,Ref', 'C101,C205,Done'], ['clear']],
])('a second worksheet, %s, may link accounts', async (name, rows, outcomes) => {
  expect(await outcomesOf(bookOf({ Positions: POSITIONS, [name]: rows }))).toEqual(outcomes);
});

test.each([
  ['Amy: Same client as C101', ASKED],
  ['Amy: same client as above', ASKED],
  ['Amy: checked C205', ['clear']],
])('the comment “%s” on the second account gives %s', async (comment, outcomes) => {
  const book = zip({
    ...workbookParts({ Positions: cellsOf(lines(...POSITIONS)) }),
    'xl/worksheets/_rels/sheet0.xml.rels':
      '<Relationships><Relationship Id="c" Type="x/comments" Target="../comments1.xml"/></Relationships>',
    'xl/comments1.xml': `<comments><commentList><comment ref="A3"><text><t>${comment}</t></text></comment></commentList></comments>`,
  });
  expect(await outcomesOf(book)).toEqual(outcomes);
});

test.each([
  ['Remarks', ['', '同一客戶'], ASKED],
  ['Remarks', ['', 'Sub a/c of 101'], ASKED],
  ['Remarks', ['', 'same BO as above'], ASKED],
  ['Remarks', ['', 'Aggregate with above'], ASKED],
  ['Client Name,Remarks', ['Wong Siu Ming,', ',Wong Siu Ming 2nd a/c', ','], ASKED],
  ['Name', ['Wong Siu Ming', 'Wong Siu Ming / Lee Mei Ling (Joint)'], ASKED],
  ['Client Name', ['黃小明', '黃小明及李美玲', '陳大文'], ASKED],
  ['Name', ['ABC Futures Ltd - House', 'ABC Futures Error A/C'], ASKED],
  ['Client Name', ['Golden Peak Investments Limited', 'GOLDEN PEAK INVESTMENTS LIMITE', 'Lee Ka Ho'], ASKED],
  ['Client Name', ['黃小明', '黃小明 期權戶', '陳大文'], ASKED],
  ['Legal Entity', ['Heron Fund Ltd', 'Heron Fund Ltd', 'Heron Fund Ltd'], ASKED],
  ['Name,Remarks', ['Wong Siu Ming,', 'Heron Ltd,BO: Wong Siu Ming', ','], ASKED],
  ['Name,Operated By', ['Wong Siu Ming,', 'Heron Ltd,Wong Siu Ming', ','], ASKED],
  ['Name,Remarks', ['Wong Siu Ming,', 'Heron Ltd,Introduced by Wong Siu Ming', ','], ['clear']],
  ['Margin Master', ['', 'C101'], ASKED],
  ['Master Agreement', ['FUT2020', 'FUT2020', 'FUT2023'], ['clear']],
  ['Client Name', ['Heron Macro Fund', 'Lark Trustee a/c Heron Macro Fund', 'Lee Ka Ho'], ASKED],
  ['Client Name', ['黃小明A', '黃小明B', '陳大文'], ASKED],
  ['Client Name', ['House Account', 'Own Account', 'Lee Ka Ho'], ASKED],
  ['Aggregate With', ['205', '101'], ASKED],
  ['Margin Master A/C', ['C101', 'C101'], ASKED],
  ['客户组', ['普通组', '普通组', 'VIP组'], ['clear']],
  ['Email', ['a@example.com', 'A@example.com', 'b@example.com'], ASKED],
  ['Address', ['8 Heron Road', '8 Heron Road', '9 Lark Road'], ASKED],
  ['Address', ['Hong Kong', 'Hong Kong', 'Macau'], ['clear']],
  ['Client Agreement No', ['CA1001', 'CA1001', 'CA1002'], ASKED],
  ['聯絡電話', ['91234567', '91234567', '61234567'], ASKED],
  ['Email', ['a@example.com', 'c@example.com', 'b@example.com'], ['clear']],
  ['Email', ['N/A', 'N/A', 'b@example.com'], ['clear']],
  ['AE Email', ['a@example.com', 'a@example.com', 'b@example.com'], ['clear']],
])('%s with %s gives %s', async (heading, cells, outcomes) => {
  expect(await outcomesOf(beside(heading, ...cells))).toEqual(outcomes);
});

test.each([
  ['黃小明1', '黃小明2', ASKED],
  ['80123', 'M80123', ASKED],
  ['C1001', 'C1001(T+1)', ASKED],
  ['C1001', "'C1001", ASKED],
  ['C1001', 'C-1001', ASKED],
  ['PROP', 'MM', ASKED],
  ['HOUSE', 'HEDGE', ASKED],
  ['1001FUT', '1001OPT', ASKED],
  ['1001', '1001(2)', ASKED],
  ['C80123', 'M80123', ASKED],
  ['A80123', 'B80123', ['clear']],
  ['客戶組1', '客戶組2', ['clear']],
  ['Index Arb', 'Vol Desk', ASKED],
])('the accounts %s and %s give %s', async (first, second, outcomes) => {
  expect(await outcomesOf(lines(HEADER, `${first},HSIH7,9000,0`, `${second},HSIH7,8000,0`))).toEqual(outcomes);
});

test.each([
  ['Margin Basis', 'Gross', 'Net'],
  ['Name', 'ABC Futures Ltd - Segregated', 'Wong Siu Ming'],
  ['Name', 'ABC期货-客户账', 'Wong Siu Ming'],
  ['Name', 'ABC Securities Ltd A/C Client', 'Wong Siu Ming'],
  ['Disclosed', 'N', 'Y'],
  ['Name', 'ABC Futures Ltd - Cust Seg', 'Wong Siu Ming'],
])('%s of %s may mark an omnibus account', async (heading, first, second) => {
  const file = lines(`${HEADER},${heading}`, `9001,HSIH7,20000,18000,${first}`, `1002,HSIH7,1,0,${second}`);
  expect(await outcomesOf(file)).toEqual(['clear', 'incomplete']);
});

test.each([
  ['Wong Siu Ming', 300, ['clear']],
  ['Wong Siu Ming', 9000, ASKED],
  ['', 300, ['clear', 'clear']],
])('a code that Lee Ka Ho shares with “%s” matters at %i each: %s', async (name, long, outcomes) => {
  const rows = [`1001,HSIH7,${long},0,Lee Ka Ho,R1`, `2077,HSIH7,${long},0,${name},R1`, '3055,HSIH7,5,0,Peak Ltd,R2'];
  expect(await outcomesOf(lines(`${HEADER},Client Name,Route`, ...rows))).toEqual(outcomes);
});

test.each(['Client Total', '客戶小計'])('%s below each account keeps the accounts apart', async (label) => {
  expect(await outcomesOf(lines(HEADER, ROWS[0], `${label},,9000,0`, ROWS[1], `${label},,8000,0`))).toEqual(['clear']);
});

test.each([
  ['All accounts belong to Heron Capital Ltd', ASKED],
  ['客戶範圍：全部', ['clear']],
  ['共1頁', ['clear']],
  ['合共 5 頁', ['incomplete']],
  ['完畢', ['clear']],
  ['本報表沒有包含夜盤交易', ['incomplete']],
  ['Total 3 clients', ['clear']],
  ['合共 3 個客戶', ['clear']],
  ['3 accounts listed', ['clear']],
  ['4 accounts listed', ['incomplete']],
  ['Checked - Mary', ['clear']],
  ['C101 bought 900 lots after close', ['incomplete']],
])('the last line “%s” gives %s', async (line, outcomes) => {
  expect(await outcomesOf(lines(...POSITIONS, line))).toEqual(outcomes);
});

test.each([
  [300, 'clear'],
  [9000, 'incomplete'],
])('two accounts of %i with one masked name leave the day %s', async (long, outcome) => {
  const rows = ['C101', 'C205'].map((account) => `${account},HSIH7,${long},0,陳**`);
  expect((await check(lines(`${HEADER},Client Name`, ...rows))).outcome).toBe(outcome);
});

test.each(['Retail Client', '散戶'])('the beneficial owner %s may be nobody', async (owner) => {
  const file = lines(`${HEADER},Beneficial Owner`, `C101,HSIH7,16000,0,${owner}`, `C205,HSIH7,0,3000,${owner}`);
  expect(await outcomesOf(file)).toEqual(ASKED);
});

test('an account with the firm’s own name may be one holder with its house account', async () => {
  expect(await outcomesOf(`ABC Futures Ltd\n${beside('Name', 'ABC Futures Ltd', 'House Account')}`)).toEqual(ASKED);
});

test.each(['CLIENT', '客戶'])('an account called %s may pool several', async (account) => {
  expect(await outcomesOf(lines(HEADER, `${account},HSIH7,16000,7000`))).toEqual(['clear', 'incomplete']);
});

test('a risk parent may be the holder', async () => {
  const { problems } = await check(beside('Risk Parent', 'C101', 'C101'));
  expect(problems[0].answers.flat().map(({ line }) => line)).toContain('FIRM,Risk Parent,holder');
});

test.each([
  [
    ['APEX1', 'APEX2', '7788'],
    ['clear', 'breach'],
  ],
  [
    ['100234HKD', '100234USD', '7788'],
    ['clear', 'breach'],
  ],
  [
    ['FUT100234', 'OPT100234', '7788'],
    ['clear', 'breach'],
  ],
  [
    ['100234', '100234SUB1', '7788'],
    ['clear', 'breach'],
  ],
  [
    ['C1001', 'C01001', '7788'],
    ['clear', 'breach'],
  ],
  [
    ['C1001', '1001', '7788'],
    ['clear', 'breach'],
  ],
  [
    ['100-123', '100123', '7788'],
    ['clear', 'breach'],
  ],
  [['CLIENT1', 'CLIENT2', '7788'], ['clear']],
  [['HKFC1', 'HKFC2', 'HKFC3'], ['clear']],
])('the accounts %s come to %s', async (accounts, outcomes) => {
  const rows = accounts.map((account, at) => `${account},HSIH7,${at < 2 ? 8000 : 3},0`);
  expect(await outcomesOf(lines('Account,Series,Long,Short', ...rows))).toEqual(outcomes);
});

test.each([
  ['Order Placed By', ['Chan Tai Man', 'Chan Tai Man'], ['clear', 'breach']],
  ['Order Placed By', ['', 'Chan Tai Man'], ['clear', 'breach']],
  ['Price Source', ['Exchange settlement', 'Exchange settlement'], ['clear']],
])('words under %s, which is headed like a figure, are looked at: %s', async (heading, cells, outcomes) => {
  const rows = [`A1,Chan Tai Man,HSIH7,9000,0,${cells[0]}`, `B7,Golden Peak Ltd,HSIH7,8000,0,${cells[1]}`];
  expect(await outcomesOf(lines(`Account,Name,Series,Long,Short,${heading}`, ...rows))).toEqual(outcomes);
});

test.each([
  ['Name (Chi)', 'Cheung Wai,張偉', 'Zhang Wei,張偉'],
  ['Remarks', 'Apex Capital Ltd,', 'Zenith Ltd,100% owned by Apex'],
  ['Settle To', 'Beta Ltd,C1001', 'Alpha Ltd,C1001'],
  ['Chinese Name', 'Golden Dragon Ltd,金龍投資有限公司', '金龍投資有限公司,'],
  ['Branch', 'Beta Ltd (formerly Alpha Capital Ltd),HK', 'Alpha Capital Ltd,HK'],
])('a name and %s may show one holder: %s', async (heading, first, second) => {
  const rows = [`HSIH7,9000,0,C1001,${first}`, `HSIH7,8000,0,C2087,${second}`, 'HSIH7,5,0,C3000,Lee Ka Ho,李家豪'];
  const file = lines(`Series,Long,Short,Account,Client Name,${heading}`, ...rows);
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test('titles that are districts are branches, and no holders', async () => {
  const rows = ['Central', 'A1,HSIH7,9000,0', 'A2,HSIH7,8000,0', 'Mong Kok', 'A3,HSIH7,9,0'];
  expect(await outcomesOf(lines('Account,Series,Long,Short', ...rows))).toEqual(['clear']);
});

test('two accounts whose names are redacted are not one holder', async () => {
  const file = lines('Account,Client Name,Series,Qty', 'A1,REDACTED,HSIH7,8000', 'B2,REDACTED,HSIH7,7500');
  expect(await outcomesOf(file)).toEqual(['clear']);
});

test.each([
  ['Category', 'House', 'Error', 'Client'],
  ['Branch', '自營部', '自營部', '中環'],
])('%s may make both %s and %s the firm’s own', async (heading, ...cells) => {
  const rows = cells.map((cell, at) => `A${at},HSIH7,${at < 2 ? 8000 : 3},${cell}`);
  expect(await outcomesOf(lines(`Account,Series,Qty,${heading}`, ...rows))).toEqual(['clear', 'breach']);
});

test.each(['Apex Futures Ltd', '宏達期貨有限公司'])('%s under Name may be the holder of two accounts', async (name) => {
  const rows = [`A1,${name},HSIH7,9000`, `B2,${name},HSIH7,8000`, 'C3,Lee Ka Yan,HSIH7,5'];
  expect(await outcomesOf(lines('Account,Name,Series,Qty', ...rows))).toEqual(['clear', 'breach']);
});

test.each([
  ['Chan Tai Man', 'HSIH7', ['clear', 'breach']],
  ['Tencent Holdings Ltd', 'TCHH7', ['clear']],
])('%s under Name on every row of %s comes to %s', async (name, series, outcomes) => {
  const size = series === 'HSIH7' ? 8000 : 3000;
  const rows = ['A1', 'B2'].map((account) => `${account},${name},${series},${size}`);
  expect(await outcomesOf(lines('Account,Name,Series,Qty', ...rows))).toEqual(outcomes);
});

test.each([
  ['公司自營持倉報表', '日期：2026-12-16'],
  ['公司自營持倉報表', '系統：甲'],
  ['陳大文 持倉報表', '日期：2026-12-16'],
])('the accounts below %s and %s may be one holder’s', async (...titles) => {
  const { outcome, checks } = await check(
    lines(...titles, '賬戶,合約,長倉,短倉', 'P01,HSIH7,9000,0', 'P02,HSIH7,7000,0'),
  );
  expect([outcome, checks]).toEqual(['incomplete', [expect.stringContaining('unknown 16000')]]);
});

test('H001 may be the firm’s own, beside an account called House', async () => {
  const file = lines('Account,Series,Long,Short', 'H001,HSIH7,9000,0', 'HOUSE,HSIH7,9000,0', 'C001,HSIH7,9,0');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test('1,001 may be the account 1001', async () => {
  const file = lines('Account,Series,Long,Short', '1001,HSIH7,9000,0', '"1,001",HSIM7,8000,0');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test('one answer gives the type of a title that has a date below it', async () => {
  const titles = ['House Positions (Proprietary)', 'Date: 2026-12-16'];
  const file = lines(...titles, 'Account,Series,Long,Short', 'D1,HSIH7,9000,0', 'D2,HSIH7,7000,0');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each(['Client No.,K100', 'Client K77 - Chan Tai Man', '客戶 K77 陳大文'])(
  'the title %s may name the holder',
  async (title) => {
    const file = lines(title, 'Account,Series,Long,Short', 'A1,HSIH7,9000,0', 'A2,HSIH7,9000,0');
    expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
  },
);
