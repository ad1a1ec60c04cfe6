import { describe, expect, test } from 'vitest';
import { bilingual } from '../../../../templates/words.ts';
import { workbookParts, zip } from '../../../ingest/writers.ts';
import { check, followAdvice, lines, outcomesOf, refusalOf } from './check-text.ts';

const POSITIONS = ['Account,Contract,Long,Short,Avg Price', 'A,HSIH7,15200,0,25900'];
const TRADES = ['Account,Contract,Buy,Sell,Price', 'A,HSIH7,0,400,26010'];
const SAME_HEADINGS = [POSITIONS[0], 'A,HSIH7,0,400,26010'];
const FILLS = ['Account,Contract,Buy/Sell,Quantity,Exec ID,Commission', 'A,HSIH7,SELL,400,E1,90'];
const BREACH = { complete: true, checks: ['A breach 15200'] };

describe('a section that is not the open positions is left out', () => {
  test.each([
    ['trades above', ['Trade Confirmations', ...TRADES, '', 'Open Positions', ...POSITIONS]],
    ['trades below', [...POSITIONS, "Today's Trades", ...SAME_HEADINGS, 'Total,,0,400,']],
    ['trades over two pages', [...POSITIONS, '今日成交', ...SAME_HEADINGS, 'Page 1', ...SAME_HEADINGS]],
    ['closed positions', ['Open Positions', ...POSITIONS, 'Closed Positions', ...SAME_HEADINGS]],
    ['the day before', ['Previous Day Positions', ...SAME_HEADINGS, 'Current Positions', ...POSITIONS]],
    ['OTC positions', [...POSITIONS, 'OTC positions', ...SAME_HEADINGS]],
    ['a summary by account', [...POSITIONS, 'Account Summary', 'Account,Total Long,Total Short', 'A,15200,0']],
    ['a summary', [...POSITIONS, 'Summary', 'Product,Long,Short', 'HSI,15200,0']],
    ['executions with no title', [...POSITIONS, ...FILLS]],
    ['cash', [...POSITIONS, 'Account,Currency,Ending Cash', 'A,HKD,1200.25']],
    ['cash under headings that we do not know', [...POSITIONS, 'Cash Balances', 'Ledger,Amount', 'HKD,1200.25']],
  ])('%s', async (_, rows) => {
    expect(await check(lines(...rows))).toMatchObject({ ...BREACH, codes: ['skipped-section'] });
  });

  test('a worksheet of trades, before or after the positions', async () => {
    const [positions, trades] = [POSITIONS, SAME_HEADINGS].map((rows) => rows.map((row) => row.split(',')));
    for (const sheets of [
      { 'Open Positions': positions, Trades: trades },
      { Trades: trades, Sheet2: positions },
    ])
      expect(await check(zip(workbookParts(sheets)))).toMatchObject({ ...BREACH, codes: ['skipped-sheet'] });
  });

  test('an empty section of positions is a nil return', async () => {
    expect(await check(lines('Open Positions', POSITIONS[0], 'Trades', ...TRADES))).toMatchObject({
      outcome: 'clear',
      rows: { read: 0 },
    });
  });
});

test.each([
  [[...POSITIONS, 'Bought and sold', ...SAME_HEADINGS], 'Bought and sold'],
  [[...POSITIONS, 'Trades', SAME_HEADINGS[1]], 'Trades'],
  [[...TRADES, '', ...POSITIONS], 'Section: Buy / Sell / Price'],
  [['Position Statement', 'Geschäfte', ...TRADES, 'Open Positions', ...POSITIONS], 'Geschäfte'],
])('%j leaves a doubt', async (rows, name) => {
  const { problems } = await check(lines(...rows));
  expect(problems.flatMap(({ answers = [] }) => answers.flat().map(({ line }) => line))).toContain(
    `FIRM,${name},not-positions`,
  );
  const files = { 'columns.csv': lines('heading,column', `${name},not-positions`) };
  expect(await check(lines(...rows), { files })).toMatchObject(BREACH);
});

test('a remark about trades takes no position away', async () => {
  for (const remark of ['Trades: 12', 'Excludes closed positions', 'Trade date basis'])
    expect((await check(lines(remark, ...POSITIONS))).checks).toEqual(BREACH.checks);
  expect(
    (await followAdvice(lines(POSITIONS[0], 'B,HSIH7,1,0,1', 'Includes pending transfers', POSITIONS[1])))[0][1],
  ).toBe('breach');
});

