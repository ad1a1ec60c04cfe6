import { describe, expect, test } from 'vitest';
import { decodeCells } from '../../../functions/ingest/tables/formats/row.ts';
import { scanFlex } from '../../../functions/ingest/tables/formats/statements/scan-flex.ts';
import { lines, read, refused } from '../reading.ts';
import { flex, workbook } from '../writers.ts';

const HELD = ['U1 HHI F 2027-06 26000/0', 'U1 09988 P 2027-06 150 0/40'];

describe('an activity statement', () => {
  const top = (account, ...more) => [
    'Statement,Header,Field Name,Field Value',
    'Statement,Data,Period,"December 1, 2026 - December 16, 2026"',
    'Statement,Data,WhenGenerated,"2026-12-17, 01:00:00 EST"',
    'Account Information,Header,Field Name,Field Value',
    `Account Information,Data,Account,${account}`,
    ...more,
  ];
  const POSITIONS = [
    'Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Code',
    'Data,Summary,Stocks,HKD,9988,500,1,',
    'Total,,Stocks,HKD,,,,',
    'Header,DataDiscriminator,Asset Category,Currency,Symbol,Open,Quantity,Mult,Code',
    'Data,Summary,Futures,HKD,HHIM7,-,"26,000",50,',
    'Data,Lot,Futures,HKD,HHIM7,2026-12-01,"20,000",50,',
    'Data,Lot,Futures,HKD,,2026-12-02,"6,000",50,',
    'Total,,Futures,HKD,,,,,',
    'Data,Summary,Equity and Index Options,HKD,ALB 29JUN27 150 P,-,-40,500,',
    'Total,,Equity and Index Options,HKD,,,,,',
  ].map((row) => `Open Positions,${row}`);
  const TRADES = [
    'Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity',
    'Trades,Data,Order,Futures,HKD,HHIM7,-2000',
  ];
  const whole = lines(...top('U1'), ...POSITIONS, ...TRADES);

  test('gives its open positions, on the last day of its period, without their tax lots', async () => {
    const book = await read(whole);
    expect(book).toMatchObject({ date: '2026-12-16', positions: HELD, codes: ['not-hong-kong'] });
    expect([...book.rows.line]).toEqual([10, 14]);
  });

  test('leaves out an option on a US share, though no exchange is given', async () => {
    const book = await read(whole.replace('HKD,ALB 29JUN27', 'USD,AAPL 18DEC26'));
    expect([book.positions, book.rejected]).toEqual([[HELD[0]], 0]);
  });

  test('may have been saved as a workbook, which has no empty cells at the end of a row', async () => {
    const cells = (row) =>
      row
        .replace(/,+$/, '')
        .split(/,(?! |000")/)
        .map((cell) => cell.replaceAll('"', ''));
    const book = await read(workbook({ U1: whole.trimEnd().split('\n').map(cells) }));
    expect(book).toMatchObject({ date: '2026-12-16', positions: HELD });
  });

  test('may have been saved again, with semicolons and a remark', async () => {
    const saved = whole
      .replace('Account,U1', '$&,checked')
      .replace(/"[^"]*"|,/g, (text) => (text === ',' ? ';' : text));
    expect((await read(saved.replace(/"(\d+),000"/g, '$1000'))).positions).toEqual(HELD);
  });

  test('keeps the accounts of several statements apart', async () => {
    const book = await read(whole + lines(...top('U2 (Growth)'), ...POSITIONS));
    expect(book.positions).toEqual([...HELD, ...HELD.map((row) => row.replace('U1', 'U2'))]);
  });

  test('never reads several accounts, or none, as one account', async () => {
    const merged = top('U1 (Custom Consolidated)', 'Account Information,Data,Accounts Included,"U1, U2"');
    expect((await refused(lines(...merged, ...POSITIONS))).text).toContain('U1, U2');
    expect((await refused(lines(...top(''), ...POSITIONS))).code).toBe('missing-column');
    const own = ['Header,Account,Symbol,Quantity', 'Data,U2,HSIM7,5', 'Total,,,'].map((row) => `Open Positions,${row}`);
    expect((await read(lines(...merged, ...own))).positions).toEqual(['U2 HSI F 2027-06 5/0']);
  });

  test('takes each instrument’s exchange from the end of the file', async () => {
    const book = await read(
      lines(
        ...top('U1'),
        'Short Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity',
        'Short Open Positions,Data,Summary,Futures,USD,ESH7,-3',
        'Short Open Positions,Data,Summary,Futures,USD,MCAH7,4',
        'Financial Instrument Information,Header,Asset Category,Symbol,Description,Listing Exch',
        'Financial Instrument Information,Data,Futures,ESH7,ES 19MAR27,CME',
      ),
    );
    expect(book).toMatchObject({ positions: ['U1 MCA F 2027-03 0/4'], codes: ['not-hong-kong'] });
  });

  test('may be in Chinese', async () => {
    const book = await read(
      lines(
        'Statement,Header,域名称,域值',
        'Statement,Data,Period,"十二月 16, 2026"',
        '账户信息,Header,域名称,域值',
        '账户信息,Data,账户,U1',
        '未平仓持仓,Header,DataDiscriminator,资产分类,货币,代码,数量,代码',
        '未平仓持仓,Data,Summary,股票和指数期权,HKD,ALB 29JUN27 150 P,-40,O',
        '未平仓持仓,Total,,股票和指数期权,HKD,,,',
      ),
    );
    expect(book).toMatchObject({ date: '2026-12-16', positions: [HELD[1]], codes: [] });
  });

  const performance = [
    'Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity',
    'Mark-to-Market Performance Summary,Data,Futures,HHIM7,0,26000',
    'Mark-to-Market Performance Summary,Data,Futures,HSIM7,9,0',
  ];

  test.each([
    ['no section of positions', lines(...top('U1'), ...TRADES), 'no-positions-section'],
    ['none for its second account', whole + lines(...top('U2')), 'no-positions-section'],
    ['none for its first account', lines(...top('U2')) + whole, 'no-positions-section'],
    ['no total after its last position', lines(...top('U1'), ...POSITIONS.slice(0, 5)), 'cut-off'],
    ['fewer positions than its summary', lines(...top('U1'), ...performance, ...POSITIONS.slice(0, 3)), 'cut-off'],
    [
      'the same, and later sections',
      lines(...top('U1'), ...performance, ...POSITIONS.slice(0, 3), ...TRADES),
      'cut-off',
    ],
    [
      'fewer contracts than its summary',
      lines(...top('U1'), ...performance, ...POSITIONS).replace('"26,000"', '500'),
      'cut-off',
    ],
    ['half a row at its end', `${lines(...top('U1'), ...POSITIONS.slice(0, 3))}Open Pos`, 'cut-off'],
    ['a number that is split in two', whole.replace('"26,000"', '26,000'), 'damaged-file'],
    ['an unknown kind of row', whole.replace('Lot', 'Pending'), 'damaged-file'],
  ])('is refused with %s', async (_, content, code) => expect((await refused(content)).code).toBe(code));

  test('may end with its positions, if they are all there', async () =>
    expect((await read(lines(...top('U1'), ...performance, ...POSITIONS))).positions).toEqual(HELD));
});

describe('Flex CSV with its records', () => {
  const account = (id) => [
    `BOA,${id}`,
    'BOS,TRNT,Trades',
    'HEADER,TRNT,AssetClass,Symbol,Quantity',
    'DATA,TRNT,FUT,HHIM7,-2000',
    'EOS,TRNT,1,0',
    'BOS,POST,Position',
    'HEADER,POST,AssetClass,Symbol,Quantity,OpenDateTime',
    'DATA,POST,FUT,HHIM7,26000,',
    'DATA,POST,FUT,HHIM7,26000,20261201;093000',
    'DATA,POST,OPT,ALB JUN27 150 P,-40,',
    'EOS,POST,3,0',
    `EOA,${id}`,
  ];
  const file = (...rows) => lines('BOF,F9,daily,2,20261201,20261216,20261217;010000,100,100', ...rows, 'EOF');
  const whole = file(...account('U1'));

  test('gives each account’s open positions', async () => {
    expect(await read(file(...account('U1'), ...account('U2')))).toMatchObject({
      date: '2026-12-16',
      positions: [...HELD, ...HELD.map((row) => row.replace('U1', 'U2'))],
      codes: [],
    });
  });

  test('may have only the outer records, or only the section codes', async () => {
    expect((await read(whole.replace(/^(?:HEADER|DATA),\w+,/gm, ''))).positions).toEqual(HELD);
    const coded = whole
      .replace(/^[BE]O.*\n/gm, '')
      .replace(/^HEADER,\w+,/gm, '$&ClientAccountID,')
      .replace(/^DATA,\w+,/gm, '$&U1,');
    expect((await read(coded, { name: '20261216.csv' })).positions).toEqual(HELD);
  });

  test('is a nil return with an empty section', async () => {
    const book = await read(file('BOA,U1', 'BOS,POST,Position', 'EOS,POST,0,0', 'EOA,U1'));
    expect(book).toMatchObject({ date: '2026-12-16', positions: [], codes: [] });
  });

  test.each([
    ['no section of positions', whole.replaceAll('POST', 'CRTT'), 'no-positions-section'],
    ['none for one account', file(...account('U1'), 'BOA,U2', 'EOA,U2'), 'no-positions-section'],
    ['a row too few', whole.replace(/DATA,POST,OPT.*\n/, ''), 'total-mismatch'],
    ['no quantity', whole.replaceAll('Quantity', 'Value'), 'no-quantities'],
    ['a number that is split in two', whole.replace('26000', '26,000'), 'damaged-file'],
  ])('is refused with %s', async (_, content, code) => expect((await refused(content)).code).toBe(code));

  test('is refused wherever it is cut', async () => {
    for (let length = whole.indexOf('HEADER'); length < whole.length - 1; length++)
      expect(['cut-off', 'no-quantities']).toContain((await refused(whole.slice(0, length))).code);
  });
});

describe('Flex XML', () => {
  test('recognises a tax lot by its opening time', async () => {
    const held = (position, openDateTime) => ({ symbol: 'HSIM7', position, openDateTime });
    const book = await read(flex([held(9, ''), held(5, '20261201;093000'), held(4, '20261202;093000')]));
    expect(book.positions).toEqual(['U1 HSI F 2027-06 9/0']);
  });

  test('gives the currency, which helps to distinguish a US option from a Hong Kong one', async () => {
    const book = await read(
      flex([{ assetCategory: 'OPT', currency: 'USD', symbol: 'MET   261218P00070000', position: 9 }]),
    );
    expect(book).toMatchObject({ positions: [], codes: ['not-hong-kong'] });
  });

  test('starts each statement with a header', async () => {
    const twice = flex([{ symbol: 'HSIM7', position: 1 }]).replace(/<FlexStatement .*<\/FlexStatement>/s, '$&$&');
    const starts = [];
    await scanFlex([Buffer.from(twice)], (row) => starts.push(decodeCells(row)[0]));
    expect(starts).toEqual(['toDate 20261216', 'reportDate', '20261216', 'reportDate', '20261216']);
  });
});
