import { obtain } from '../../../domain/model/collections.ts';
import { addDays, type IsoDate } from '../../../domain/model/date.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { MONTH, type StatedDate, titleDates } from '../../positions/dates/stated-dates.ts';
import { textOf } from '../../positions/sections/text-lines.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import type { TableRow } from '../../tables/layout/table-row.ts';
import type { Table } from '../../tables/read-table.ts';
import { dateReadings, parseDate } from '../../tables/values/parse-date.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';

const PRINTED = /generat|print|export|creat|updat|\brun\b|列印|生成|更新/i;
/** Words that give the date of the figures themselves. */
export const OF_THE_FIGURES =
  /^(?:report )?date\b|^(?:[報报][告表])?日期|valu|pric|market|clos|settle|delta|\bas (?:at|of)\b|估值|[結结]算|收市|[對对][沖冲]值|截至/i;
/** `Dec 15` and `15/12` are days only after words such as “as of”. */
export const NO_YEAR = new RegExp(
  String.raw`(?:(?<![\d/-])\d\d? ?${MONTH}|(?<=\bas (?:at|of):? )${MONTH} \d\d?|(?<=(?:\bas (?:at|of)|deltas):? )\d\d?/\d\d?)\b(?![-/., ]*\d\d(?!:))|(?<![\d年])\d\d?月\d\d?日`,
  'i',
);

