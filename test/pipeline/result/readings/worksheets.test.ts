import { describe, expect, test } from 'vitest';
import { cellsOf, workbook, workbookParts, zip } from '../../../ingest/writers.ts';
import { answering, check, lines, outcomesOf, refusalOf } from './check-text.ts';

const bookOf = (sheets) =>
  workbook(Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, cellsOf(lines(...rows))])));

const FUTURES = ['Account,Product,Month,Long,Short', 'A1,HSI,Mar-27,9000,0'];
const OPTIONS = ['Account,Product,Month,Strike,C/P,Long,Short,Delta', 'A1,HSI,Mar-27,26000,C,14000,0,0.5'];
const BREACH = { checks: ['A1 breach 16000'], complete: true };

describe('worksheets that are parts of one book', () => {
  test.each([
    { Futures: FUTURES, Options: OPTIONS },
    { 期權: OPTIONS, 期貨持倉: FUTURES },
    { Long: ['Account,Series,Qty', 'A1,HSIH7,17000'], Short: ['Account,Series,Qty', 'A1,HSIM7,1000'] },
  ])('are added together: %o', async (sheets) => {
    expect(await check(bookOf(sheets))).toMatchObject({ ...BREACH, codes: expect.arrayContaining(['joined-sheets']) });
  });

  test('number the lines of the second from 1,001', async () => {
    const { problems } = await check(bookOf({ Futures: FUTURES, Options: [...OPTIONS, 'A1,HSI,Mar-27,26000,C,x,0,'] }));
    expect(problems.find(({ code }) => code === 'bad-quantity').lines).toEqual([1003]);
    expect(problems.find(({ code }) => code === 'joined-sheets').message.en).toContain('is line 1,001');
  });

  test.each([
    ['Options', 'Options (2)'],
    ['Positions', 'Options'],
    ['Futures and Options', 'Options'],
    ['Options', 'Amy'],
    ['Options', '期權'],
    ['Options', 'Short'],
    ['Buy', 'Sell'],
    ['Positions Nov', 'Positions Dec'],
  ])('are not %s and %s, unless the user says so', async (first, second) => {
    expect(await refusalOf(bookOf({ [first]: OPTIONS, [second]: OPTIONS }))).toContain('several-tables');
  });

  test('are those that the user names, as the refusal advises', async () => {
    const book = bookOf({ Amy: ['Futures', ...FUTURES], Ken: OPTIONS });
    expect(await refusalOf(book)).toContain('FIRM,Ken,positions');
    expect(await check(book, answering('FIRM,Amy,positions', 'FIRM,Ken,positions'))).toMatchObject(BREACH);
  });

  test('are each read as they would be alone', async () => {
    const house = ['House Accounts', 'Account,Series,Long,Short', 'H1,HSIH7,0,9000'];
    const clients = [...OPTIONS, 'A1,HSI,Mar-27,25000,C,18000,0,0.5'];
    expect(await check(bookOf({ Futures: house, Options: clients }))).toMatchObject(BREACH);
    const closing = ['Account,Series,Qty,Closing Bal', 'A2,HSIM7,100,16000'];
    expect(await outcomesOf(bookOf({ Options: OPTIONS, Futures: closing }))).toEqual(['clear', 'breach']);
    const { codes } = await check(
      bookOf({ Futures: [...FUTURES, 'Page 1 of 3'], Options: [...OPTIONS, 'Page 1 of 1'] }),
    );
    expect(codes).toContain('export-failed');
  });

  test('may give one client an account on each', async () => {
    const sheetOf = (row) => ['Account,Client Name,Series,Long,Short', row];
    const book = bookOf({ HSI: sheetOf('A1,Orion Ltd,HSIH7,14000,0'), Stock: sheetOf('B7,Orion Ltd,MHIH7,9000,0') });
    expect(await outcomesOf(book)).toEqual(['clear', 'breach']);
  });

  test('are not other days’ sheets, or sheets with no accounts, whatever the user says', async () => {
    const days = bookOf({ 'Positions 15': OPTIONS, 'Positions 16': OPTIONS });
    expect(await refusalOf(days, answering('FIRM,Positions,positions'))).toContain('several-tables');
    const sheet = ['Series,Long,Short', 'HSIH7,1,0'];
    const options = { ...answering('FIRM,1001,positions', 'FIRM,1002,positions'), account: 'X' };
    expect(await refusalOf(bookOf({ 1001: sheet, 1002: sheet }), options)).toContain('several-tables');
  });

  test('must name their clients in the same way', async () => {
    const sheetOf = (heading, row) => [`${heading},Series,Long,Short`, row];
    const named = sheetOf('Account,Client Name', 'A1,Orion Ltd,HSIH7,14000,0');
    for (const other of [
      sheetOf('Account,Name', 'B7,Orion Ltd,MHIH7,9000,0'),
      sheetOf('Client Name', 'Orion Ltd,MHIH7,9000,0'),
    ])
      expect(await refusalOf(bookOf({ Index: named, Stock: other }))).toContain('several-tables');
  });

  test('leave the day incomplete if the headings of the options are not understood', async () => {
    const book = bookOf({ Futures: FUTURES, Options: ['Konto,Serie,Menge', 'A1,HSI26000C7,19000'] });
    expect(await check(book)).toMatchObject({ outcome: 'incomplete', codes: ['skipped-sheet'] });
  });

  test('must be of one day', async () => {
    const book = bookOf({ Futures: ['16 Dec 2026', ...FUTURES], Options: ['15 Dec 2026', ...OPTIONS] });
    expect(await refusalOf(book)).toContain('several-tables');
    const dated = bookOf({
      Futures: [`Date,${FUTURES[0]}`, `2026-12-16,${FUTURES[1]}`],
      Options: ['15 Dec 2026', ...OPTIONS],
    });
    expect(await refusalOf(dated)).toContain('several-tables');
  });
});

