import { describe, expect, test } from 'vitest';
import { cellsOf, workbookParts, zip } from '../../../ingest/writers.ts';
import { answering, check, lines, outcomesOf, refusalOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };

const FUTURES = ['Account,Product,Month,Long,Short', 'A1,HSI,Mar-27,9000,0'];
const OPTIONS = ['Account,Product,Month,Strike,C/P,Long,Short,Delta', 'A1,HSI,Mar-27,26000,C,14000,0,0.5'];
const BREACH = { checks: ['A1 breach 16000'], complete: true };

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

  test('is of futures if each product says so', async () => {
    expect(await check(lines(FUTURES[0], 'A1,HSI Futures,Mar-27,16000,0'))).toMatchObject(BREACH);
    expect(await refusalOf(lines(...FUTURES, 'A1,HSI Futures,Mar-27,1,0'))).toContain('missing-column');
  });

  test('is not of futures below a title of options, whatever the user says', async () => {
    const refusal = await refusalOf(lines('Options', ...FUTURES), answering('FIRM,Product,product: futures'));
    expect(refusal).toContain('missing-column');
  });

  test.each(['Exer Price', 'IV', 'Delta'])(
    'is not of futures beside %s, whatever its product says',
    async (heading) => {
      expect(await refusalOf(lines(`${FUTURES[0]},${heading}`, 'A1,HSI Futures,Mar-27,5,0,1'))).toContain(
        'missing-column',
      );
    },
  );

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
  ['2027年3月恒指期貨', 'HSI F 2027-03'],
  ['HK.恒指H7', 'HSI F 2027-03'],
  ['恒指26000C7', 'HSI C 2027-03'],
  ['HSI 12/30', undefined],
  ['HSI 12/2027', 'HSI F 2027-12'],
  ['HSI-2703', 'HSI F 2027-03'],
  ['HSIH2027', 'HSI F 2027-03'],
  ['MAR27 HSI', 'HSI F 2027-03'],
  ['HSI 26000 P MAR27', 'HSI P 2027-03'],
  ['HSI 26000 MAR27', undefined],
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
  const ours = await check(lines('Account,Contract,Long,Short', 'A1,HSI next 03,600,0'));
  expect(ours.problems[0].message.en).toMatch(/such as HSIZ6\.$/);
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
  ['Mini Hang Seng Index Futures', 'incomplete'],
  ['Mini contracts count as 0.2', 'clear'],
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

test.each([
  ['Contract Size', 'Standard', 'Mini'],
  ['Remark', '', 'Mini'],
])('a mini that only %s shows does not offset as a standard contract', async (heading, standard, mini) => {
  const rows = [`A1,HSI,F,2027-03,17000,0,${standard}`, `A1,HSI,F,2027-03,0,6000,${mini}`];
  expect((await check(lines(`Account,Underlying,Type,Expiry,Long,Short,${heading}`, ...rows))).codes).toContain(
    'bad-series',
  );
});

test.each([
  ['Plus 8,000 lots not yet booked', 'incomplete'],
  ['Checked by Amy', 'clear'],
])('a cell’s comment “%s” leaves the day %s', async (comment, outcome) => {
  const book = zip({
    ...workbookParts({ Positions: cellsOf(lines('Account,Series,Long,Short', 'A1,HSIH7,9000,0')) }),
    'xl/worksheets/_rels/sheet0.xml.rels':
      '<Relationships><Relationship Id="c" Type="x/comments" Target="../comments1.xml"/></Relationships>',
    'xl/comments1.xml': `<comments><commentList><comment ref="C2"><text><t>${comment}</t></text></comment></commentList></comments>`,
  });
  expect(await outcomesOf(book)).toEqual([outcome]);
});

test('a quantity may have its unit, and a future may have X under Call/Put', async () => {
  const file = lines('Account,Product,Type,C/P,Month,Strike,Qty', 'A1,HSI,F,X,2703,0,16000張');
  expect(await check(file)).toMatchObject(BREACH);
});

test('a position may have its side after it', async () => {
  expect(await check(lines('Account,Series,Position', 'A1,HSIH7,17000L', 'A1,HSIM7,1000 S'))).toMatchObject(BREACH);
});

test.each(['Carried at ABN', '未入帳', 'HKCC'])('the contracts under %s may make a breach', async (heading) => {
  const outcomes = await outcomesOf(lines(`Account,Series,Long,Short,${heading}`, 'A1,HSIH7,14000,0,16000'));
  expect(outcomes.slice(0, 2)).toEqual(['clear', 'breach']);
});

