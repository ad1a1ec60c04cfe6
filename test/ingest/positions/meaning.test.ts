import { describe, expect, test } from 'vitest';
import { HEADER, lines, read, refused } from '../reading.ts';

const dated = { date: '2026-12-16' };
const row = (date, expiry = '2027-03') => `${date},A1,,HSI,F,${expiry},,1,0,`;
const UNDATED = ['account,series,quantity', 'A1,HSIH7,1'];
const ordered = (order) => ({
  reference: { 'participants.csv': `participant,name_en,name_zh,emails,date_order\nX,X,,a@example.com,${order}\n` },
});

describe('the position date', () => {
  test('comes from the column, the option, a title or the name, in that order', async () => {
    const name = 'export_20261211.csv';
    const found = async (content, options) => {
      const book = await read(content, { name, ...options });
      return [book.date, book.reading.dateFrom, book.codes.length];
    };
    expect(await found(lines(HEADER, row('2026-12-16')))).toEqual(['2026-12-16', 'column', 1]);
    expect(await found(lines('As of 14 Dec 2026', ...UNDATED), { date: '2026-12-15' })).toEqual([
      '2026-12-15',
      'option',
      2,
    ]);
    expect(await found(lines('Printed 2026-12-15 持倉日期：2026年12月14日', ...UNDATED))).toEqual([
      '2026-12-14',
      'title',
      1,
    ]);
    expect(await found(lines('Generated on 2026-12-15', ...UNDATED))).toEqual(['2026-12-11', 'name', 0]);
  });

  test.each([
    'pos-2026-12-16.csv',
    'POS16122026.CSV',
    '2026_12_16.csv',
    'a20261216173000.csv',
    '16Dec2026.csv',
    '持倉2026年12月16日.csv',
  ])('is read from the name %s', async (name) =>
    expect((await read(lines(...UNDATED), { name })).date).toBe('2026-12-16'),
  );

  test.each(['Position date:,16/12/2026', 'Positions at December 16, 2026', 'Date,2026/12/16,Run date,2026/12/17'])(
    'is read from the title %s',
    async (title) => expect((await read(lines(title, ...UNDATED))).date).toBe('2026-12-16'),
  );

  test('must be one, and must be given, even for a nil return', async () => {
    expect(await refused(lines(HEADER, row('2026-12-16'), row('15/12/2026')))).toMatchObject({
      code: 'several-dates',
      line: 3,
    });
    expect((await refused(lines('As of 2026-12-15', ...UNDATED, 'As of 2026-12-16', ...UNDATED))).code).toBe(
      'several-dates',
    );
    expect((await refused(lines(HEADER, row('2026-12-15')), dated)).code).toBe('date-mismatch');
    expect((await refused(lines(HEADER, row('soon')), dated)).code).toBe('bad-date');
    expect((await refused(lines(HEADER))).code).toBe('no-date');
    expect(await read(lines(HEADER), dated)).toMatchObject({ positions: [], codes: [] });
  });
});

describe('day and month', () => {
  const file = lines(HEADER, row('03/11/2026'));
  const found = async (...given) => {
    const { date, reading } = await read(...given);
    return `${date} ${reading.dateOrder}`;
  };

  test('are not guessed', async () => {
    expect(await refused(file)).toMatchObject({
      code: 'ambiguous-date',
      line: 2,
      text: expect.stringContaining('03/11/2026'),
    });
    expect((await refused(lines(HEADER, row('2026-12-16', '01/03/2027')))).code).toBe('ambiguous-date');
    expect((await refused(lines(...UNDATED), { name: '03-11-2026.csv' })).code).toBe('ambiguous-date');
  });

  test('follow the last row’s evidence before the participant’s habit', async () => {
    expect(await found(file + lines(row('03/11/2026', '03/30/2027')), ordered('dmy'))).toBe('2026-03-11 mdy');
    expect(await found(file, ordered('dmy'))).toBe('2026-11-03 dmy');
  });

  test('follow the option, a title or the name', async () => {
    expect(await found(file, { date: '2026-03-11' })).toBe('2026-03-11 mdy');
    expect(await found(`As at 3 Nov 2026\n${file}`)).toBe('2026-11-03 dmy');
    expect(await found(file, { name: '20261103.csv' })).toBe('2026-11-03 dmy');
  });

  test('are refused if the evidence points both ways', async () => {
    const both = file + lines(row('03/11/2026', '03/30/2027'), row('03/11/2026', '29/06/2027'));
    expect((await refused(both, ordered('dmy'))).code).toBe('ambiguous-date');
  });
});

