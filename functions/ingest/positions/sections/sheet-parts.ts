import { uniqBy } from 'es-toolkit';
import type { Book, Rows } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Problem } from '../../../domain/model/problem.ts';
import { seriesKey } from '../../../domain/model/series.ts';
import { SeveralTables, type SheetHead } from '../../tables/layout/find-table.ts';
import { type JoinedSheet, sheetName } from '../../tables/layout/join-sheets.ts';
import { foldWords } from '../../tables/values/word-list.ts';
import type { OwnColumns } from '../columns/own-columns.ts';
import { titleDates } from '../dates/stated-dates.ts';
import { headingWords, topicOf } from '../doubts/heading-topic.ts';
import { typeStated } from './title-words.ts';

/** These words could be said of all the positions, so a sheet that has no others may be a copy. */
const OF_THE_WHOLE =
  /\b(?:open|positions?|holdings?|contracts?|accounts?|report|list|daily|details?|derivatives|hkex|and|[a-z])\b|持倉|倉位|未平倉|合約|報[告表]|明細|及/g;
const OF_PRODUCTS =
  /^(?:(?:futures?|options?|calls?|puts?|index|stock|equity|currency|hsi|hhi|hti|hkfe|sehk|hkcc|seoch|期[貨權]|股票|指數|恒指|國指) ?)+$/;
const NAMES_DAY = /\d[ -]?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|日)|20\d\d-?\d\d-?\d\d/i;
const OF_A_SIDE = /^(?:long|short|[長短好淡]倉)$/;

/** Whether the names divide a book in one way: by product, by side or by account type. */
function divideBook(names: readonly string[]): boolean {
  const parts = names.map((name) => headingWords(name).replace(OF_THE_WHOLE, '').trim());
  const ways = [
    (part: string) => OF_PRODUCTS.test(part),
    (part: string) => OF_A_SIDE.test(part),
    (part: string) => !/\d/.test(part) && typeStated(part),
  ];
  return (
    ways.some((way) => parts.every(way)) &&
    parts.every((part, at) => parts.every((other, place) => place === at || !other.includes(part)))
  );
}

/** The headings that may say whose a position is. One client is found on two worksheets only under the same ones. */
const holderHeadings = ({ header }: SheetHead<string>): string =>
  (header?.headings ?? [])
    .filter((heading) => topicOf(heading) === 'holder' || /name|\bid\b|名/i.test(heading))
    .map(foldWords)
    .sort()
    .join() + String(header?.at.has('account'));

/** The whole name counts here, since one with another number may be another day's. */
const areNamedParts = (names: readonly string[], own: OwnColumns): boolean =>
  names.every((name) => own.ofHeading(name)?.column === 'positions');

/** Worksheets are read together if they are of one day, and if their names or the user say that each is a part of the book. */
export function areParts(sheets: readonly SheetHead<string>[], own: OwnColumns): boolean {
  const names = sheets.map(({ sheet }) => sheetName(sheet));
  const days = sheets.flatMap(({ titles }) => titleDates(titles).map(({ dmy, mdy }) => dmy ?? mdy));
  if (new Set(days).size > 1 || !sheets.every(({ sheet }) => sheet.format.some((format) => /^xlsx?$/.test(format))))
    return false;
  if (new Set(sheets.map(holderHeadings)).size > 1) return false;
  if (names.some((name) => NAMES_DAY.test(name))) return false;
  // Without a column of accounts, each sheet may be another client's.
  if (areNamedParts(names, own))
    return sheets.every(({ header }) => ['account', 'holder', 'holder_name'].some((column) => header?.at.has(column)));
  return divideBook(names);
}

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
      ({ id, others }) => JSON.stringify([id, others.map(({ lines }) => lines)]),
    ),
  };
}
