import type { SheetHead } from '../../tables/layout/find-table.ts';
import { sheetName } from '../../tables/layout/join-sheets.ts';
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
export const areNamedParts = (names: readonly string[], own: OwnColumns): boolean =>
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
