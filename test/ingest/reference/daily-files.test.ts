import { describe, expect, test } from 'vitest';
import { loadDeltas, readDeltas } from '../../../functions/ingest/reference/daily/load-deltas.ts';
import { withFiles } from '../../../functions/ingest/reference/load-reference.ts';
import { evaluate } from '../../domain/limits/support/evaluate.ts';
import { filesOf, referenceWith } from '../../support/reference.ts';
import { csv } from './faults.ts';

const DAY = '2026-12-02';
const reference = await referenceWith({
  'symbols.csv': csv('symbol,product', 'HSIDX,HSI'),
  'capital.csv': csv('participant,notified,basis,capital,apportioned', 'ACME,2026-01-02 09:00,liquid,1000000,100%'),
});
const withDaily = (files) =>
  withFiles(
    reference,
    filesOf(Object.fromEntries(Object.entries(files).map(([name, text]) => [`daily/${DAY}/${name}`, text]))),
  );
const placesOf = (problems) => problems.map(({ code, lines }) => `${code} ${lines}`.trim());

describe('deltas', () => {
  const HEADER = 'product,type,expiry,strike,delta';
  const [CALL, OTHER] = ['HSI C 2027-03 26000', 'HSI C 2027-03 27000'];
  const LINE = 'HSI,C,2027-03,26000,0.45';

  async function read(content, name = 'deltas.csv') {
    const { deltas, deltaNotices } = await loadDeltas(withDaily({ [name]: content }), DAY);
    const sizes = Array.from(deltas, ([key, { low, high }]) => [key, low === high ? low : [low, high]]);
    return [Object.fromEntries(sizes), placesOf(deltaNotices)];
  }

  test('are read without their sign for each series, and lines that are not needed raise no error', async () => {
    const content = csv(
      HEADER,
      'HSI,C,2027-03,27000,0.25',
      'hsidx,Call,Mar-27,"27,000.00",25%',
      'HHI,P,2026-12-11,9000,-0.1234567',
      'HSI,P,2027-03,100,',
      'HSI,F,2027-03,,1',
      'XYZ,?,?,?,9',
      'TCH,C,2027-03,600,55',
    );
    expect(await read(content)).toEqual([{ [OTHER]: 250000, 'HHI P 2026-12-11 9000': 123457 }, []]);
  });

  test.each([
    ['a series code, with no line break', 'series,delta\nHSI26000C7,0.45'],
    ['a code under the heading of a product', csv('product,delta', 'HSI26000C7,0.45')],
    ['two vague headings', csv('Symbol,Ticker,Option Delta', 'HSI26000C7,own-name,0.45', 'HSIH7,other,1')],
    ["a position file's headings", csv('Underlying,Put/Call,Maturity,Strike Px,Delta (%)', 'HSI,C,Mar-27,26000,45')],
    ['its own date, in either order', csv(`Trade Date,${HEADER}`, `02/12/2026,${LINE}`, `12/02/2026,${LINE}`)],
    ['its date in a title', csv('Deltas as of 2 Dec 2026', 'Printed 3 Dec 2026', HEADER, LINE, 'Errors: 0')],
    ['an update on the next morning', csv('Last updated: 3 Dec 2026 08:00', HEADER, LINE)],
    ['its date with no year', csv('Deltas as at 2 Dec', HEADER, LINE)],
    ['a listing date', csv(`${HEADER},Listing Date`, `${LINE},2026-03-02`)],
    ['the same delta twice', csv(`${HEADER},Delta (Close),Prev Delta`, `${LINE},0.452,0.9`)],
    ['a last trading day', csv(`${HEADER},Expiry Date`, `${LINE},2027-03-30`)],
    ['the date of its template', csv('Template v2 revised 01/03/2025', HEADER, LINE)],
    ['a contract month in a title', csv('Deltas for Dec 26', HEADER, LINE)],
    [
      'a scaling factor and the day of its creation',
      csv(`${HEADER},Delta Scaling Factor,Created Date`, `${LINE},1,2026-06-01`),
    ],
    ['three columns and decimal commas', csv('date;series;delta', `${DAY};HSI26000C7;0,45`)],
    ['a closing remark', csv(`date,${HEADER}`, `${DAY},${LINE}`, 'Figures are indicative only')],
    ['a right count', csv('series,delta', 'HSI26000C7,0.45', 'Total records,1')],
  ])('are read from a file with %s', async (_, content) => {
    expect(await read(content)).toEqual([{ [CALL]: 450000 }, []]);
  });

  test.each([
    [
      'a second delta',
      csv(`${HEADER},Composite Delta`, `${LINE},0.6`),
      { [CALL]: [450000, 600000] },
      ['contradiction 2'],
    ],
    ['the word Weekly', csv(`${HEADER},Cycle`, `${LINE},Weekly`), {}, []],
    ['a stale line', csv(`${HEADER},Status`, `${LINE},STALE`), { [CALL]: [0, 1000000] }, ['bad-delta 2']],
    [
      'the day of a weekly',
      csv(`${HEADER},Expiry Date`, 'HSI,C,2026-12,26000,0.2,2026-12-11'),
      { 'HSI C 2026-12-11 26000': 200000 },
      [],
    ],
  ])('heed another column with %s', async (_, content, ...expected) => {
    expect(await read(content)).toEqual(expected);
  });

  test('are missing if a call has 0 and its put is near the money', async () => {
    const content = csv(HEADER, 'HSI,C,2027-03,26000,0', 'HSI,P,2027-03,26000,-0.45');
    expect(await read(content)).toEqual([{ 'HSI P 2027-03 26000': 450000 }, ['all-zero 2']]);
  });

  test('are missing in January if they are as of 31 Dec', async () => {
    const files = filesOf({ 'daily/2027-01-04/deltas.csv': csv('As of 31 Dec', HEADER, LINE) });
    const { deltaNotices } = await loadDeltas(withFiles(reference, files), '2027-01-04');
    expect(placesOf(deltaNotices)).toEqual(['other-day 1']);
  });

  test('may be fractions if all are under 1%', async () => {
    const [deltas, notices] = await read(csv(HEADER, `${LINE}%`, 'HSI,C,2027-03,27000,0.25%'));
    expect([deltas[CALL], notices]).toEqual([[4500, 450000], ['ambiguous-percent 2']]);
  });

  test('lose a last value that has two decimal places fewer than all the others', async () => {
    const others = [1, 2].map((at) => `HSI,P,2027-03,2${at}000,-0.${at}512`);
    const [deltas, notices] = await read(`${csv(HEADER, ...others)}HSI,C,2027-03,26000,0.2`);
    expect([CALL in deltas, notices]).toEqual([false, ['cut-off 4']]);
  });

  test.each([
    ['other-day 2', csv(`date,${HEADER}`, `2026-11-02,${LINE}`, `2026-11-02,${LINE}`)],
    ['other-day 1', csv('Option deltas 2 November 2026', HEADER, LINE)],
    ['other-day 3', csv(HEADER, LINE, '# As of 2026-11-02')],
    ['other-day 3', csv(HEADER, LINE, 'Business date 2 Nov 2026')],
    ['other-day 2', csv(`Market Date,${HEADER}`, `2026-12-01,${LINE}`)],
    ['other-day 2', csv(`${HEADER},BUS_DT`, `${LINE},20261201`)],
    ['other-day 2', csv(`${HEADER},結算日期`, `${LINE},2026-12-01`)],
    ['other-day 3', csv(HEADER, LINE, 'Business Date,2026-12-01')],
    ['other-day 3', csv(HEADER, LINE, 'HSI deltas 01DEC26')],
    ['other-day 1', csv('Deltas as at 1 Dec', HEADER, LINE)],
    ['other-day 1', csv('12月1日收市對沖值', HEADER, LINE)],
    ['other-day 1', csv('Valuation date: 2026-12-01', `Report date: ${DAY}`, HEADER, LINE)],
    ['other-day 3', csv(HEADER, LINE, 'Close of 1 Dec')],
    ['other-day 2', csv(`${HEADER},Snapshot`, `${LINE},2026-11-30`)],
    ['other-day 3', csv(HEADER, LINE, 'Date: 2026-12-01')],
    ['other-day 3', csv(HEADER, LINE, '日期：2026-12-01')],
    ...[
      'As of Dec 1',
      'As of 30/11',
      'Previous day deltas',
      'Based on previous day closing prices',
      'Prices from previous day',
      '上日數據',
      'HSI deltas 30/11',
      'T-1 deltas',
      'Revised greeks 1 Dec 2026',
      'HSI deltas 261201',
      'Run date: 2026-12-01',
    ].map((title) => ['other-day 1', csv(title, HEADER, LINE)]),
    ['other-day 2', csv(`${HEADER},EOD`, `${LINE},2026-12-01`)],
    ['other-day 2', csv(`${HEADER},Remark`, `${LINE},as of 30/11/2026`)],
    ['other-day 3', csv(HEADER, LINE, 'TRAILER,20261201,1')],
    ['other-day 3', csv(HEADER, LINE, 'End of report 30/11/2026')],
    ...['As of Dec 1, 2026', 'Source: Bloomberg, 1 Dec 2026', 'Tuesday, 1 December 2026', '30/11/26'].map((footer) => [
      'other-day 3',
      csv(HEADER, LINE, footer),
    ]),
    ['other-day 1', csv('series,昨日Delta', 'HSI26000C7,0.45')],
    ['other-day 3', csv(HEADER, LINE, `Run date: ${DAY},Price date: 2026-12-01`)],
    ['other-day 2', csv(`Date,${HEADER},Price Date`, `${DAY},${LINE},2026-12-01`)],
    ['bad-date 2', csv(`date,${HEADER}`, `soon,${LINE}`)],
    ['export-failed 3', csv(HEADER, LINE, 'ERROR: export aborted')],
    ['export-failed 3', csv('series,delta', 'HSI26000C7,0.45', '18:00:02,connection was lost')],
    ['export-failed 1', csv('Showing first 1 rows', HEADER, LINE)],
    ['total-mismatch 3', csv(HEADER, LINE, 'Total records: 2')],
    ['all-zero 2', csv(HEADER, 'HSI,C,2027-03,26000,0', 'HSI,P,2027-03,26000,0.00', 'HSI,F,2027-03,,1')],
    ['all-one 2', csv(HEADER, 'HSI,C,2027-03,26000,1', 'HSI,P,2027-03,26000,-1', 'HSI,C,2027-03,28000,1.00')],
    ['cut-off 2', `${HEADER}\nHSI,C,2027-03,26000,0.`],
    ['cut-off 2', `${HEADER}\nHSI,C,2027-03,26`],
    ['missing-column 1', csv('series,gamma', 'HSI26000C7,0.45')],
  ])('are missing, with the notice %s', async (notice, content) => {
    const [deltas, notices] = await read(content);
    expect([deltas, notices]).toEqual([{}, [notice]]);
  });

  test('in a misnamed file are missing, with a notice', async () => {
    expect(await read(csv(HEADER, LINE), 'delta.csv')).toEqual([{}, ['misnamed-file']]);
  });

  test.each([
    [`${csv(HEADER, LINE)}HSI,C,2027-03,27000,0`, 'cut-off 3'],
    [`${csv(`${HEADER},gamma`, `${LINE},1`)}HSI,C,2027-03,27000,0.2`, 'cut-off 3'],
    [`${csv(HEADER, ...Array(3).fill(`${LINE}00`))}HSI,C,2027-03,27000,0.2`, 'cut-off 5'],
    [csv(`date,${HEADER}`, `${DAY},${LINE}`, '2026-12-01,HSI,C,2027-03,26000,0.1'), 'other-day 3'],
  ])('lose only the line that is cut short or of another day', async (content, notice) => {
    expect(await read(content)).toEqual([{ [CALL]: 450000 }, [notice]]);
  });

  test('with an error affect only their own series, and the error is still reported', async () => {
    const content = csv(
      HEADER,
      LINE,
      'HSI,C,2027-03,27000,0.25',
      'HSI,C,2027-03-30,27000,0.26',
      'MHI,C,2027-03,26000,1.0003',
      'HSI,X,2027-03,1,0.5',
      'HHI,C,2027-03,9000,Error',
    );
    const missing = [0, 1000000];
    expect(await read(content)).toEqual([
      { [CALL]: 450000, [OTHER]: [250000, 260000], 'MHI C 2027-03 26000': missing, 'HHI C 2027-03 9000': missing },
      ['contradiction 4', 'bad-delta 5,7', 'bad-type 6'],
    ]);
    expect((await readDeltas(withDaily({ 'deltas.csv': content }), DAY)).faults).toHaveLength(4);
  });

  test.each([
    ['Delta %', ['0.45', '45'], 4500, []],
    ['Delta %', ['0.45%', '0.3%'], 4500, []],
    ['Delta %', ['0.45', '1'], [4500, 450000], ['ambiguous-percent 2']],
    ['Delta', ['0.45', '45'], 450000, ['bad-delta 3']],
    ['Delta', ['0.45', '45', '30'], [4500, 450000], ['ambiguous-percent 2', 'bad-delta 3,4']],
  ])('under the heading %s, with the values %j', async (heading, values, size, expected) => {
    const [deltas, notices] = await read(
      csv(`series,${heading}`, ...values.map((value, at) => `HSI${26000 + at * 200}C7,${value}`)),
    );
    expect([deltas[CALL], notices]).toEqual([size, expected]);
  });

  const judged = (rows, content) =>
    evaluate(['account|series|long|short|delta', ...rows].join('\n'), { loaded: withDaily({ 'deltas.csv': content }) });

  test.each([
    ['A|HSI26000C7|40000|0|', 'breach', '18000', '18000', []],
    ['A|HSI26000C7|40000|0|0.35', 'clear', '14000', '14000', []],
    ['A|HSI26000C7|40000|0|0.349999', 'incomplete', '13999.96', '18000', ['error']],
    ['A|HSI26000C7|40000|0|0', 'incomplete', '0', '18000', ['error']],
    ['A|HSI26000C7|40000|0|0.6', 'breach', '18000', '24000', ['notice']],
    ['A|HSI26000C7|40000|10000|0', 'clear', '0', '13500', ['notice']],
  ])('of 0.45 make the row %s %s', async (row, outcome, atLeast, value, severities) => {
    const result = await judged([row], csv(HEADER, LINE));
    expect(result).toMatchObject({ outcome, limits: [{ atLeast, value }] });
    const problems = result.problems.filter(({ code }) => code !== 'two-readings');
    expect(problems.map(({ code, severity }) => `${code} ${severity}`)).toEqual(
      severities.map((severity) => `deltas-disagree ${severity}`),
    );
  });

  test('that cannot be used do not hide a breach, clear a large book or stop a small one', async () => {
    const stale = csv(`date,${HEADER}`, '2026-11-02,HSI,C,2027-03,26000,0.1');
    const outcomeOf = async (row) => (await judged([row], stale)).outcome;
    expect(await outcomeOf('A|HSIH7|16000|0|')).toBe('breach');
    expect(await outcomeOf('A|HSI26000C7|40000|0|')).toBe('incomplete');
    expect(await outcomeOf('A|HSI26000C7|400|0|')).toBe('clear');
  });
});

