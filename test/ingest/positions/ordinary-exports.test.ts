import { describe, expect, test } from 'vitest';
import { lines, read, refused } from '../reading.ts';
import { cellsOf, STYLE, workbook } from '../writers.ts';

const dated = { date: '2026-12-23' };
const HEADER = 'Account,Product,Type,Expiry,Long,Short';
const ROW = 'A1,HSI,F,2027-03,40,0';
const POSITION = 'A1 HSI F 2027-03 40/0';

describe('accounts in titles below one header', () => {
  const header = 'Product,Type,Expiry,Long,Short';
  const [long, short] = ['HSI,F,2027-03,40,0', 'HSI,F,2027-03,0,30'];

  test.each([
    ['text', lines(header, 'Account: A1', long, 'Account: A2', short)],
    ['text with the header repeated', lines(header, '', 'Account No.,A1', long, header, 'Account No.,A2', short)],
    ['a workbook', workbook({ Sheet1: cellsOf(lines(header, 'Account: A1', long, 'Account: A2', short)) })],
  ])('are read from %s', async (_, file) => {
    const positions = [POSITION, 'A2 HSI F 2027-03 0/30'];
    expect(await read(file, dated)).toMatchObject({ positions, codes: [] });
  });

  test.each([
    ['rows come before the first title', [long, 'Account: A2', short]],
    ['a title names two accounts', ['Account: A100, A200', long]],
    ['a later title names no account', ['Account: A1', long, 'Chan Tai Man', short]],
  ])('are not guessed if %s', async (_, rows) => {
    expect((await refused(lines(header, ...rows), dated)).code).toBe('missing-column');
  });
});

test.each([
  'HSI settlement price: 26012',
  'HSI settlement price: 26,012',
  'HSI Mar-27 settlement price,26012.5',
  'HSI 結算價： 26012',
])('the line “%s” is no position', async (line) => {
  expect(await read(lines(HEADER, ROW, '', line), dated)).toMatchObject({ positions: [POSITION], codes: [] });
});

test.each(['A1 HSI F 2027-03 9000 price: 26012', 'HSI long at settlement 9000', 'HSI settlement price 26012 9000'])(
  'the line “%s” may be a position',
  async (line) => expect((await read(lines(HEADER, ROW, '', line), dated)).rejected).toBe(1),
);

describe('the account type', () => {
  const typed = (type) => read(lines(`${HEADER},Account Type`, `${ROW},${type}`), dated);

  test.each(['Staff', 'Employee Account', '員工'])('%s says no more than an empty cell', async (type) => {
    expect(await typed(type)).toMatchObject({ positions: [POSITION], codes: [], parties: [{ accountType: null }] });
  });

  test.each(['Staff/House', 'Staff Omnibus'])('%s is rejected', async (type) => {
    expect((await typed(type)).codes).toEqual(['bad-account-type']);
  });
});

describe('two days under the same headings', () => {
  test('are refused with advice that works', async () => {
    const days = (above, headings, figures) =>
      workbook({
        Sheet1: [
          ['Account', 'Product', 'Type', 'Expiry', ...above],
          ['', '', '', '', ...headings],
          ['A1', 'HSI', 'F', '2027-03', ...figures],
        ],
      });
    const [yesterday, today] = [46378, 46379].map((value) => [{ value, style: STYLE.date }, '']);
    const both = (...first) => days([...yesterday, ...today], [...first, 'Long', 'Short'], [1, 0, 40, 0]);
    const { text } = await refused(both('Long', 'Short'), dated);
    expect(text).toContain('Columns 5 and 7 are both headed “Long”');
    expect(text).not.toContain('columns.csv');
    for (const mended of [both('Previous Long', 'Previous Short'), days(today, ['Long', 'Short'], [40, 0])])
      expect(await read(mended, dated)).toMatchObject({ positions: [POSITION], codes: [] });
  });

  test('can be told apart in columns.csv if the headings differ', async () => {
    const file = lines(`${HEADER},Long Qty,Short Qty`, `${ROW},1,0`);
    expect((await refused(file, dated)).text).toContain('columns.csv');
    const ignored = lines('participant,heading,column', 'FIRM,Long Qty,ignore', 'FIRM,Short Qty,ignore');
    expect((await read(file, { ...dated, reference: { 'columns.csv': ignored } })).positions).toEqual([POSITION]);
  });
});

test('two sheets of positions are refused with advice that works', async () => {
  const other = 'A1,HHI,F,2027-03,0,30';
  const sheets = { One: cellsOf(lines(HEADER, ROW)), Two: cellsOf(lines(HEADER, other)) };
  expect((await refused(workbook(sheets), dated)).text).toContain('put all the rows in one sheet');
  const pasted = workbook({ One: [...sheets.One, ...sheets.Two] });
  expect((await read(pasted, dated)).positions).toEqual([POSITION, 'A1 HHI F 2027-03 0/30']);
});
