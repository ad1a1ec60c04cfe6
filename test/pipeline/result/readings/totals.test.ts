import { expect, test } from 'vitest';
import { answering, check, lines, outcomesOf, refusalOf } from './check-text.ts';

const TABLE = ['Account,Series,Long,Short', 'C1,HSIH7,9000,0', 'C2,HSIH7,8000,5'];

test.each([
  [['Client Total,,17000,5', 'H1,HSIH7,100,0', 'House Total,,100,0']],
  [['Total,,17000,5', 'Grand Total (Long + Short),,17005,']],
  [['Total accounts,,2,']],
  [['Total,,17000,5', '合計(上日),,9200,35']],
  [['Total,,17000,5', 'Total (T-1),,9200,35']],
  [['Total margin,,18230000,']],
  [['Per DCASS,HSIH7,17000,5']],
])('the totals %s are no holder and no mismatch', async (totals) => {
  expect(await outcomesOf(lines(...TABLE, ...totals))).toEqual(['clear']);
});

test.each(['Per DCASS,HSIH7,19000,5', 'Grand Total (Long + Short),,19005,'])('%s is checked', async (total) => {
  expect(await refusalOf(lines(...TABLE, total))).toContain('total-mismatch');
});

test('one Client Total below all the rows may be one client’s', async () => {
  expect(await outcomesOf(lines(...TABLE, 'Client Total,,17000,5'))).toEqual(['clear', 'breach']);
});

test.each([
  ['T,4', 'T 4'],
  ['Total hedged,,77,', 'Total hedged 77'],
])('%s may count something else, and can be set aside', async (total, text) => {
  const file = lines('H,20261216,POS', ...TABLE, total);
  expect(await refusalOf(file)).toContain(`FIRM,${text},ignore`);
  expect((await check(file, answering(`FIRM,${text},ignore`))).outcome).toBe('clear');
});

test.each(['T,40', 'Total,,19000,5', 'C2 Total,,77,5'])('no line is advised that would hide %s', async (total) => {
  expect(await refusalOf(lines(...TABLE, total))).not.toContain('ignore');
});

test.each([
  [
    ['House Total,,17000,5', 'C3,HSIH7,1,0'],
    ['clear', 'breach'],
  ],
  [['自營合計,,17000,5'], ['clear', 'breach']],
  [['All accounts above are proprietary'], ['clear', 'breach']],
  [['House Total,,8000,5'], ['clear']],
])('%s may give the type of the accounts that it covers', async (rest, outcomes) => {
  expect(await outcomesOf(lines(...TABLE, ...rest))).toEqual(outcomes);
});

test('Firm Total may stand below the totals that it adds up', async () => {
  const rows = ['H1,House,HSIH7,620,0', 'C1,Client,HSIH7,0,700', 'C2,Client,HSIH7,10,0'];
  const totals = ['House Total,,,620,0', 'Client Total,,,10,700', 'Firm Total,,,630,700'];
  expect(await outcomesOf(lines('Account,Account Type,Series,Long,Short', ...rows, ...totals))).toEqual(['clear']);
});

test.each([
  ['Position Summary', 9020, ['clear']],
  ['持仓汇总', 9020, ['clear']],
  ['Position Summary at Broker B', 9020, ['breach', 'clear']],
  ['Position Summary', 9021, ['breach', 'clear']],
])('%s with %i is left out only if the details add up to it', async (title, long, outcomes) => {
  const details = [TABLE[0], 'C1,HSIH7,9000,0', 'C1,HSIH7,20,0', 'C2,HSIH7,0,5'];
  const file = lines('Position Details', ...details, '', title, TABLE[0], `C1,HSIH7,${long},0`);
  expect(await outcomesOf(file)).toEqual(outcomes);
});

test('a summary takes no other section with it, though their titles start alike', async () => {
  const section = (name, row) => [`Hang Seng Index Futures Open Positions ${name}`, TABLE[0], row, ''];
  const rest = [...section('Details', 'C1,HSIH7,16000,0'), ...section('Summary', 'C2,HSIH7,5,0')];
  expect((await check(lines('Positions', TABLE[0], 'C2,HSIH7,5,0', '', ...rest))).outcome).not.toBe('clear');
});

test.each(['Total,,19000,5', '1002 Total,,77,5'])(
  'a line that sets aside a Total column does not hide %s',
  async (total) => {
    expect(await refusalOf(lines(...TABLE, total), answering('FIRM,Total,ignore'))).toContain('total-mismatch');
  },
);
