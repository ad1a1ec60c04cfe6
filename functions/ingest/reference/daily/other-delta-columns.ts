import type { TableRow } from '../../tables/layout/table-row.ts';
import type { Table } from '../../tables/read-table.ts';
import { ParseError } from '../../tables/values/parse-error.ts';

const DELTA = /delta|^override$|[對对][沖冲]值/i;
/** Such a delta is of another day, or is not that of one contract. */
const NOT_THE_DELTA =
  /prev|prior|yest|old|open|t-1|change|chg|diff|\bpos|net|total|cash|dollar|\$|hkd|weight|equiv|limit|decay|factor|scal|%|pct|[上昨前]|[變变]|持[倉仓]|[淨净]/i;
const LAST_DAY = /^(?:expiry|expiration|maturity|last trading) ?(?:date|day)$|^(?:到期日|最[後后]交易日)$/i;
const NOT_USABLE =
  /^(?:stale|invalid|error|failed|suspect|no (?:price|quote|vol\w*)|not (?:updated|calculated)|[過过][期時时]|[無无]效|未更新)$/i;

/** What the other columns of a row say of its delta. */
interface OtherCells {
  /** Another delta for the same series. */
  readonly second: string;
  /** The last trading day, which tells a weekly option from the monthly one. */
  readonly lastDay: string;
  readonly saysWeekly: boolean;
  /** A status which says that the delta is not to be used. */
  readonly fault: ParseError | undefined;
}

export function otherCellsReader({ headings, headingOf }: Table<string>): (row: TableRow<string>) => OtherCells {
  const read = Object.values(headingOf);
  const placeOf = (test: (heading: string) => boolean): number =>
    headings.findIndex((heading) => !read.includes(heading) && test(heading));
  const second = placeOf((heading) => DELTA.test(heading) && !NOT_THE_DELTA.test(heading));
  const lastDay = placeOf((heading) => LAST_DAY.test(heading));
  const status = placeOf((heading) => /status|quality|remark|flag|[狀状][態态]|[備备][註注]/i.test(heading));
  return ({ texts }) => {
    const said = texts[status] ?? '';
    return {
      second: texts[second] ?? '',
      lastDay: texts[lastDay] ?? '',
      saysWeekly: texts.some((text) => /^(?:weekly|每[周週])$/i.test(text)),
      fault: NOT_USABLE.test(said) ? new ParseError('bad-delta', 'reference:daily.status', said) : undefined,
    };
  };
}