describe('1.000 and 1,000', () => {
  const file = (delimiter, quantities, delta = '') =>
    lines(
      ...[
        ['account', 'series', 'quantity', 'delta'],
        ...quantities.map((text) => ['A1', 'HSI26000C7', `"${text}"`, `"${delta}"`]),
      ].map((cells) => cells.join(delimiter)),
    );

  test.each([
    [',', ['14,000'], '', 14000],
    [';', ['14.000'], '0,5', 14000],
    [';', ['14.000', '2.600'], '', 14000],
    [';', ['14,000', '300'], '', 14000],
    [',', ['14.000', '1200.000'], '', 14],
    [';', ['14,000', '3,000'], '0,5', 14],
  ])('between %s, %j with the delta %j is read', async (delimiter, quantities, delta, first) => {
    expect((await read(file(delimiter, quantities, delta), dated)).rows.long[0]).toBe(first);
  });

  test.each([
    [';', ['14.000'], ''],
    [';', ['14,000'], ''],
    ['\t', ['14.000', '300'], ''],
    [';', ['14,000', '2,600'], '0,5'],
    [',', ['14.000', '300'], '0.5'],
  ])('between %j, %j with the delta %j is refused', async (delimiter, quantities, delta) => {
    expect(await refused(file(delimiter, quantities, delta), dated)).toMatchObject({
      code: 'ambiguous-number',
      line: 2,
    });
  });
});

describe('a series', () => {
  const one = async (header, cells, options) => {
    const { positions, codes } = await read(lines(`account,quantity,${header}`, `A,1,${cells}`), {
      ...dated,
      ...options,
    });
    return positions[0]?.slice(2, -4) ?? codes.join();
  };

  test.each([
    ['HSIZ6', 'HSI F 2026-12'],
    ['hsiz1', 'HSI F 2031-12'],
    ['HSIZ5', 'HSI F 2025-12'],
    ['HSIH27', 'HSI F 2027-03'],
    ['HSI26000L6', 'HSI C 2026-12 26000'],
    ['TCH620.00X6', '00700 P 2026-12 620'],
    ['A5014.50C7', '02823 C 2027-03 14.5'],
    ['HSI26000L6W18', 'HSI C 2026-12-18 26000'],
    ['HK.TCH261230C620000', '00700 C 2026-12 620'],
    ['HK.HSI2612', 'HSI F 2026-12'],
    ['HK.A502701', '02823 F 2027-01'],
    ['HSI26000L6W17', 'bad-expiry'],
    ['ZZZH7', 'unknown-product'],
    ['HSIA7', 'unknown-product'],
    ['PHSH7', 'bad-type'],
  ])('%s is %s', async (code, expected) => {
    expect(await one('series', code)).toBe(expected);
    expect(await one('product', code)).toBe(expected);
  });

  test.each([
    ['symbol,type,expiry', 'HSI,F,2027-03', 'HSI F 2027-03'],
    ['symbol,underlying,type,expiry', 'MHIH7,HSI,F,20270330', 'MHI F 2027-03'],
    ['symbol,underlying,type,expiry', 'MHI MAR27,HSI,F,2027-03', 'MHI F 2027-03'],
    ['symbol,underlying,type,expiry', 'Mini-HSI Mar27,HSI,F,2027-03', 'MHI F 2027-03'],
    ['series,product,type,expiry', 'XYZ1234,HSI,F,2027-03', 'HSI F 2027-03'],
    ['series,product,type,expiry,strike', 'CUS7.125C7,CUS,Option,,', 'CUS C 2027-03 7.125'],
    ['series,product,type,expiry', 'HSIH7,HSI,F,2027-06', 'bad-series'],
    ['series,product,type,expiry', 'HSIH7,HHI,F,2027-03', 'bad-series'],
    ['Stock Code,C/P,expiry,strike', '5,Put,30-Mar-27,HK$100', '00005 P 2027-03 100'],
    ['product,Call/Put,expiry,strike', 'HSI,,2027-03,0', 'HSI F 2027-03'],
    ['product,Type,C/P,expiry,strike', 'HSI,OPT,P,2027-03,26000', 'HSI P 2027-03 26000'],
    ['product,Type,C/P,expiry,strike', 'HSI,OPT,,2027-03,', 'bad-type'],
    ['product,Type,C/P,expiry,strike', 'HSI,FUT,C,2027-03,26000', 'bad-type'],
    ['product,type,expiry,asset class', '700,,,Equity', 'not-hong-kong'],
    ['product,type,expiry,asset class', '700,F,2027-03,Equity', '00700 F 2027-03'],
    ['product,type,expiry,exchange', 'HSI,F,2027-03,SGX', 'not-hong-kong'],
    ['product,type,expiry,exchange', 'HSI,F,2027-03,Hong Kong Futures', 'HSI F 2027-03'],
  ])('under %s, %s is %s', async (header, cells, expected) => expect(await one(header, cells)).toBe(expected));

  test('follows the participant’s own symbols', async () => {
    const reference = { 'symbols.csv': 'participant,symbol,product\n,HI,HSI\n,GDU,not-monitored\n' };
    expect(await one('series', 'HIH7', { reference })).toBe('HSI F 2027-03');
    expect(await one('product,type,expiry', 'hi,F,2027-03', { reference })).toBe('HSI F 2027-03');
    expect(await one('series', 'GDUH7', { reference })).toBe('not-monitored');
    expect(await one('product,type,expiry', 'GDU,X,never', { reference })).toBe('not-monitored');
  });

  test('is one, however it is spelled', async () => {
    const book = await read(lines('account,series,quantity', 'A,TCH620.00C7,1', 'A,HK.TCH270330C620000,1'), dated);
    expect(book.series).toHaveLength(1);
  });
});