test('titles that only divide a table raise no doubt', async () => {
  const file = lines(
    'Open Positions',
    'Chan Tai Man',
    ...POSITIONS,
    'Wong Siu Ming',
    POSITIONS[0],
    'B,HSIH7,0,900,26010',
  );
  expect(await check(file)).toMatchObject(BREACH);
});

describe('a file of trades alone is refused', () => {
  test.each([
    [FILLS, 'x_20261216.csv'],
    [['Trade Confirmations', ...SAME_HEADINGS], 'x_20261216.csv'],
    [['Trades', TRADES[0]], 'x_20261216.csv'],
    [TRADES, 'trades_20261216.csv'],
  ])('%j in %s, with a line that has it read after all', async (rows, name) => {
    const { faults } = await check(lines(...rows), { name }).catch((error) => error);
    expect(faults[0].code).toBe('not-positions');
    const [, line] = /add “(.*?)” to columns/.exec(bilingual(faults[0].message).en);
    const files = { 'columns.csv': lines('participant,heading,column', line) };
    expect((await check(lines(...rows), { name, files })).outcome).toBe('clear');
  });

  test('by its level of detail', async () => {
    await expect(check(lines('Account,Symbol,Quantity,LevelOfDetail', 'A,HSIH7,-4,EXECUTION'))).rejects.toThrow(
      'not-positions',
    );
  });

  test('unless it is given as proposed trades', async () => {
    expect((await check(lines(...FILLS), { ofTrades: true })).rows.counted).toBe(1);
  });
});

describe('a line of text', () => {
  const small = [POSITIONS[0], 'A,HSIH7,1,0,25900'];

  test.each([
    ['ORA-03113: end-of-file on communication channel', 'export-failed'],
    ['*** JOB ABORTED ***', 'export-failed'],
    ['Result set truncated', 'export-failed'],
    ['Showing 1 to 100 of 2300 entries', 'export-failed'],
    ['Page 1 of 3', 'export-failed'],
    ['Page 2 of 2', 'export-failed'],
    ['Night session data not loaded', 'export-failed'],
    ['Product: HSI only', 'export-failed'],
    ['Filter: Branch = Central', 'export-failed'],
    ['Some data may have been omitted', 'export-failed'],
    ['只顯示首1筆記錄', 'export-failed'],
    ['匯出失敗：連線逾時', 'export-failed'],
    ['Speicherzugriffsfehler', 'unexplained-line'],
  ])('“%s” keeps even a small book from being clear, until the user sets it aside', async (text, code) => {
    const { outcome, problems } = await check(lines(...small, text));
    expect([outcome, problems[0].code]).toEqual(['incomplete', code]);
    const [, line] = /add “(.*?)” to columns/.exec(problems[0].message.en);
    const files = { 'columns.csv': lines('participant,heading,column', line) };
    expect((await check(lines(...small, text), { files })).outcome).toBe('clear');
  });

  test('above the header counts too', async () => {
    expect((await check(lines('Output limited to 1000 rows', ...small))).codes).toEqual(['export-failed']);
    await expect(check(lines('Total records: 3', ...small))).rejects.toThrow('total-mismatch');
    expect((await check(lines('Total records: 1', ...small))).codes).toEqual([]);
  });

  test.each([
    [['E. & O.E.']],
    [['Errors: 0']],
    [['No more records']],
    [['Zero positions are not shown']],
    [['Showing 1 to 1 of 1 entries']],
    [['投资有风险，入市需谨慎']],
    [['All amounts are in HKD']],
    [['Page 1 of 2', ...small, 'Page 2 of 2']],
    [['Total,,1,0,', 'Bis morgen']],
  ])('%j is harmless', async (rows) => {
    expect((await check(lines(...small, ...rows))).outcome).toBe('clear');
  });
});

test('a missing column’s line is advised only if the file can be read with it', async () => {
  const adviceFor = async (cell) => {
    const { faults } = await check(lines('Account,Contract,Long,Bestand', `A,HSIH7,5,${cell}`)).catch((error) => error);
    return bilingual(faults[0].message).en;
  };
  expect(await adviceFor('3')).toContain('“FIRM,Bestand,short”');
  expect(await adviceFor('gut')).toContain('“FIRM,YOUR HEADING,short”');
});

