import { parseDate } from '../../tables/values/parse-date.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import type { SeriesContext } from '../../tables/values/parse-series.ts';
import { wordList } from '../../tables/values/word-list.ts';
import type { Cells } from '../columns/columns.ts';
import { LeftOut } from './read-series.ts';

export const recordTypeOf = wordList({
  position: 'position positions pos openposition holding holdings balance open eod closing summary 持倉 未平倉 倉位',
  ignore: `ignore trade trades closedlot trd execution exec fill order transaction txn deal closed cancelled canceled void deleted pending sod
    opening previous prior 成交 交易 委託 已平倉 平倉 取消 已取消 已刪除 作廢 場外 期初`,
});

/** Why a row is not read, if its `record_type` or its `level_of_detail` says that it is not an open position. */
export function otherRecord({ record_type: type, level_of_detail: level = '' }: Cells): ParseError | undefined {
  if (type !== undefined && !recordTypeOf(type)) return new ParseError('bad-record-type', 'doubt:record.unknown', type);
  const other = [type ?? '', level].find((text) => text !== '' && recordTypeOf(text) === 'ignore');
  return other === undefined ? undefined : new LeftOut('skipped-rows', 'doubt:record.skipped', other);
}

/** Whether a lot was opened after the position date, as one of the after-hours session is. */
export function isLater(cell: string, { date, dialect }: SeriesContext): boolean {
  const day = parseDate(cell, dialect);
  return typeof day === 'string' && day > date;
}

export const laterLot = ({ opened: day }: Cells, context: SeriesContext): ParseError | undefined =>
  day && isLater(day, context) ? new LeftOut('skipped-rows', 'doubt:record.later', day) : undefined;
