import { expect, test } from 'vitest';
import { answering, check, lines, outcomesOf } from './check-text.ts';

const HEADER = 'Account,Series,Long,Short';

test.each([
  [HEADER, 'Positions not available'],
  [HEADER, '查詢失敗：0 筆記錄'],
  [HEADER, 'No permission to view these accounts'],
  [HEADER, 'Pending'],
  ['Login expired', HEADER],
  ['Msg 1205, Level 13, State 51, Line 1', HEADER],
  ['Transaction was deadlocked and chosen as the victim', HEADER],
  ['Licence check refused by host', 'Stack overflow in module', HEADER],
  ['Replica is warming up', HEADER],
])('a file with no rows is no nil return beside %s / %s', async (...rows) => {
  expect((await check(lines(...rows))).outcome).toBe('incomplete');
});

test('a line above a nil return can be set aside', async () => {
  const file = lines('Orion BackOffice', HEADER);
  expect((await check(file)).problems[0].message.en).toContain('FIRM,Orion BackOffice,ignore');
  expect((await check(file, answering('FIRM,Orion BackOffice,ignore'))).outcome).toBe('clear');
});

test.each(['没有数据', '暂无数据', '暫無數據', 'No records found.', 'NIL', '*** End of report ***'])(
  'a nil return may have the usual titles, and end with %s',
  async (last) => {
    const titles = [
      'Harbour Futures Ltd',
      'Daily Open Position Report',
      'Date: 16/12/2026',
      'User: OPS01',
      'RPT_EOD_POS',
    ];
    expect(await outcomesOf(lines(...titles, HEADER, last))).toEqual(['clear']);
  },
);
