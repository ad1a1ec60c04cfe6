import { describe, expect, test } from 'vitest';
import { cellsOf, workbook } from '../../../ingest/writers.ts';
import { check, followAdvice, lines, outcomesOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };
const under = (heading, ...ids) => lines(`${heading},Series,Long,Short`, ...ids.map((id) => `${id},HSIH7,8100,0`));

describe.each(['Account', 'Client'])('two cells under %s', (heading) => {
  test.each([
    ['C100 - Acme Ltd', 'C100 - Acme Trading'],
    ['C100 - Acme Ltd', 'C100'],
    ['C100 - Acme Ltd', 'C200 - Acme Ltd'],
    ['Acme Ltd (C100)', 'Acme Ltd (C200)'],
    ['C100 陳大文', 'C100 Chan Tai Man'],
    ['Acme Trading Limited', 'Acme Trading Ltd.'],
    ['Acme Trading Co. Ltd', 'Acme Trading Limited 雅高貿易有限公司'],
    ['Chan Tai Man', 'CHAN Tai-man (陳大文)'],
  ])('“%s” and “%s” may be one holder', async (...ids) => {
    expect(await outcomesOf(under(heading, ...ids))).toEqual(['clear', 'breach']);
  });

  test.each([
    ['C100 - Acme Ltd', 'C200 - Bravo Ltd'],
    ['Acme Trading Ltd', 'Acme Holdings Ltd'],
    ['Chan Tai Man 陳大文', 'Chan Siu Man 陳小文'],
    ['Growth Fund 1', 'Growth Fund 2'],
    ['2026 Growth Fund', '2027 Income Fund'],
    ['C100 - Margin', 'C200 - Margin'],
  ])('“%s” and “%s” are two', async (...ids) => {
    expect(await check(under(heading, ...ids))).toMatchObject(CLEAR);
  });
});

