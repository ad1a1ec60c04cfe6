import { describe, expect, test } from 'vitest';
import { answering, check, lines, outcomesOf, refusalOf } from './check-text.ts';

const TABLE = ['Account,Series,Long,Short', 'A1,HSIH7,9000,0', 'A2,HSIH7,10,0'];

describe('a title that may be a filter', () => {
  test.each([
    'Type: Futures',
    'Product: HSI',
    'Product = HSI',
    'Filter: Market = HKFE',
    '小型恒指另表',
    'Contract Month: Mar 2027',
    '合約月份：2027年3月',
    'Side: Long',
    'Accounts A-M',
    'Account From: C1001 To: C1500',
    '戶口範圍：C1001 至 C1500',
    'Account From: 70000 To: 79999',
    'Part 1',
    'Batch 1 of 3',
    'File 1/2',
    'Client Type: Individual',
  ])('leaves the day incomplete until the user answers: %s', async (title) => {
    const file = lines('Open Positions', title, ...TABLE);
    const { outcome, problems } = await check(file);
    expect([outcome, problems[0].message.en]).toEqual(['incomplete', expect.stringContaining(`FIRM,${title},ignore`)]);
    expect((await check(file, answering(`FIRM,${title},ignore`))).outcome).toBe('clear');
  });

  test.each(['Type: All', 'Product: Futures and Options', 'Month: Dec 2026', 'Account Type: Futures', 'Accounts A-Z'])(
    'is harmless if it leaves nothing out: %s',
    async (title) => {
      expect(await outcomesOf(lines(title, ...TABLE))).toEqual(['clear']);
    },
  );

  test.each([
    ['Product: HSI', 'Product: HHI'],
    ['Part 1', 'Part 2'],
  ])('only heads a section if another like it follows: %s', async (first, second) => {
    expect(await outcomesOf(lines(first, ...TABLE, '', second, TABLE[0], 'A3,HHIH7,5,0'))).toEqual(['clear']);
  });
});

test.each([
  ['Client: ALL', 'Client Type: Individual', ...TABLE],
  ['Part 1', ...TABLE, 'Part 4 of the Securities and Futures Ordinance applies.'],
])('%s with %s is a filter all the same', async (...rows) => {
  expect((await check(lines(...rows))).codes).toContain('export-failed');
});

test.each([
  'POSRPT ended normally',
  'Market data may be delayed or incomplete and is provided for reference only.',
  '"The firm accepts no liability for any error, omission, interruption or failure of transmission."',
  '本公司不保證資料準確或完整，對任何錯誤、遺漏或中斷概不負責。',
  'The market will be closed on 25 December',
  'Powered by Sharp Point',
  'No limit breaches',
  'Retain for 7 years',
  'Total margin,"HKD 12,500,000"',
  '恒指持倉限額：15,000',
  'Count: 2',
  'If you fail to meet a margin call we may close out your positions.',
  'This statement is deemed correct unless errors are reported within 7 days.',
  'Market data may be delayed or unavailable.',
  '如未能於限期前補倉，閣下的持倉可能被強制平倉。',
  '本公司對系統故障或傳輸中斷概不負責。',
  'Run ID,20261216001',
  'Checksum,9f8a7b6c',
  'Report ID: POS001  User: OPS01  Time: 18:30',
  'ABC Futures Limited  CE No. AAB123  Tel 2523 1234',
  'Stocks and warrants are not included',
  '不包括夜市交易',
  'Long = 買入; Short = 沽出',
  'Trades after 17:15 are not included',
  'Information may be incomplete or inaccurate and is for reference only',
  'Number of positions: 2',
  '成功 2 筆，失敗 0 筆',
  '錯誤：0',
  '異常：無',
  'We are not liable for incomplete or inaccurate data',
  'Figures may be truncated to 2 decimal places',
  '未經授權不得轉載',
  'We do not guarantee that it is complete or error-free',
  'This report may not be reproduced in whole or in part',
  'Displaying 2 of 2 records',
  'Working orders are not included',
  '包括錯誤交易戶口',
  '沒有更多數據',
  'Rows 1-2 of 2',
  '顯示第 1 至 2 項結果，共 2 項',
  'Last page',
  'Compliance copy',
  '恒指收市 26150',
  'HSI Dec 26 settlement 26150',
  'Cash balance,HKD,1250000',
  'HKD,120000',
  'Exchange rate USD/HKD,7.8',
  'The information is believed reliable but may be incomplete or inaccurate.',
  '如資料不完整或有誤請聯絡結算部',
  'Failed trades: none',
  'Prices truncated to 2 decimals',
  'Office closed on 25 and 26 December.',
  '今日成交筆數：25',
  'HSI Dec-26 last trading day 30/12/2026',
  'HSI,Closing price,26010',
  'Return code: 0',
  'EOF|2',
  'If positions are missing, please call us.',
  '即市持倉限額以交易所公布為準',
])('the footer %s is harmless', async (footer) => {
  expect(await outcomesOf(lines(...TABLE, footer))).toEqual(['clear']);
});

