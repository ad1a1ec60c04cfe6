import { expect, test } from 'vitest';
import { answering, check, lines, outcomesOf, refusalOf } from './check-text.ts';

const TABLE = ['Account,Series,Long,Short', 'C1,HSIH7,9000,0', 'C2,HSIH7,8000,5'];

test.each([
  [['Client Total,,17000,5', 'H1,HSIH7,100,0', 'House Total,,100,0']],
  [['Total,,17000,5', 'Grand Total (Long + Short),,17005,']],
  [['Total accounts,,2,']],
  [['Total margin,,18230000,']],
  [['Consolidated,HSIH7,17000,5']],
  [['Per DCASS,HSIH7,17000,5']],
])('the totals %s are no holder and no mismatch', async (totals) => {
  expect(await outcomesOf(lines(...TABLE, ...totals))).toEqual(['clear']);
});

test.each(['Consolidated,HSIH7,19000,5', 'Grand Total (Long + Short),,19005,'])('%s is checked', async (total) => {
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
