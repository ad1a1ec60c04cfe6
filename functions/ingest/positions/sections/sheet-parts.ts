import type { SheetHead } from '../../tables/layout/find-table.ts';
import { sheetName } from '../../tables/layout/join-sheets.ts';
import type { OwnColumns } from '../columns/own-columns.ts';
import { titleDates } from '../dates/stated-dates.ts';
import { headingWords } from '../doubts/heading-topic.ts';
import { sideStated, tellingWords, typeStated } from './title-words.ts';

/** These words could be said of all the positions, so a sheet that has no others may be a copy. */
const OF_THE_WHOLE =
  /\b(?:open|positions?|holdings?|contracts?|report|list|daily|details?|derivatives|hkex|and|[a-z])\b|持倉|倉位|未平倉|合約|報[告表]|明細|及/g;

/** The part of the book that a worksheet's name gives it, such as its futures, its short positions or its house accounts. */
function partNamed(name: string): string | undefined {
  const isPlain = tellingWords(name) === '' || sideStated('', name) || typeStated(name);
  const part = headingWords(name).replace(OF_THE_WHOLE, '').trim();
  return isPlain && !/\d|summary|current|closing/.test(part) ? part || undefined : undefined;
}

/** Worksheets are read together if they are of one day, and if their names or the user say that each is a part of the book. */
export function areParts(sheets: readonly SheetHead<unknown>[], own: OwnColumns): boolean {
  const names = sheets.map(({ sheet }) => sheetName(sheet));
  const days = sheets.flatMap(({ titles }) => titleDates(titles).map(({ dmy, mdy }) => dmy ?? mdy));
  if (new Set(days).size > 1 || !sheets.every(({ sheet }) => sheet.format.some((format) => /^xlsx?$/.test(format))))
    return false;
  if (names.every((name) => own.ofText(name)?.column === 'positions')) return true;
  const parts = names.map(partNamed);
  return parts.every((part, at) => part && parts.every((other, place) => place === at || !other?.includes(part)));
}
