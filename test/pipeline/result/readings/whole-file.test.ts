import { describe, expect, test } from 'vitest';
import { dtopFile } from '../../../../bench/generate-market.ts';
import { cellsOf, workbook, zip } from '../../../ingest/writers.ts';
import { check, lines, outcomesOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };
const TABLE = ['Account,Series,Long,Short,Margin', 'K1,HSIH7,300,0,5000', 'K2,HSIH7,0,120,2000'];
const ignoring = (text) => ({ files: { 'columns.csv': lines('participant,heading,column', `FIRM,${text},ignore`) } });

describe.each(['Total: N', 'Total Lots,N', 'Total number of positions: N', '合計：N張', '總張數,N'])('“%s”', (form) => {
  const ending = (figure) => lines(...TABLE, form.replace('N', figure));

  test.each([420, 180, 300, 2])('is harmless if the rows come to %i', async (figure) => {
    expect(await check(ending(figure))).toMatchObject(CLEAR);
  });

  test('leaves the day incomplete if they do not, until it is set aside', async () => {
    expect(await check(ending(17420))).toMatchObject({ outcome: 'incomplete', codes: ['unexplained-line'] });
    expect(await check(ending(17420), ignoring(form.replace('N', '17420').replace(',', ' ')))).toMatchObject(CLEAR);
  });
});

test('a total under a column of money is not one of contracts', async () => {
  expect(await check(lines(...TABLE, 'Total:,,,,7000'))).toMatchObject(CLEAR);
});

test('a page number beside a title is not a count of accounts', async () => {
  const [header, first, second] = TABLE;
  const file = lines('All Accounts - Page 1 of 2', header, first, 'All Accounts - Page 2 of 2', header, second);
  expect(await check(file)).toMatchObject(CLEAR);
});

test('a total does not end a file that says it is continued', async () => {
  for (const last of ['Continued on next page', 'Showing page 1 of 3'])
    expect((await check(lines(...TABLE, 'Total,,300,120,7000', last))).codes).toEqual(['export-failed']);
});

test('an account that holds nothing needs no contract, and is among the records that are counted', async () => {
  expect(await check(lines('Records exported: 3', ...TABLE, 'K3,,0,0,Dormant'))).toMatchObject(CLEAR);
  await expect(check(lines('Records exported: 3', ...TABLE))).rejects.toThrow('total-mismatch');
  for (const row of ['K3,,1,0,0', 'K3,,0,0,not received', 'K3,,0,0,holds 20000 lots at another broker'])
    expect((await check(lines(...TABLE, row))).outcome).toBe('incomplete');
});

test('a row with no quantity is nothing, unless a remark says that one is to come', async () => {
  const ending = (row) => lines('Account,Series,Long,Short,Remarks', 'K1,HSIH7,300,0,', row);
  expect((await check(ending('K1,HSIM7,,,TBC'))).codes).toEqual(['unexplained-line']);
  for (const row of ['K1,HSIM7,,,rolled', 'K1,HSIM7,0,0,TBC', 'K1,HSIM7,5,,fee pending'])
    expect(await check(ending(row))).toMatchObject(CLEAR);
});

test('figures that are compared with the total are not positions', async () => {
  expect(await check(lines(...TABLE, 'Total,,300,120,', 'Previous day,,280,0,', 'Change,,20,120,'))).toMatchObject(
    CLEAR,
  );
});

test.each([
  ['Record Count', '2', '40'],
  ['Load Status', 'OK', 'FAILED'],
])('a column %s may show that the file is not whole', async (heading, whole, part) => {
  const file = (cell) => lines(...TABLE.map((row, at) => `${row},${at ? cell : heading}`));
  expect(await check(file(whole))).toMatchObject(CLEAR);
  const { outcome, problems } = await check(file(part));
  expect(outcome).toBe('incomplete');
  const [, advised] = /“FIRM,(.*),ignore”/.exec(problems[0].message.en);
  expect(await check(file(part), ignoring(advised))).toMatchObject(CLEAR);
});

test('a market file is known as one, even beside two tables', async () => {
  const market = dtopFile('2026-12-16', [{ expiry: '2027-03-30' }]);
  const archive = zip({ 'dtop.raw': market, 'a.csv': lines(...TABLE), 'b.csv': lines(...TABLE) });
  await expect(check(archive)).rejects.toThrow('market-file');
});

describe('another worksheet', () => {
  const beside = (name, ...rows) => workbook({ Positions: cellsOf(lines(...TABLE)), [name]: cellsOf(lines(...rows)) });

  test.each([
    ['Info', 'The query timed out'],
    ['Info', 'Showing 2 of 40 rows'],
    ['Notes', 'Quantities in thousands'],
    ['Pivot', 'Row Labels,Sum of Long', 'K1,300', 'K9,17000'],
    ['Cover', 'Total records:,40'],
    ['Cover', 'Run by,Batch', 'Status,Aborted'],
    ['Log', 'Time,Level,Text', '18:02,ERROR,Connection lost'],
  ])('%s may say that the file is not whole: %s', async (...sheet) => {
    expect((await check(await beside(...sheet))).outcome).toBe('incomplete');
  });

  test('may say that two accounts are one holder’s', async () => {
    const Positions = cellsOf(lines('Account,Series,Long,Short', 'K101,HSIH7,9000,0', 'K202,HSIH7,8000,0'));
    const book = await workbook({ Positions, Notes: [['K101 and K202 are the same client']] });
    expect(await outcomesOf(book)).toEqual(['clear', 'breach']);
  });

  test('is offered as a summary only if the file cannot be read the other way round', async () => {
    const adviceFor = (book) =>
      check(book).catch(({ faults }) => faults.flatMap(({ message }) => message.values.name || []));
    const summary = await beside('Check', 'Account,Product,Net,Limit', 'K1,HSI,300,15000');
    expect(await adviceFor(summary)).toEqual(['Check']);
    const files = { 'columns.csv': lines('participant,heading,column', 'FIRM,Check,not-positions') };
    expect(await check(summary, { files })).toMatchObject(CLEAR);
    expect(await adviceFor(await beside('More', ...TABLE))).toEqual([]);
  });

  test('has advice that works', async () => {
    expect(await check(await beside('Cover', 'Status,Aborted'), ignoring('Status: Aborted'))).toMatchObject(CLEAR);
  });

  test.each([
    ['Cover', 'Status,Completed', 'Errors,0', 'Total records:,2'],
    ['Prices', 'Code,High,Low', 'HSIH7,26100,25900', 'Total records: 1'],
    ['Pivot', 'Row Labels,Sum of Long', 'K1,300', 'HSIH7,300', 'K9,0', 'Grand Total,300'],
    ['Ledger', 'Account,Balance', 'K1,300', 'K9,17000'],
    ['Clients', 'Account,Remark', 'K1,KYC incomplete'],
    ['Trades', 'Showing 2 of 40 rows'],
    ['Margins', 'Figures in thousands'],
    ['Checks', 'Export error check,OK', 'Fixed an error in a formula', 'Total accounts,57'],
    ['Log', '2026-12-15,ERROR,Export failed', '2026-12-16,INFO,Export ended'],
    ['Clients', 'Account,Approved Lots', 'K1,500', 'K9,500'],
    ['Instructions', 'Incomplete rows are rejected'],
  ])('%s is harmless: %s', async (...sheet) => {
    expect(await check(await beside(...sheet))).toMatchObject(CLEAR);
  });
});
