import { expect, test } from 'vitest';
import { check, lines, outcomesOf } from './check-text.ts';

const TWO_CLIENTS = ['7101,HSIH7,9000,0', '8455,HSIH7,8000,0'];

const beside = (heading, first, second) =>
  lines(
    `Account,Series,Long,Short,${heading}`,
    `${TWO_CLIENTS[0]},${first}`,
    `${TWO_CLIENTS[1]},${second}`,
    '9312,HSIH7,8,0,',
  );

test.each([
  ['最終受益人', '王偉', '王偉'],
  ['Client Name', 'Chan Tai Man', 'Chan Tai Man Peter'],
  ['Client Name', 'Alpha Bank AG London Branch', 'Alpha Bank AG Hong Kong Branch'],
  ['Notes', 'Run by Sandpiper Capital with full discretion', 'Run by Sandpiper Capital with full discretion'],
  ['Relationship', 'Parent of 8455', 'Independent'],
  ['Same Owner', '8455', '7101'],
  ['Account Group', 'Chan Family', 'Chan Family'],
  ['Legal Entity', 'Alpha Ltd', 'Alpha Ltd'],
  ['Client Name', 'Alpha Fund USD', 'Alpha Fund HKD'],
  ['Client Name', '陳大文港元戶', '陳大文美元戶'],
  ['Client Name', 'Chan Tai Man 1', 'Chan Tai Man 2'],
  ['Managed For', 'Bank of Acme', 'Bank of Acme'],
  ['Household', 'Pacific Growth', 'Pacific Growth'],
  ['Client Name', '陳大文', '陳大文二號戶口'],
  ['Clearing A/C', 'HOUS', 'HOUS'],
])('under %s, “%s” and “%s” may be one holder’s', async (...cells) => {
  expect([...new Set(await outcomesOf(beside(...cells)))]).toEqual(['clear', 'breach']);
});

test.each([
  ['Account Group', 'Online', 'Online'],
  ['Remarks', 'AE should be 102', 'Add 2 lots'],
  ['所屬', '總行', '總行'],
  ['Client Name', 'Alpha Growth Fund 1', 'Alpha Growth Fund 2'],
  ['House/Client', 'C', 'C'],
  ['Account Type', 'Futures', '期貨戶口'],
  ['Client Name', 'Chan Tai Man Peter', 'Chan Tai Man John'],
  ['Derivatives Knowledge', 'Assessed by training', 'Assessed by training'],
])('under %s, “%s” and “%s” are harmless', async (...cells) => {
  expect(await outcomesOf(beside(...cells))).toEqual(['clear']);
});

test('a row that is no longer held may not offset one that is', async () => {
  const file = lines('Account,Series,Long,Short,狀態', 'A1,HSIH7,17000,0,未平', 'A1,HSIF7,0,6000,已平');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['Remarks', 'Margin call sent; omnibus'],
  ['Client Name', 'ABC Ltd A/C Clients'],
  ['Client Name', 'Pooled Clients'],
  ['Capacity', 'Agent for undisclosed clients'],
  ['Client Name', 'Golden Futures Ltd - Customer Segregated'],
])('an account whose %s is “%s” may be an omnibus', async (heading, cell) => {
  const file = lines(`Account,Series,Long,Short,${heading}`, `A1,HSIH7,27000,16000,${cell}`);
  expect(await outcomesOf(file)).toEqual(['clear', 'incomplete']);
});

test.each([
  ['This statement is confidential. The export was truncated. Please contact us with any question.'],
  ['Account From: 1000 To: 1999'],
  ['頁次: 1/3'],
  ['D:\\export\\pos.csv not found'],
  ['Checker rejected'],
  ['Note: 7101 also long 7000 lots'],
  ['7101 also holds 2000 HSI Mar futures at another broker'],
  ['No such file or directory'],
  ['Press any key to continue'],
  ['磁碟空間已滿了'],
  ['Total,,17000,0', 'Part 1 of 2'],
  ['更正：7101長倉應為19000張'],
])('the ending “%s” leaves the day incomplete', async (...ending) => {
  expect(await outcomesOf(lines('Account,Series,Long,Short', ...TWO_CLIENTS, ...ending))).toEqual(['incomplete']);
});

test('a status that is on all of a client’s rows leaves its breach standing', async () => {
  const file = lines('Account,Series,Long,Short,Standing', 'A1,HSIH7,17000,0,Expired', 'A2,HSIH7,5,0,Valid');
  expect(await check(file)).toMatchObject({ outcome: 'breach', complete: true });
});

test.each([
  ['K765432(1)', ['clear']],
  ['', ['clear', 'breach']],
])('two clients with one name, of whom the second has the HKID “%s”', async (card, outcomes) => {
  const rows = [`${TWO_CLIENTS[0]},Chan Ka Ming,A123456(7)`, `${TWO_CLIENTS[1]},Chan Ka Ming,${card}`];
  expect(await outcomesOf(lines('Account,Series,Long,Short,Client Name,HKID', ...rows))).toEqual(outcomes);
});