test.each([
  ['Long positions', 'Short positions'],
  ['好倉', '淡倉'],
  ['Futures bought', 'Options written'],
])('“%s” and “%s” give the side of unsigned quantities', async (long, short) => {
  const header = 'Account,Series,Qty,Delta';
  const file = lines(
    long,
    header,
    ...Array(60).fill('A,HSIH7,230,'),
    short,
    header,
    'A,HSI26000O7,2000,-0.5',
    'A,HSI26000O7,2000,-0.5',
  );
  expect(await check(file)).toMatchObject({ complete: true, checks: ['A breach 15800'] });
});

test.each([
  'Total Long,900',
  'Total Long: 900   Total Short: 0',
  'Total open contracts: 900',
  'Total 57 positions',
  '記錄總數：57',
  'TRL,20261216,57',
])('“%s” is checked against the rows', async (total) => {
  await expect(check(lines(...POSITIONS, total))).rejects.toThrow('total-mismatch');
});

test('a description that names a mini contract contradicts the code of the index', async () => {
  const file = (product) =>
    lines('Account,Product,Description,Type,Expiry,Long,Short', `A,${product},Mini Hang Seng,F,2027-03,0,30`);
  expect([(await check(file('HSI'))).codes, (await check(file('MHI'))).codes]).toEqual([['bad-series'], []]);
});

test('a worksheet of positions whose headings are not understood is never passed over', async () => {
  const options = [
    ['A/C', 'Series', 'Holder Qty', 'Writer Qty'],
    ['A', 'TCH600.00C7', '260000', '0'],
  ];
  const file = zip(
    workbookParts({
      Futures: [
        ['Qty', 'Account', 'Series'],
        ['1', 'A', 'HSIH7'],
      ],
      Options: options,
    }),
  );
  const saying = (word) => check(file, { files: { 'columns.csv': lines('heading,column', `Options,${word}`) } });
  expect(await check(file)).toMatchObject({ outcome: 'incomplete', codes: ['skipped-sheet'] });
  expect((await saying('not-positions')).outcome).toBe('clear');
  await expect(saying('positions')).rejects.toThrow('missing-column');
});

test.each([
  ['Account,MHI Dec-26,MHI Mar-27', 'A,4000,6000', 'incomplete'],
  ['Account,Beneficial Owner', 'A,Chan', 'incomplete'],
  ['Series,Settlement Price,Change', 'HSIH7,26010,12', 'clear'],
])('a second worksheet headed %s is an error only if it may change the result', async (header, row, outcome) => {
  const sheets = { First: ['Qty,Account,Series', '1,A,HSIH7'], Second: [header, row] };
  const cells = Object.entries(sheets).map(([name, rows]) => [name, rows.map((one) => one.split(','))]);
  expect((await check(zip(workbookParts(Object.fromEntries(cells))))).outcome).toBe(outcome);
});

describe('a mini contract under the code of its index', () => {
  const file = (heading, standard, mini) =>
    lines(
      `Account,Underlying,Type,Expiry,Long,Short,${heading}`,
      `A,HSI,F,2027-03,16000,0,${standard}`,
      `A,HSI,F,2027-03,0,4000,${mini}`,
    );

  test.each([
    ['Trading Class', 'HSI', 'MHI'],
    ['Product Name', 'Hang Seng Index Futures', 'Mini-Hang Seng Index Futures'],
  ])('is known by its %s', async (...cells) => {
    expect(await check(file(...cells))).toMatchObject(BREACH);
  });

  test('is not taken for a standard one if its multiplier differs', async () => {
    expect(await outcomesOf(file('Multiplier', 50, 10))).toEqual(['clear', 'breach']);
    expect(await outcomesOf(file('Point Value', 'HK$50', 'HK$10'))).toEqual(['clear', 'breach']);
    expect((await check(file('Multiplier', 50, 5))).codes).toEqual(['bad-series']);
    expect((await check(file('Multiplier', 50, 50))).codes).toEqual([]);
  });
});

test.each([
  'Account Total: A1,,15200,0,',
  'Client Total (A1),,15200,0,',
  ',Net Position,15200,,',
  'B,No open position,,,',
])('“%s” is not a position', async (row) => {
  expect(await check(lines(...POSITIONS, row, 'Total,,15200,0,'))).toMatchObject(BREACH);
});

test('a page total does not show that the file is whole', async () => {
  for (const end of [['Page Total,,15200,0,', 'Continued on next page'], ['Carried Forward,,15200,0,']])
    expect((await check(lines(...POSITIONS, ...end))).codes).toContain('export-failed');
});