describe('the daily files of the capital-based limits', () => {
  const MARGINS = [
    'participant,view,account,currency,risk_margin,mtm_margin',
    'ACME,net,A,HKD,5,1',
    'ACME,gross,A,HKD,5,1',
  ];
  const scenarios = Array.from({ length: 16 }, (_, at) => `s${at + 1}`);
  const arrays = (loss, currency = 'HKD') => [
    `series,price,contract_size,delta,currency,spread_charge,short_minimum,${scenarios}`,
    `TCH600.00C7,6,100,0.4,${currency},9,2,${scenarios.map(() => loss)}`,
  ];
  const STALE = 'As of 2026-12-01';

  test.each([
    ['whole margins', { 'margins.csv': csv(...MARGINS) }, 'clear', []],
    ['margins with no line break', { 'margins.csv': MARGINS.join('\n') }, 'clear', ['no-final-newline 3']],
    ['old margins', { 'margins.csv': csv(STALE, ...MARGINS) }, 'incomplete', ['missing-margins', 'other-day 1']],
    [
      'margins in thousands',
      { 'margins.csv': csv("HK$'000", ...MARGINS) },
      'incomplete',
      ['missing-margins', 'scaled-amounts 1'],
    ],
    [
      'margins in 千港元',
      { 'margins.csv': csv('單位：千港元', ...MARGINS) },
      'incomplete',
      ['missing-margins', 'scaled-amounts 1'],
    ],
    [
      'one page of two',
      { 'margins.csv': csv(...MARGINS, 'Page 1 of 2') },
      'incomplete',
      ['missing-margins', 'export-failed 4'],
    ],
    [
      'a larger total',
      { 'margins.csv': csv(...MARGINS, 'Total,,,,8000,0') },
      'incomplete',
      ['missing-margins', 'total-mismatch 4'],
    ],
    ['a right total', { 'margins.csv': csv(...MARGINS, 'Total,,,,10,2', 'Page 1 of 1') }, 'clear', []],
    [
      'an inverted rate',
      { 'margins.csv': csv(...MARGINS).replaceAll('HKD', 'USD'), 'fx.csv': csv('currency,hkd', 'USD,0.1285') },
      'incomplete',
      ['missing-rate', 'bad-value 2'],
    ],
    [
      'another inverted rate',
      {
        'margins.csv': csv(...MARGINS).replaceAll('HKD', 'CNY'),
        'fx.csv': csv('currency,hkd', 'USD,0.1285', 'CNY,0.917'),
      },
      'incomplete',
      ['missing-rate', 'bad-value 2'],
    ],
    [
      'a rate for 100',
      { 'margins.csv': csv(...MARGINS).replaceAll('HKD', 'CNY'), 'fx.csv': csv('currency,hkd,unit', 'CNY,109,100') },
      'incomplete',
      ['missing-rate', 'bad-value 2'],
    ],
    [
      'a cut rate',
      { 'margins.csv': csv(...MARGINS).replaceAll('HKD', 'CNY'), 'fx.csv': 'currency,hkd\nUSD,7.7812\nCNY,1' },
      'incomplete',
      ['missing-rate', 'cut-off 3'],
    ],
    [
      'an account that is a total',
      { 'margins.csv': csv(...MARGINS, 'ACME,net,B,HKD,2000000,0', 'ACME,net,Total,HKD,2000005,1') },
      'clear',
      [],
    ],
    [
      'a short rate, and one for 100 that is not needed',
      {
        'margins.csv': csv(...MARGINS).replaceAll('HKD', 'USD'),
        'fx.csv': 'currency,unit,hkd\nJPY,100,5.2125\nUSD,1,7.8',
      },
      'clear',
      ['bad-value 2'],
    ],
    ['cut margins', { 'margins.csv': `${csv(...MARGINS)}BETA,net,B,HK` }, 'incomplete', ['cut-off 4']],
    ['margins of 0', { 'margins.csv': csv(...MARGINS).replaceAll('5,1', '0,0') }, 'incomplete', ['all-zero 2,3']],
    ['risk arrays by series code', { 'risk-arrays.csv': csv(...arrays(-3)) }, 'clear', []],
    [
      'risk arrays of 0',
      { 'risk-arrays.csv': csv(...arrays(0)) },
      'incomplete',
      ['missing-risk-array 2', 'all-zero 2'],
    ],
    [
      'old rates that are needed',
      { 'risk-arrays.csv': csv(...arrays(-3, 'CNY')), 'fx.csv': csv(STALE, 'currency,hkd', 'CNY,1.1') },
      'incomplete',
      ['missing-rate', 'other-day 1'],
    ],
    [
      'old risk arrays that are not needed',
      { 'margins.csv': csv(...MARGINS), 'risk-arrays.csv': csv(STALE, ...arrays(-3)) },
      'clear',
      ['other-day 1'],
    ],
  ])('with %s', async (_, files, outcome, problems) => {
    const positions = 'account|account_type|series|long|short\nA|house|TCH600.00C7|0|10';
    const result = await evaluate(positions, { loaded: withDaily(files) });
    expect([result.outcome, placesOf(result.problems)]).toEqual([outcome, problems]);
  });
});

test.each([
  ['Series,Delta,Trade Date', 'HSI26000C7,0.1,2026-11-02'],
  ['Series,Delta,Last Updated', 'HSI26000C7,0.1,2026-11-02 16:30'],
  ['Generated 2026-11-02 18:00', 'Series,Delta', 'HSI26000C7,0.1'],
  ['Series,Delta', 'HSI26000C7,0', 'HSI26200C7,0.4'],
  ['Series,Delta', 'HSI26000C7,0', 'HHI9000C7,0.4'],
])('a delta under %s that is stale or is a filler is missing (%#)', async (...rows) => {
  const loaded = withDaily({ 'deltas.csv': csv(...rows) });
  expect((await evaluate('account|series|long|short\nA|HSI26000C7|40000|0', { loaded })).outcome).toBe('incomplete');
});

test("a mini's delta that is far below the standard series' is anywhere between the two", async () => {
  const loaded = withDaily({ 'deltas.csv': csv('Series,Delta', 'HSI26000C7,0.5', 'MHI26000C7,0.1') });
  const { limits } = await evaluate('account|series|long|short\nA|MHI26000C7|200000|0', { loaded });
  expect(limits).toMatchObject([{ status: 'unknown', atLeast: '4000', value: '20000' }]);
});
