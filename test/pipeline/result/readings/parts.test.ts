import { describe, expect, test } from 'vitest';
import { cellsOf, workbook } from '../../../ingest/writers.ts';
import { check, lines, outcomesOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };
const answering = (...rows) => ({ files: { 'columns.csv': lines('participant,heading,column', ...rows) } });
const refusalOf = (file, options?) =>
  check(file, options).then(
    () => expect.unreachable(),
    ({ faults }) => JSON.stringify(faults),
  );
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
  ])('are not %s and %s, unless the user says so', async (first, second) => {
    expect(await refusalOf(bookOf({ [first]: OPTIONS, [second]: OPTIONS }))).toContain('several-tables');
  });

  test('are those that the user names, as the refusal advises', async () => {
    const book = bookOf({ Amy: ['Futures', ...FUTURES], Ken: OPTIONS });
    expect(await refusalOf(book)).toContain('FIRM,Ken,positions');
    expect(await check(book, answering('FIRM,Amy,positions', 'FIRM,Ken,positions'))).toMatchObject(BREACH);
  });

  test('must be of one day', async () => {
    const book = bookOf({ Futures: ['16 Dec 2026', ...FUTURES], Options: ['15 Dec 2026', ...OPTIONS] });
    expect(await refusalOf(book)).toContain('several-tables');
  });
});

describe('a table with no type and no strike', () => {
  test.each([
    ['Futures', ...FUTURES, 'Options', ...OPTIONS],
    ['Options', ...OPTIONS, 'Open Futures Positions', ...FUTURES],
  ])('is of futures if its title says so: %s first', async (...rows) => {
    expect(await check(lines(...rows))).toMatchObject(BREACH);
  });

  test.each(['Golden Futures Ltd', 'Futures and Options'])(
    'is refused below “%s”, with advice that works',
    async (title) => {
      expect(await refusalOf(lines(title, ...FUTURES))).toContain('FIRM,Product,product: futures');
      expect(await check(lines(title, ...FUTURES), answering('FIRM,Product,product: futures'))).toMatchObject(CLEAR);
    },
  );

  test('is not of futures if a column that is not read may name options', async () => {
    const file = lines('Futures', `${FUTURES[0]},Description`, `${FUTURES[1]},26000 Put`);
    expect(await refusalOf(file)).toContain('missing-column');
  });

  test('is not of futures below a later title', async () => {
    const { codes } = await check(lines('Futures', ...FUTURES, 'Options', 'A1,HSI,Jun-27,0,9000'));
    expect(codes).toContain('missing-column');
  });
});

test.each([
  ['恒生指數期貨 2027年3月', 'HSI F 2027-03'],
  ['恒指期貨 03/27', 'HSI F 2027-03'],
  ['Hang Seng Index Futures Mar 2027', 'HSI F 2027-03'],
  ['恒生指數期權 2027年3月 26000 認購', 'HSI C 2027-03'],
  ['恒指期權 2027年3月', undefined],
  ['恒指期貨 2027年3月 26000 認購', undefined],
])('the contract “%s” is %s', async (name, series) => {
  const { reportable, rows } = await check(lines('Account,Contract,Long,Short', `A1,${name},600,0`));
  expect(reportable.map(({ product, type, expiry }) => `${product} ${type} ${expiry}`)).toEqual([series ?? []].flat());
  expect(rows.rejected).toBe(series ? 0 : 1);
});

test('a series code that is not known gets no advice to map it to a product', async () => {
  const { problems } = await check(lines('Account,Contract,Long,Short', 'A1,Big Index 03,600,0'));
  expect(problems[0].message.en).toContain('“FIRM,BIG INDEX 03,not-monitored”');
  expect(problems[0].message.en).not.toContain(',CODE');
});

test.each(['Position (HKD)', 'Net $', 'Position %', 'Long %'])('%s is no count of contracts', async (heading) => {
  expect(await check(lines(`Account,Series,Long,Short,${heading}`, 'A1,HSIH7,6,0,7800000'))).toMatchObject(CLEAR);
});

test.each([
  ['Mini Index Futures', 'incomplete'],
  ['HSI and Mini-HSI', 'clear'],
])('a row of HSI in the product group “%s” leaves the day %s', async (group, outcome) => {
  expect(
    await outcomesOf(lines('Account,Product,Type,Expiry,Long,Short,Product Group', `A1,HSI,F,2027-03,6,0,${group}`)),
  ).toEqual([outcome]);
});

test.each([
  ['恒指及小型恒指期貨', 'clear'],
  ['小型恒生指數期貨', 'incomplete'],
])('a row of HSI below the title “%s” leaves the day %s', async (title, outcome) => {
  expect(await outcomesOf(lines(title, 'Account,Product,Type,Expiry,Long,Short', 'A1,HSI,F,2027-03,6,0'))).toEqual([
    outcome,
  ]);
});

test('a closed quantity above the position is named as the cause', async () => {
  const file = lines('Account,Series,Qty,Closed', 'A1,HSIH7,6,9');
  const { problems } = await check(file, answering('FIRM,Closed,closed_quantity'));
  expect(problems[0].message.en).toContain('The closed quantity “9” is more than the position');
});
