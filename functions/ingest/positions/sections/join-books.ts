import { uniqBy } from 'es-toolkit';
import type { Book, Rows } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import { doubtKey } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Problem } from '../../../domain/model/problem.ts';
import { seriesKey } from '../../../domain/model/series.ts';
import { SeveralTables } from '../../tables/layout/find-table.ts';
import { type JoinedSheet, sheetName } from '../../tables/layout/join-sheets.ts';
import type { OwnColumns } from '../columns/own-columns.ts';
import { areNamedParts } from './sheet-parts.ts';

/** Whether two books give one account the same side of one series, as a copy would. */
function overlap(books: readonly Book[]): boolean {
  const held = books.flatMap(({ parties, series, rows }) => [
    ...new Set(
      Array.from(rows.party, (party, row) => {
        const [{ account = '', holder = '' } = {}, own] = [parties[party], series[rows.series[row] ?? 0]];
        return `${idKey(account)} ${idKey(holder)} ${own && seriesKey(own)} ${Number(rows.long[row]) > Number(rows.short[row])}`;
      }),
    ),
  ]);
  return new Set(held).size < held.length;
}

/** The distinct items of some lists, and for each list the new place of each of its items. */
function united<Item>(lists: readonly (readonly Item[])[], keyOf: (item: Item) => string) {
  const [items, places] = [[] as Item[], new Map<string, number>()];
  return {
    items,
    moved: lists.map((list) => list.map((item) => obtain(places, keyOf(item), () => items.push(item) - 1))),
  };
}

/**
 * The positions are those of each worksheet read alone, so that no title or header of one affects another. The `whole`
 * is the worksheets read as one table, which finds the doubts that span them, such as one name on two accounts.
 */
export function joinBooks(whole: Book, parts: readonly Book[], sheet: JoinedSheet, own: OwnColumns): Book {
  const sheets = sheet.parts.map((part) => part.sheet);
  const onOtherDay = new Set(parts.map(({ problems }) => problems.some(({ code }) => code === 'date-disagrees')));
  if (onOtherDay.size > 1 || (!areNamedParts(sheets.map(sheetName), own) && overlap(parts)))
    throw new SeveralTables(sheets);
  const parties = united(
    parts.map((part) => part.parties),
    (party) => JSON.stringify(party),
  );
  const series = united(
    parts.map((part) => part.series),
    seriesKey,
  );
  const column = (name: keyof Rows, moved?: number[][]): Int32Array =>
    Int32Array.from(parts.flatMap(({ rows }, at) => Array.from(rows[name], (value) => moved?.[at]?.[value] ?? value)));
  const books = [whole, ...parts];
  // The whole would count the names of the worksheets as skipped lines.
  const common = whole.problems.filter(({ code }) => code !== 'skipped-line');
  const isNew = ({ code, severity }: Problem): boolean =>
    !common.some((one) => one.code === code && one.severity === severity);
  return {
    ...whole,
    parties: parties.items,
    series: series.items,
    rows: {
      party: column('party', parties.moved),
      series: column('series', series.moved),
      long: column('long'),
      short: column('short'),
      delta: column('delta'),
      line: column('line'),
    },
    rejected: parts.reduce((sum, { rejected }) => sum + rejected, 0),
    problems: [...common, ...parts.flatMap(({ problems }) => problems.filter(isNew))],
    doubts: uniqBy(
      books.flatMap(({ doubts }) => doubts),
      doubtKey,
    ),
  };
}
