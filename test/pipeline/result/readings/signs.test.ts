import { describe, expect, test } from 'vitest';
import { check, followAdvice, lines, outcomesOf } from './check-text.ts';

const CLEAR = { outcome: 'clear', complete: true };

/** The calls and the puts offset each other, unless just one of them is short. */
const options = (headings, call, put) =>
  lines(`Account,Series,Qty,Delta,${headings}`, `A,HSI26000C7,16000,0.5,${call}`, `A,HSI26000O7,16000,-0.5,${put}`);

describe('where no quantity is short', () => {
  test.each([
    ['Position Delta', '8000', '8000', 'side: delta'],
    ['Cost Basis', '9100', '-9100', 'side: (negative)=short; *=long'],
    ['Cost Basis', '9100', '9100-', 'side: (negative)=short; *=long'],
    ['Cost Basis', 'HK$9100', '-HK$9100', 'side: (negative)=short; *=long'],
    ['Premium', '(9100)', '9100', 'side: (negative)=long; *=short'],
    ['Premium', '', '-9100', 'side: (negative)=short; *=long'],
    ['合約價值', '9100', '-9100', 'side: (negative)=short; *=long'],
  ])('%s of %s and %s may show the side', async (heading, call, put, column) => {
    const answers = await followAdvice(options(heading, call, put));
    expect(answers[0]).toEqual([`FIRM,${heading},ignore`, 'clear']);
    expect(answers).toContainEqual([`FIRM,${heading},${column}`, 'breach']);
  });

  test('so may a Sell Price in place of a Buy Price', async () => {
    expect(await followAdvice(options('Buy Price,Sell Price', '410,', ',395'))).toEqual([
      ['FIRM,Sell Price,ignore', 'clear'],
      ['FIRM,Sell Price,side: filled', 'breach'],
    ]);
  });

  test('so may a code such as LC or SP', async () => {
    expect(await outcomesOf(options('Pos Type', 'LC', 'SP'))).toEqual(['clear', 'breach']);
  });

  test.each([
    ['Position Delta', '8000', '-8000'],
    ['Cost Basis', '9100', '9100'],
    ['Unrealised P&L', '9100', '-9100'],
    ['浮動盈虧', '9100', '-9100'],
    ['Theta', '-12.5', '11.5'],
    ['Buy Price,Sell Price', '410,412', '395,397'],
  ])('%s of %s and %s is harmless', async (...cells) => {
    expect(await check(options(...cells))).toMatchObject(CLEAR);
  });
});

test('signed quantities need no other sign', async () => {
  const file = lines('Account,Series,Qty,Premium', 'A,HSIH7,16000,-9100', 'A,HSIM7,-2000,9100');
  expect(await check(file)).toMatchObject(CLEAR);
});

test('a sign far down a long file is found', async () => {
  const rows = Array.from({ length: 3000 }, (_, at) => `K${at},HSIH7,1,,90`);
  const file = options('Cost Basis', '9100', '-9100').replace('\n', `\n${lines(...rows)}`);
  expect(await outcomesOf(file)).toEqual(['clear', 'breach']);
});

test.each([
  ['Class', 'L', 'S'],
  ['Pos Type', 'LG', 'SH'],
  ['Category', '1', '2'],
])('%s with %s and %s may be the side', async (heading, long, short) => {
  const rows = [`A1,HSIH7,12000,,${long}`, `A1,HSI26000O7,8000,-0.5,${short}`];
  expect(await outcomesOf(lines(`Account,Series,Qty,Delta,${heading}`, ...rows))).toContain('breach');
});