test.each([
  ['5,B', '5/0'],
  ['5,賣', '0/5'],
  ['-5,Short', '0/5'],
  ['-5,', '0/5'],
  ['-5,Long', 'bad-quantity'],
  ['5,', 'bad-quantity'],
  ['5,X', 'bad-quantity'],
])('the quantity and side %s are %s', async (cells, expected) => {
  const { positions, codes } = await read(lines('account,series,quantity,side', `A,HSIH7,${cells}`), dated);
  expect(positions[0]?.split(' ').at(-1) ?? codes[0]).toBe(expected);
});

test('a day’s trades are not taken for the position beside them', async () => {
  const book = await read(
    lines('account,series,Buy,Sell,Position', 'A,HSIH7,5,8,-3', 'A,HSIH7,5,0,9000', 'A,HSIH7,,,9000'),
    dated,
  );
  expect(book).toMatchObject({
    positions: ['A HSI F 2027-03 5/8'],
    problems: [{ code: 'bad-quantity', lines: [3, 4] }],
  });
});

describe('whose rows they are', () => {
  test('the participant’s own accounts need no id', async () => {
    const book = await read(lines('account,account_type,series,quantity', ',house,HSIH7,1', ',client,HSIH7,1'), dated);
    expect(book).toMatchObject({ parties: [{ account: '', accountType: 'house' }], codes: ['missing-holder'] });
  });

  test('a file of two participants is not complete', async () => {
    const file = (second) => lines('participant,account,series,quantity', 'ACME,A1,HSIH7,1', `${second},A1,HSIH7,-1`);
    expect((await read(file('BETA'), dated)).problems).toMatchObject([
      { code: 'several-participants', severity: 'error' },
    ]);
    expect((await read(file('acme'), dated)).problems).toMatchObject([
      { code: 'other-participant', severity: 'notice' },
    ]);
  });
});

test('problems are few, however many values are bad', async () => {
  const rows = Array.from({ length: 1500 }, (_, at) => [`A,Q${at}Q,F,2027-03,1`, `A,HSI,F,2027-03,x${at}`]).flat();
  const { problems, rejected } = await read(
    lines('account,product,type,expiry,quantity', 'A,HIS,F,2027-03,1', ...rows),
    dated,
  );
  expect(rejected).toBe(3001);
  expect(problems).toHaveLength(52);
  expect(problems.reduce((sum, { count }) => sum + count, 0)).toBe(3001);
  expect(problems[0]).toMatchObject({
    code: 'unknown-product',
    file: 'positions.csv',
    text: expect.stringContaining('look like it: HSI'),
  });
  const { lines: listed, values } = problems.find(({ code }) => code === 'bad-quantity');
  expect([listed.length, listed[1], values[1]]).toEqual([20, 6, 'x1']);
});

test('thousands of holders stay apart', async () => {
  const ids = Array.from({ length: 3000 }, (_, at) => String(at * 7));
  const rows = [...ids, ...ids].map((id) => `${id.slice(0, 2)},${id.slice(2)},HSIH7,${Number(id) + 1}`);
  const book = await read(lines('account,holder,series,quantity', ...rows), dated);
  expect(book.parties).toHaveLength(3000);
  expect(Array.from(book.rows.party, (at) => Number(book.parties[at].account + book.parties[at].holder) + 1)).toEqual([
    ...book.rows.long,
  ]);
});
