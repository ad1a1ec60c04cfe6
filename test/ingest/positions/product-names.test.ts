import { expect, test } from 'vitest';
import { lines, read } from '../reading.ts';

const row = (product, type = 'F', more = {}) =>
  read(
    lines(
      ['Date,Account,Product,Type,Expiry,Strike,Long,Short', ...Object.keys(more)].join(),
      [`2026-12-23,A1,${product},${type},2027-03-19,${type === 'F' ? '' : 400},7,0`, ...Object.values(more)].join(),
    ),
  );

test.each([
  ['HSI Futures', 'F', 'HSI'],
  ['HSI FUT', 'F', 'HSI'],
  ['MHI (Options)', 'P', 'MHI'],
  ['TCH Call', 'C', '00700'],
  ['恒指(HSI)', 'F', 'HSI'],
  ['HSI（恒指期貨）', 'F', 'HSI'],
  ['國企指數期貨', 'F', 'HHI'],
  ['小型国企指数期权', 'C', 'MCH'],
  ['騰訊控股', 'C', '00700'],
  ['騰訊控股有限公司 (700)', 'F', '00700'],
  ['HSBC Holdings', 'F', '00005'],
  ['Hang Seng Index Futures Options', 'C', 'PHS'],
])('%s of type %s is %s', async (product, type, code) => {
  const book = await row(product, type);
  expect([book.series[0]?.product, book.codes]).toEqual([code, []]);
});

test.each([
  ['HSI Futures', 'C', 'bad-type'],
  ['HSI OPT', 'F', 'bad-type'],
  ['TCH Call', 'P', 'bad-type'],
  ['恒指期權(HSI)', 'F', 'bad-type'],
  ['小恒指(HSI)', 'F', 'unknown-product'],
  ['HSI (Mini)', 'F', 'unknown-product'],
  ['HSI Futures Options', 'C', 'unknown-product'],
  ['400 Call', 'C', 'unknown-product'],
  ['Hang Seng', 'F', 'unknown-product'],
])('%s of type %s is rejected', async (product, type, code) => {
  expect(await row(product, type)).toMatchObject({ positions: [], rejected: 1, codes: [code] });
});

test('an option that the row says is on futures may be named after the future', async () => {
  expect((await row('HSI Futures', 'C', { 'Asset Class': 'FOP' })).series[0].product).toBe('PHS');
});

test('a name that its description contradicts is an error', async () => {
  expect((await row('HSI Futures', 'F', { Description: 'Mini-HSI Mar 27' })).codes).toEqual(['bad-series']);
});

test('a US option under a company’s Chinese name is not netted with Hong Kong’s', async () => {
  expect((await row('阿里巴巴集團控股', 'C')).series[0].product).toBe('09988');
  expect((await row('阿里巴巴集團控股', 'C', { Currency: 'USD' })).positions).toEqual([]);
});

test('a name that two stocks share stands for neither', async () => {
  const reference = { 'stocks.csv': lines('code,stock_code,name_en,name_zh', 'ZZT,80700,,騰訊控股') };
  const file = lines('Date,Account,Product,Type,Expiry,Long,Short', '2026-12-23,A1,騰訊控股,F,2027-03,7,0');
  expect((await read(file, { reference })).codes).toEqual(['unknown-product']);
});

test('a month after a Chinese name is a future, unless the name is an option’s', async () => {
  const coded = (code) => read(lines('Date,Account,Series,Long,Short', `2026-12-23,A1,${code},7,0`));
  expect((await coded('恒指期貨2703')).positions).toEqual(['A1 HSI F 2027-03 7/0']);
  expect((await coded('恒指期權2703')).rejected).toBe(1);
});

test.each([
  ['HSI Mini', 'MHI (Mini-Hang Seng Index).'],
  ['HHI Mini Futures', 'MCH (Mini-Hang Seng China Enterprises Index).'],
  ['HSBC', 'HKB (HSBC Holdings Plc.).'],
  ['騰訊控', 'TCH (Tencent Holdings Limited)'],
  ['HIS', 'HSI (Hang Seng Index)'],
])('%s is rejected, and the suggestion is %s', async (product, suggestion) => {
  const { rejected, problems } = await row(product);
  expect(rejected).toBe(1);
  expect(problems[0].text).toContain(`look like it: ${suggestion}`);
});

test.each(['QQQQQQ', 'Mini Dow'])('nothing is suggested for %s', async (product) => {
  expect((await row(product)).problems[0].text).toContain('is not a known product. Correct it');
});