const OF_YESTERDAY =
  /^(?:(?:previous|prior) day|yesterday|T-1)(?:'s)? (?:deltas?|margins?|rates?|data)$|^(?:\w+ from|based on) (?:the )?(?:previous day|yesterday)\b|^[上昨前]日 ?(?:delta|[對对][沖冲]值|按金|[數数][據据]|[資资]料)$/i;
/** A column with such a heading has earlier dates in any day's file. */
const OF_THE_PAST = /prev|prior|list|first|last trad|start|since|from|open|issue|div|上|前|昨|首|最[後后]/i;

const otherDay = (text: string, date: IsoDate): ParseError =>
  new ParseError('other-day', 'reference:daily.otherDay', text, { date });

const isBefore = (readings: readonly (IsoDate | undefined)[], date: IsoDate): boolean =>
  readings.some(Boolean) && readings.every((day) => !day || day < date);

/** An older date is more probably the day on which a series or a template was made. */
const isRecent = (days: readonly (IsoDate | undefined)[], date: IsoDate): boolean =>
  isBefore(days, date) && !isBefore(days, addDays(date, -31));

/** The dates of a line that speaks of the figures, or the recent ones of a footer. In January, a December with no year is the last one. */
function datesOfFigures(row: TextRow, date: IsoDate, isFooter: boolean): StatedDate[] {
  const text = textOf(row);
  const year = String(Number(date.slice(0, 4)) - Number(date.includes('-01-') && /dec|12月|\/12\b/i.test(text)));
  if (!OF_THE_FIGURES.test(text))
    return isFooter ? titleDates([row]).filter(({ dmy, mdy }) => isRecent([dmy, mdy], date)) : [];
  const whole = text
    .replace(NO_YEAR, (day) =>
      day.endsWith('日') ? `${year}年${day}` : `${day}${day.includes('/') ? '/' : ' '}${year}`,
    )
    .replace(new RegExp(`(?<= )(?=${year.slice(2)}[01]\\d[0-3]\\d$)`), '20');
  return titleDates([{ line: row.line, cells: [whole] }]);
}

/** As in a position file, a date column takes priority over the dates in titles. */
export function findOtherTitleDates(
  { titles, notes, rows, columns, headerLine, headingOf }: Table<string>,
  date: IsoDate,
): InputError[] {
  if (columns.includes('date') && rows.some(({ cells }) => !isPlaceholder(cells.date ?? ''))) return [];
  const lines = [...titles, ...notes];
  const printed = lines.filter((row) => PRINTED.test(textOf(row)));
  const stated = [...titleDates(titles), ...titleDates(notes).filter(({ labelled }) => labelled)].filter(
    ({ labelled, line }) =>
      labelled || !lines.some((row) => row.line === line && /updat|template|更新/i.test(textOf(row))),
  );
  // A file may be printed after its day, but not before it.
  const printDates = printed.flatMap((row) => {
    const text = textOf(row).replace(/^\D*?(?=\d|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i, 'as of ');
    return titleDates([{ line: row.line, cells: [text] }]);
  });
  const isEarly = ({ dmy, mdy }: StatedDate): boolean => isBefore([dmy, mdy], date);
  const others = [
    ...(stated.length === 0 ? printDates.filter(isEarly) : []),
    ...stated.filter(({ dmy, mdy }) => dmy !== date && mdy !== date),
  ];
  const wrong = others.filter(({ labelled }) => labelled || others.length === stated.length);
  const stale = lines
    .map((row, at) => datesOfFigures(row, date, at >= titles.length))
    .flatMap((dates) => (dates.every(isEarly) ? dates.slice(0, 1) : []));
  const undated = [...titles, { line: headerLine, cells: [headingOf.delta ?? ''] }].flatMap((row) =>
    OF_YESTERDAY.test(textOf(row)) ? { text: textOf(row), line: row.line } : [],
  );
  return (wrong.length > 0 ? wrong : [...stale, ...undated]).map(({ text, line }) => ({
    code: 'other-day',
    line,
    message: otherDay(text, date).message,
  }));
}

/** The days that a cell may give, alone or among words. A small number is a count of days, and no spreadsheet's date. */
function daysIn(text: string): (IsoDate | undefined)[] {
  const { dmy, mdy } = titleDates([{ line: 0, cells: [text] }])[0] ?? (text.length > 4 ? dateReadings(text) : {});
  return [dmy, mdy];
}

/** The place of a column that says when each row was made. A column that is not read does, if all its dates are recent. */
function findTimeColumn({ rows, columns, headings, headingOf, unknownHeadings }: Table<string>, date: IsoDate): number {
  if (columns.includes('date'))
    return headings.findIndex(
      (heading) => heading !== headingOf.date && /^(?:pric(?:e|ing)|valuation|delta) ?date$/i.test(heading),
    );
  const isEarlier = (place: number): boolean => {
    const isFilled = ({ texts }: TableRow<string>): boolean => !isPlaceholder(texts[place] ?? '');
    return rows.some(isFilled) && rows.every((row) => !isFilled(row) || isRecent(daysIn(row.texts[place] ?? ''), date));
  };
  const place = headings.findIndex(
    (heading, at) => unknownHeadings.includes(heading) && !OF_THE_PAST.test(heading) && isEarlier(at),
  );
  return place < 0 && headingOf.updated ? headings.indexOf(headingOf.updated) : place;
}

/** Finds the rows that have another date. If day and month are ambiguous, the folder's date decides. */
export function findRowsOfOtherDays(table: Table<string>, date: IsoDate): Map<TableRow<string>, ParseError> {
  const { rows, columns, dialect } = table;
  const known = new Map<string, ParseError | null>();
  const checkDate = (text: string): ParseError | null => {
    const day = isPlaceholder(text) ? date : parseDate(text, dialect);
    if (day instanceof ParseError && day.code !== 'ambiguous-date') return day;
    const readings = day instanceof ParseError ? Object.values(dateReadings(text)) : [day];
    return readings.includes(date) ? null : otherDay(text, date);
  };
  const found = new Map<TableRow<string>, ParseError>();
  for (const row of columns.includes('date') ? rows : []) {
    const text = row.cells.date ?? '';
    const fault = row.fault ? null : obtain(known, text, () => checkDate(text));
    if (fault) found.set(row, fault);
  }
  const place = findTimeColumn(table, date);
  for (const row of place < 0 ? [] : rows) {
    const text = row.texts[place] ?? '';
    const fault = obtain(known, text, () => (isBefore(daysIn(text), date) ? otherDay(text, date) : null));
    if (fault) found.set(row, fault);
  }
  return found;
}