test('a bad cell among futures with no type column is named as the cause', async () => {
  expect((await check(lines(`${FUTURES[0]},`, 'A1,HSI Futures,Mar-27,x,0,'))).codes).toEqual(['bad-quantity']);
});

test.each(['FUT HSI MAR27', 'HSI202703', 'HANG SENG IDX FUT Mar27'])('%s is a series of HSI', async (series) => {
  expect(await check(lines('Account,Contract,Long,Short', `A1,${series},16000,0`))).toMatchObject(BREACH);
});

test('a code that has one of our products in it is never offered as one not to monitor', async () => {
  const { problems } = await check(lines('Account,Contract,Long,Short', 'A1,XF/HSI/next,16000,0'));
  expect(problems.map(({ code, message }) => [code, message.en.includes('not-monitored')])).toEqual([
    ['unknown-product', false],
  ]);
});

test.each([
  ['騰訊', ['00700']],
  ['Tencent', ['00700']],
  ['美團-W', ['03690']],
  ['建設銀行', ['00939']],
  ['中國平安', ['02318']],
  ['HSBC', []],
  ['Alibaba', []],
])('the short name %s is the stock %s', async (name, stocks) => {
  const { reportable } = await check(lines('Account,Product,Type,結算月,Long,Short', `A1,${name},F,2027-03,2000,0`));
  expect(reportable.map(({ product }) => product)).toEqual(stocks);
});

test.each([
  ['Underlying,Instrument', 'HSI Total Return Futures'],
  ['Underlying,Description', 'HSI Net TRI Futures'],
  ['Product,Description', '細期'],
])('HSI under %s is not believed beside “%s”', async (headings, text) => {
  const file = lines(`Account,${headings},Type,Expiry,Long,Short`, `A1,HSI,${text},F,2027-03,600,0`);
  expect((await check(file)).outcome).toBe('incomplete');
});

test('a mini’s code in another column is never passed over', async () => {
  const rows = ['A1,HSI,F,2027-03,HSI,17000,0', 'A1,HSI,F,2027-03,MHI,0,5000'];
  const fileOf = (heading) => lines(`Account,Product,Type,Expiry,${heading},Long,Short`, ...rows);
  expect(await check(fileOf('Class'))).toMatchObject(BREACH);
  expect((await check(fileOf('Comm Code'))).codes).toContain('bad-series');
});

test.each([
  [16000, 10, ['breach', 'clear']],
  [16, 10, ['clear']],
  [16000, 50, ['breach']],
])('%i of HSI with a multiplier of %i on every row come to %s', async (long, size, outcomes) => {
  const file = lines('Account,Underlying,Contract Size,Type,Expiry,Long,Short', `A1,HSI,${size},F,2027-03,${long},0`);
  expect(await outcomesOf(file)).toEqual(outcomes);
});

test.each([
  ['2026-12-11', ['clear', 'breach']],
  ['2026-12-30', ['clear']],
])('a hedge of December whose last trading day is %s gives %s', async (day, outcomes) => {
  const file = lines(
    'Account,Product,Type,Contract Month,Last Trading Day,Strike,Long,Short,Delta',
    'A1,HSI,F,2026-12,2026-12-30,,16000,0,',
    `A1,HSI,C,2026-12,${day},26000,0,4000,0.5`,
  );
  expect(await outcomesOf(file)).toEqual(outcomes);
});

test.each([
  ['Account,Security,Underlying,Type,Expiry,Qty', 'A1,HSIH7,HSI,F,2027-03,16000', 'A1,MHIH7,HSI,F,2027-03,-2000'],
  ['Account,Asset Class,Symbol,Description,Qty', 'A1,Equity,700 HK,TCH600.00A7,260000', 'A2,Index,HSIH7,,3'],
  ['Account,Asset Class,Code,Name,Qty', 'A1,Stock,00700,騰訊 270128 600.00 購,260000', 'A2,Future,HSIH7,,3'],
])('a row is not read by its underlying, if %s gives another contract', async (...rows) => {
  expect(await check(lines(...rows))).toMatchObject({
    outcome: 'incomplete',
    codes: expect.arrayContaining(['bad-series']),
  });
});

test('a stock future that only its description shows is not left out as shares', async () => {
  const file = lines('Account,Symbol,Description,Asset Class,Qty', 'A1,00700,TENCENT MAR27 FUT,Equity,26000');
  expect((await check(file)).codes).toContain('bad-series');
});