test('one name in two spellings may join two accounts', async () => {
  const file = under('Account,Account Name', '7101,Acme Limited', '7102,ACME LTD. 雅高有限公司');
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each(['Large Trader ID', 'Margin Account'])('a shared %s may be the holder', async (heading) => {
  expect(await outcomesOf(under(`Account,${heading}`, '7101,T100', '7102,T100', '7103,T200'))).toContain('breach');
  expect(await check(under(`Account,${heading}`, '7101,T100', '7102,T200'))).toMatchObject(CLEAR);
});

describe('a holder of holders.csv', () => {
  const files = {
    'holders.csv': lines(
      'participant,holder,accounts,name_en,controllers',
      'FIRM,F1,,Alpha Fund Limited,MGR',
      'FIRM,F2,,Beta Fund Limited,MGR',
      'FIRM,MGR,,,',
    ),
  };

  test.each([
    ['Client Name', 'Alpha Fund Limited', 'Beta Fund Ltd.'],
    ['Holder', 'Alpha Fund Limited', 'Beta Fund Limited'],
    ['Account', 'Alpha Fund Limited', 'Beta Fund Limited'],
    ['Account,Client Name', '7101,Alpha Fund Limited', '7102,Beta Fund Limited'],
    ['Client', 'F1 - Alpha', 'F2 - Beta'],
  ])('keeps its controller when %s is “%s”', async (heading, ...ids) => {
    expect(await outcomesOf(under(heading, ...ids), { files })).toEqual(['clear', 'breach']);
  });

  test('is not taken for another name', async () => {
    expect(await check(under('Client Name', 'Gamma Fund', 'Delta Fund'), { files })).toMatchObject(CLEAR);
  });
});

describe('the codes of a clearing house', () => {
  test('may be the firm’s own accounts', async () => {
    expect(await followAdvice(under('Account', 'P1', 'SINK'))).toEqual([
      ['FIRM,P1,individual_client + FIRM,SINK,individual_client', 'clear'],
      ['FIRM,P1,house + FIRM,SINK,house', 'breach'],
    ]);
  });

  test('may be clients’ accounts, which do not offset each other', async () => {
    const file = lines('Account,Series,Long,Short', 'P1,HSIH7,16000,0', 'SINK,HSIH7,0,2000');
    expect(await outcomesOf(file)).toEqual(['breach', 'clear']);
  });

  test('may pool the clients', async () => {
    const file = lines('Account,Series,Long,Short', 'P1,HSIH7,1,0', 'A1,HSIH7,17000,16500');
    expect(await outcomesOf(file)).toEqual(['clear', 'incomplete']);
  });

  test('are ordinary ids among others', async () => {
    expect(await check(under('Account', 'P1', 'P2'))).toMatchObject(CLEAR);
    expect(await check(under('Account', 'P1', 'H1', 'Q7'))).toMatchObject(CLEAR);
  });
});

describe('another worksheet', () => {
  const Positions = cellsOf(under('Account', 'K7101', 'K7102'));
  const beside = (name, ...rows) => workbook({ Positions, [name]: cellsOf(lines(...rows)) });
  const others = (cell) => Array.from({ length: 300 }, (_, at) => `K${at},${cell(at)}`);

  test.each([
    ['Clients', 'Account,Client Name', 'K7101,Acme Ltd', 'K7102,Acme Limited'],
    ['Mapping', 'Owner,Account', 'C100,K7101', 'C100,K7102'],
    ['Accounts', 'Account,Account Type', 'K7101,House', 'K7102,House'],
    ['House Accounts', 'Account', 'K7101', 'K7102'],
    ['Cover', 'Client:,Acme Ltd'],
    ['Long', 'Account,Client No.', ...others((at) => `C${at}`), 'K7101,C900', 'K7102,C900'],
    ['Types', 'Account,Account Type', ...others(() => 'Client'), 'K7101,House', 'K7102,House'],
  ])('%s may say whose the accounts are', async (...sheet) => {
    expect(await outcomesOf(beside(...sheet))).toEqual(['clear', 'breach']);
  });

  test.each([
    ['Clients', 'Account,Client Name,Branch', 'K7101,Acme Ltd,Central 1', 'K7102,Bravo Ltd,Central 1'],
    ['List', 'Account,Address,Status', 'K7101,Jardine House,Normal Trading', 'K7102,Prince House,Normal Trading'],
    ['Margins', 'Account,Currency,Margin', 'K7101,HKD,100', 'K7102,HKD,100'],
    ['Dormant', 'Client No.,Name', 'K1,House'],
    ['Cover', 'ABC Futures Ltd', 'Prepared by:,Amy', 'Client:,All'],
    ['Types', 'Account,Account Type', ...others(() => 'Client'), 'K7101,Client', 'K7102,Client'],
  ])('%s may leave them apart', async (...sheet) => {
    expect(await check(beside(...sheet))).toMatchObject(CLEAR);
  });

  test('of positions at other brokers is not passed over', async () => {
    const result = await check(workbook({ Positions, 'Other Brokers': Positions }));
    expect(result).toMatchObject({ outcome: 'incomplete', codes: ['skipped-sheet'] });
  });
});

test.each([
  ['Account', 'ORION-HEDGE', 'ORION-ARB'],
  ['Account', 'ORION_01', 'ORION_02'],
  ['Account', '10234:01', '10234:02'],
  ['Account,Client Name', '7101,Orion Capital - Hedge', '7202,Orion Capital - Trading'],
  ['Account,Client Name', '7101,Orion Fund (HKD)', '7202,Orion Fund (USD)'],
  ['Account,Client Name', '7101,金峰投資-子帳戶1', '7202,金峰投資-子帳戶2'],
  ['Account,Client Desc', '7101,Orion', '7202,Orion'],
  ['Account,帳戶描述', '7101,Orion Ltd', '7202,Orion Ltd'],
  ['Account,Investment Decision Maker', '7101,Orion AM', '7202,Orion AM'],
  ['Account,Client Name', '7101,EGRET GLOBAL MULTI-STRATEGY MASTER FUND LTD', '7202,EGRET GLOBAL MULTI-STRATEGY MA'],
  ['Account,RO Client', '7101,C001', '7202,C001'],
])('under %s, “%s” and “%s” may be one holder', async (heading, ...ids) => {
  expect(await outcomesOf(under(heading, ...ids))).toEqual(['clear', 'breach']);
});

test.each([
  ['Description', 'Orion Fund Ltd', 'Lee Mei Ling'],
  ['Short Name', 'ORION', 'LEEML'],
  ['Chinese Name', '陳大文', '李美'],
])('a column %s may give two accounts the name %s', async (heading, name, other) => {
  const file = under(`Account,${heading}`, `7101,${name}`, `7202,${name}`, `7303,${other}`);
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['Account', 'CLIENT-01', 'CLIENT-02', 'CLIENT-03'],
  ['Account', 'HKFE-7101', 'HKFE-7202', 'HKFE-7303'],
  ['Account,Client Name', '7101,Cash Client - Lee', '7202,Cash Client - Chan', '7303,Ng Mei'],
  ['Account,Client Name', '7101,Egret Global Macro Fund I', '7202,Egret Global Macro Fund III', '7303,Ng Mei'],
  ['Account,客户性质', '7101,自然人', '7202,自然人', '7303,法人'],
  ['Account,Counterparty', '7101,HKCC', '7202,HKCC', '7303,HKCC'],
  ['Account,Investor ID Type', '7101,LEI', '7202,LEI', '7303,HKID'],
  ['Account,Name', '7101,陳**', '7202,陳**', '7303,李**'],
  ['Account,Description', '7101,HSI Mar 27', '7202,HSI Mar 27', '7303,HSI MAR27'],
])('under %s, “%s” and “%s” are two holders', async (heading, ...ids) => {
  expect(await check(under(heading, ...ids))).toMatchObject(CLEAR);
});

test('a stock’s name in a description joins no accounts', async () => {
  const file = lines(
    'Account,Description,Product,Type,Expiry,Long,Short',
    '7101,Tencent Holdings Ltd,TCH,F,2027-03,600,0',
    '7202,Tencent Holdings Ltd,TCH,F,2027-03,600,0',
    '7303,HSBC Holdings plc,HKB,F,2027-03,600,0',
  );
  expect(await check(file)).toMatchObject(CLEAR);
});