test('a worksheet of Greeks is offered as one to leave out, and never as one to add', async () => {
  const refused = await refusalOf(bookOf({ Positions: OPTIONS, Greeks: OPTIONS }));
  expect([refused.includes('FIRM,Greeks,not-positions'), refused.includes('FIRM,Greeks,positions')]).toEqual([
    true,
    false,
  ]);
});

test('a worksheet of margin clients is offered as one to add', async () => {
  expect(await refusalOf(bookOf({ 'Cash Clients': OPTIONS, 'Margin Clients': OPTIONS }))).toContain(
    'FIRM,Margin Clients,positions',
  );
});

describe('a second worksheet', () => {
  const ROWS = ['Date,Account,Series,Long,Short', '2026-12-16,A1,HSIH7,120,0', '2026-12-16,A2,MHIH7,30,45'];

  test.each([
    ['Account,Contract,L,S', 'A9,HSIH7,16000,0'],
    ['客戶,合約,好,淡', 'A9,HSIH7,16000,0'],
    ['Fund,Ticker,Holding', 'F9,HSIH7,16000'],
    ['Account,Contract,Nominal', 'A9,HSIH7,16000'],
  ])('that gives another account a contract under %s is reported, and can be set aside alone', async (...rows) => {
    const file = bookOf({ Sheet1: ROWS, Sheet2: rows });
    expect(await check(file)).toMatchObject({ outcome: 'incomplete', codes: ['skipped-sheet'] });
    expect((await check(file, answering('FIRM,Sheet2,not-positions'))).outcome).toBe('clear');
  });

  test.each([
    ['incomplete', 'Product,Total Long,Total Short', 'HSI,16150,45'],
    ['incomplete', 'Account,Net HSI delta,Limit', 'A9,16000,15000'],
    ['clear', 'Product,Total Long,Total Short', 'HSI,150,45'],
    ['clear', 'Account,Net HSI delta,Limit', 'A1,120,15000'],
  ])('makes the day %s if it is a summary of %s with %s', async (outcome, ...rows) => {
    const file = bookOf({ Positions: ROWS, Summary: rows });
    expect((await check(file)).outcome).toBe(outcome);
    expect((await check(file, answering('FIRM,Summary,not-positions'))).outcome).toBe('clear');
  });
});

describe('a worksheet beside the positions', () => {
  const ROWS = ['Date,Account,Series,Long,Short', '2026-12-16,A1,HSIH7,120,0', '2026-12-16,A2,HSIH7,30,45'];

  test.each([
    ['Margin Clients', 'Client,Contract,Holding', 'C9,HSIH7,16000'],
    ['Cash Clients', 'Client,Contract,Holding', 'A1,HSIH7,16000'],
    ['保證金客戶', '客戶,合約,結餘', 'C9,HSIH7,16000'],
    ['Summary', 'Client,Contract,Holding', 'C9,HSIH7,16000'],
    ['Sheet2', 'Symbol,Position,Last,Volume,Open Interest', 'HSIH7,16000,26010,85000,120000'],
    ['Log', 'Output truncated'],
    ['Status', 'Error,ORA-01555: snapshot too old'],
    ['Control', 'Total long,16150'],
  ])('makes the day incomplete: %s with %s', async (name, ...rows) => {
    expect((await check(bookOf({ House: ROWS, [name]: rows }))).outcome).toBe('incomplete');
  });

  test.each([
    ['Margin', 'Client,Contract,Holding,Margin', 'A1,HSIH7,120,990000'],
    ['Prices', 'Series,Name,Settlement', 'HSIH7,Hang Seng Index Mar,26010'],
    ['Fees', 'Account,Series,Fee', 'C9,HSIH7,120'],
    ['Summary', 'Market value (HKD)', 'Product,Long,Short', 'HSI,12090000000,0'],
    ['Control', 'Total long,150', 'Total short,45'],
    ['Sheet2', '合約,結算價,成交量,未平倉合約', 'HSIH7,26010,98000,120000'],
  ])('is harmless: %s with %s', async (name, ...rows) => {
    expect((await check(bookOf({ Positions: ROWS, [name]: rows }))).outcome).toBe('clear');
  });
});

test('a sheet of clients may join two accounts by a name of one word', async () => {
  const Positions = ['Account,Series,Long,Short', 'A1,HSIH7,9000,0', 'A2,HSIH7,9000,0'];
  const file = bookOf({ Positions, Clients: ['Account,Client', 'A1,Lotus', 'A2,Lotus'] });
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['<strike/>', [0, 1, 2], ['struck-row']],
  ['<strike/>', [2], []],
  ['<strike val="0"/>', [0, 1, 2], []],
])('a row whose font has %s in the cells %j gives %j', async (strike, places, codes) => {
  const cell = (text, at) => ({ xml: `s="${Number(places.includes(at))}" t="str"><v>${text}</v>` });
  const rows = [...cellsOf('Account,Series,Qty\nA1,HSIH7,16000'), ['A1', 'HSIM7', '-5000'].map(cell)];
  const styles = `<styleSheet><fonts><font/><font>${strike}</font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs></styleSheet>`;
  const file = zip({ ...workbookParts({ Positions: rows }), 'xl/styles.xml': styles });
  expect((await check(file)).codes).toEqual(codes);
});