test('a database’s short headings are read', async () => {
  const file = lines('ACCT_NO,PROD_CD,CONTR_MTH,CP_IND,STRK_PRC,LONG_QTY,SHRT_QTY', '1001,HSI,202703,,,0,16000');
  expect((await check(file)).checks).toEqual(['1001 breach 16000']);
});

test.each([
  ['102315-001', '102315-002'],
  ['102315 01', '102315 02'],
  ['100123', '100123(T+1)'],
  ['F7101', 'O7101'],
  ['7101_HEDGE', '7101_SPEC'],
  ['FUT-10231', 'OPT-10231'],
])('the accounts %s and %s may be one holder’s', async (first, second) => {
  const file = lines('Account,Series,Long,Short', `${first},HSIH7,9000,0`, `${second},HSIM7,8000,0`);
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['Alpha Capital Ltd', 'Same owner as Alpha'],
  ['宏達投資有限公司', '宏達之子公司'],
])('a remark may call %s by its first word', async (name, remark) => {
  const rows = [`${TWO_CLIENTS[0]},${name},`, `${TWO_CLIENTS[1]},Birch Ltd,${remark}`];
  expect(await outcomesOf(lines('Account,Series,Long,Short,Client Name,Remark', ...rows))).toEqual(['clear', 'breach']);
});

test.each(['Chan Siu Hung', 'Miss Chan Mei Ling', '陳尚文', 'Estate of the late Wong Fai'])(
  'the client %s is no warning',
  async (name) => {
    const file = lines(`Account: C100 ${name}`, 'Series,Long,Short', 'HSIH7,9000,0');
    expect(await outcomesOf(file)).toEqual(['clear']);
  },
);

test('what only the classifier doubts leaves a breach standing', async () => {
  const file = lines(
    'Account,Series,Long,Short,Stage',
    'A1,HSIH7,9000,0,Cleared',
    'A1,HSIM7,8000,0,Indicative quote only',
  );
  expect(await check(file)).toMatchObject({ outcome: 'breach', complete: true });
  expect(await outcomesOf(file.replace('9000', '17000').replace('8000,0', '0,8000'))).toEqual(['clear', 'breach']);
});

const TABLE = ['Account,Series,Long,Short', ...TWO_CLIENTS];

test.each([
  ['Open Positions - Mr Chan Tai Man', ...TABLE],
  ['Note: both accounts are owned by Mr Chan', ...TABLE],
  ['陳大文名下所有戶口', ...TABLE],
  ['All accounts below are held by Alpha Ltd', ...TABLE],
  ['Account Holder,Alpha Capital Limited', ...TABLE],
  [...TABLE, 'Total,,17000,0', 'Beneficial owner: Chan Tai Man'],
])('a line may name the owner of all the accounts: %#', async (...rows) => {
  expect(await outcomesOf(lines(...rows))).toEqual(['clear', 'breach']);
});

test.each([
  ['Client Position Report - ABC Futures Limited', ...TABLE],
  ['Account holder copy', ...TABLE],
  ['以上戶口均由本公司結算', ...TABLE],
  ['Positions are as follows:', ...TABLE],
  ['Account range: 7101 - 8455', ...TABLE],
  [...TABLE, '24 Dec is a half trading day'],
  [...TABLE, 'Maker: Amy  Checker: Ken'],
  [...TABLE, 'Distribution: Compliance, Risk, Finance'],
])('an ordinary title or footer is harmless: %#', async (...rows) => {
  expect(await outcomesOf(lines(...rows))).toEqual(['clear']);
});

test('a line of words that its comma has split can be set aside', async () => {
  const file = lines(...TABLE, 'Senior Clerk, Settlement');
  const files = { 'columns.csv': lines('participant,heading,column', 'FIRM,Senior Clerk Settlement,ignore') };
  expect([await outcomesOf(file), await outcomesOf(file, { files })]).toEqual([['incomplete'], ['clear']]);
});

test.each(['Long MV,Short MV', 'Premium Paid,Premium Received'])(
  '%s may be all that shows the side',
  async (headings) => {
    const rows = ['A1,HSI26000C7,18000,0.5,900,', 'A1,HSI26000O7,16000,0.5,,800'];
    expect(await outcomesOf(lines(`Account,Series,Qty,Delta,${headings}`, ...rows))).toEqual(['clear', 'breach']);
  },
);

test('a Limit Group of products names no holder', async () => {
  expect(await outcomesOf(lines(`${TABLE[0]},Limit Group`, ...TWO_CLIENTS.map((row) => `${row},HSI`)))).toEqual([
    'clear',
  ]);
});

test('an id with dashes is no date', async () => {
  const rows = [...TWO_CLIENTS.map((row) => `${row},01-001-43`), '9312,HSIH7,8,0,02-002-24'];
  expect(await outcomesOf(lines(`${TABLE[0]},Master Account`, ...rows))).toEqual(['clear', 'breach']);
});