test.each(['Summary by Account', 'Client Summary', 'Top 5 Clients'])('%s only repeats the details', async (title) => {
  const { outcome, toFile } = await check(lines('Details', ...TABLE, '', title, ...TABLE));
  expect([outcome, toFile]).toEqual(['clear', ['A1 9000/0']]);
});

test.each([
  'Count: 250',
  'Count=250',
  'EOF|250',
  'Stock options and warrants are not included',
  'Trades after 14:00 are not included',
  'Macau office closed - its positions will follow',
  'Only morning fills are included',
  'Partial copy',
  'Prices may be delayed and positions incomplete',
  '"This report may not be distributed, only first 1000 rows exported"',
  'Number of positions: 57',
  '57 positions',
  '失敗 3 筆',
  'Selected: 250  Exported: 2',
  'Records read: 250; Records written: 2',
  'Accounts processed: 2/40',
  'Progress: 12%',
  'Success: false',
  'Return code: 8',
  'RC=12',
  'We accept no liability for any loss. The export failed.',
])('the footer %s shows that rows are missing', async (footer) => {
  expect((await check(lines(...TABLE, footer))).outcome).toBe('incomplete');
});

test.each([
  ['Limit Usage', 'Account,Net Delta,Limit', 'A1,9000,15000'],
  ['Currency,Balance,Margin', 'HKD,1200000,300000'],
  ['Market Data', 'Contract,Close,Volume,Open Interest', 'HSIH7,26120,98000,120000'],
  ['按產品匯總', 'Product,Long,Short', 'HSI,9010,0'],
])('the table %s below the positions is left out', async (...rows) => {
  const file = lines(...TABLE, '', ...rows);
  expect(await check(file)).toMatchObject({ outcome: 'clear', toFile: ['A1 9000/0'] });
});

test.each([
  ['No. of positions: 57', 'incomplete'],
  ['Control total: 20100', 'incomplete'],
  ['第一頁 共三頁', 'incomplete'],
  ['Total Long,16120,Total Short,30', 'incomplete'],
  ['Incremental file', 'incomplete'],
  ['Amendments only', 'incomplete'],
  ['Total,,9010,0', 'clear'],
  ['Total lots: 9010', 'clear'],
  ['第一頁 共一頁', 'clear'],
])('the title %s makes the day %s', async (title, outcome) => {
  expect((await check(lines(title, ...TABLE))).outcome).toBe(outcome);
});

test.each(['Total,,%s,0', 'Total long: %s  Total short: 0'])('the title %s is checked', async (title) => {
  const file = (sum) => lines(title.replace('%s', title.includes(':') ? sum.toLocaleString('en') : sum), ...TABLE);
  expect(await refusalOf(file(16120))).toContain('total-mismatch');
  expect(await outcomesOf(file(9010))).toEqual(['clear']);
});