describe('a total that repeats its contract', () => {
  const small = Array.from({ length: 60 }, (_, at) => `B${at},14/12/2026,HSIH7,1,0`);

  test.each(['Sub-total', 'TOTAL', '小計'])(
    'is not a position, with “%s” in a column that is not read',
    async (label) => {
      const rows = ['A,14/12/2026,HSIH7,16000,0', 'A,14/12/2026,HSIF7,0,300', 'A,14/12/2026,HSIF7,0,400'];
      const file = lines('account,Open Date,series,long,short', ...small, ...rows, `A,${label},HSIF7,0,700`);
      expect(await check(file)).toMatchObject({ complete: true, checks: ['A breach 15300'] });
    },
  );

  test.each(['Total', 'All Accounts', 'Overall', 'TTL', '全部', '汇总'])(
    'is not an account called %s',
    async (label) => {
      const file = lines('account,series,quantity', 'A1,HSIH7,9000', 'A2,HSIH7,8000', `${label},HSIH7,17000`);
      expect(await check(file)).toMatchObject({ outcome: 'clear', rows: { read: 2 } });
    },
  );
});

test('Contracts may be the position, beside a quantity in units', async () => {
  const file = lines('account,series,Contracts,Multiplier,Quantity', 'A,HSIH7,400,50,20000');
  expect(await followAdvice(file)).toContainEqual(['FIRM,Contracts,quantity', 'clear']);
});

test.each([
  ['Positions', 'Account,Product,Month,Long,Short', 'A1,HSI,Mar-27,16000,0'],
  ['House Positions', 'Series,Long,Short', 'HSIH7,16000,0'],
])('a first table, “%s”, is not passed over because its header lacks a column', async (...first) => {
  const file = lines(...first, '', 'Account,Product,Month,Strike,C/P,Long,Short', 'A2,HSI,Mar-27,26000,P,0,10');
  const { faults } = await check(file).catch((error) => error);
  expect(faults[0]).toMatchObject({ code: 'missing-column', line: 2 });
});

test.each(['持仓汇总', 'Large Open Positions', 'Net Positions'])('“%s” may repeat the positions net', async (title) => {
  const header = 'account,series,long,short';
  const file = lines('Open Positions', header, 'A,HSIH7,9000,10', '', title, header, 'A,HSIH7,8990,0');
  expect(await followAdvice(file)).toContainEqual([`FIRM,${title},not-positions`, 'clear']);
});

test.each([
  [
    ['Series', 'Long', 'Short'],
    ['HSIH7', 16000, 0],
  ],
  [
    ['Account', 'Product', 'Jan-27', 'Mar-27'],
    ['A', 'HSI', 9000, 7000],
  ],
])('a worksheet headed %j is not left out in silence', async (...House) => {
  const Client = [
    ['Account', 'Series', 'Qty'],
    ['B', 'HSIH7', 1],
  ];
  expect((await check(zip(workbookParts({ Client, House })))).outcome).toBe('incomplete');
});

test.each(['Time,Commission', 'Commission'])('a list with Action and %s is of trades', async (more) => {
  const cells = more.replace('Time', '10:00:01').replace('Commission', '30');
  const file = lines(`Account,Action,Quantity,Symbol,Price,${more}`, `U1,BOT,10,HSIH7,26000,${cells}`);
  expect(await refusalOf(file)).toContain('not-positions');
});

test('positions with a mark price are not left out because their file is called Trades', async () => {
  const positions = ['Account,Symbol,Quantity,MarkPrice', 'U1,HSIH7,16000,26100'];
  const file = lines(...positions, 'Account,Symbol,TradeDate,Quantity,TradePrice', 'U1,HSIH7,20261216,-3000,26000');
  expect((await check(file, { name: 'Trades_20261216.csv' })).checks).toEqual(['U1 unknown 16000']);
});

test('a file called Trades is refused though it has market values', async () => {
  const file = lines('Account,Series,Side,Qty,Price,Market Value', 'A1,HSIH7,Buy,200,26000,260000000');
  expect(await refusalOf(file, { name: 'trades_20261216.csv' })).toContain('not-positions');
});

test('Flex’s trades are left out, though they have no time', async () => {
  const positions = ['ClientAccountID,Symbol,Quantity,MarkPrice', 'U1,HSIH7,16000,26100'];
  const trades = ['ClientAccountID,Symbol,Quantity,TradePrice,Buy/Sell', 'U1,HSIH7,-3000,26000,SELL'];
  expect(await check(lines(...positions, ...trades))).toMatchObject({ checks: ['U1 breach 16000'], complete: true });
});
