import { obtain } from '../../../domain/model/collections.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { titleDates } from '../../positions/dates/stated-dates.ts';
import { looksTruncated } from '../../positions/rows/looks-truncated.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { statedRowCount } from '../../tables/layout/non-data-lines.ts';
import { PackedRow, type TableRow } from '../../tables/layout/table-row.ts';
import type { Table } from '../../tables/read-table.ts';
import { dateReadings, parseDate } from '../../tables/values/parse-date.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { saysExportFailed } from '../../tables/wording/warnings.ts';

/** The number of earlier lines that the last line is compared with. */
const SAMPLE_ROWS = 50;

const joined = (cells: readonly string[]): string => cells.filter(Boolean).join(' ');

/** Whether a row is a failure message or a row count, which commas may have split. One bad cell in a data row is not. */
function isRemark(texts: readonly string[]): boolean {
  const first = texts.find(Boolean) ?? '';
  const figures = texts.filter((text) => /^[-+(]?[\d.,]+[)%]?$/.test(text)).length;
  if (figures > 1 && !/[a-z\s]|[^ -~]|^[A-Z]{5,}$/.test(first)) return false;
  const sentences = figures > 0 ? [] : texts.filter((text) => /\s|[^ -~]/.test(text));
  return [first, ...sentences].some(saysExportFailed) || statedRowCount(joined(texts)) !== undefined;
}

/** Whether a line is one cell that has no digits or states the date. One word at the end may be a truncated row. */
export function isNote({ line, cells }: TextRow, unendedLine: number | null): boolean {
  const [text = '', other] = cells.filter(Boolean);
  if (other !== undefined || (line === unendedLine && !/\s/.test(text))) return false;
  return !/\d/.test(text) || titleDates([{ line, cells }]).some(({ labelled }) => labelled);
}

/** Moves the rows that are remarks to the notes. */
export function withoutRemarks(table: Table<string>): Table<string> {
  // A wide row that ends in a digit is data. It is not unpacked here, because a market has very many risk arrays.
  const others = table.rows.filter((row) => !(row instanceof PackedRow && /\d/.test(row.packed.slice(-1))));
  const remarks = new Set(
    others.filter(({ line, texts }) => isRemark(texts) || isNote({ line, cells: texts }, table.unendedLine)),
  );
  const notes = [...table.notes, ...Array.from(remarks, ({ line, texts }) => ({ line, cells: texts }))];
  return { ...table, rows: table.rows.filter((row) => !remarks.has(row)), notes };
}

export function findExportFailures(remarks: readonly TextRow[]): InputError[] {
  return remarks
    .filter(({ cells }) => saysExportFailed(joined(cells)))
    .map(({ line, cells }) => ({
      code: 'export-failed',
      line,
      message: phrase('reference:daily.failed', { text: excerpt(joined(cells)) }),
    }));
}

/** A stated row count may be for the whole file, or for the section above it. */
export function findWrongCounts(remarks: readonly TextRow[], rows: readonly { readonly line: number }[]): InputError[] {
  let sectionStart = 0;
  return remarks.flatMap(({ line, cells }) => {
    const stated = statedRowCount(joined(cells));
    if (stated === undefined) return [];
    const inSection = rows.filter((row) => row.line > sectionStart && row.line < line).length;
    sectionStart = line;
    const message = phrase('intake:file.rowCount', { text: excerpt(joined(cells)), stated, found: rows.length });
    return stated === rows.length || stated === inSection ? [] : { code: 'total-mismatch', line, message };
  });
}

const otherDay = (text: string, date: IsoDate): ParseError =>
  new ParseError('other-day', 'reference:daily.otherDay', text, { date });

const isBefore = (readings: readonly (IsoDate | undefined)[], date: IsoDate): boolean =>
  readings.some(Boolean) && readings.every((day) => !day || day < date);

/** As in a position file, a date column takes priority over the dates in titles. */
function findOtherTitleDates({ titles, notes, rows, columns }: Table<string>, date: IsoDate): InputError[] {
  if (columns.includes('date') && rows.some(({ cells }) => !isPlaceholder(cells.date ?? ''))) return [];
  const stated = [...titleDates(titles), ...titleDates(notes).filter(({ labelled }) => labelled)];
  // A file may be printed after its day, but not before it.
  const printed = [...titles, ...notes]
    .filter(({ cells }) => /generat|print|export|creat|updat|列印|生成|更新/i.test(joined(cells)))
    .flatMap(({ line, cells }) => {
      const text = joined(cells).replace(/^\D*?(?=\d|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i, 'as of ');
      return titleDates([{ line, cells: [text] }]);
    });
  const early = stated.length === 0 ? printed.filter(({ dmy, mdy }) => isBefore([dmy, mdy], date)) : [];
  const others = [...early, ...stated.filter(({ dmy, mdy }) => dmy !== date && mdy !== date)];
  return others
    .filter(({ labelled }) => labelled || others.length === stated.length)
    .map(({ text, line }) => ({ code: 'other-day', line, message: otherDay(text, date).message }));
}

/** Finds the errors that make the whole file unusable. */
export function findFileErrors(table: Table<string>, date: IsoDate): InputError[] {
  const remarks = [...table.titles, ...table.notes].sort((a, b) => a.line - b.line);
  return [...findExportFailures(remarks), ...findWrongCounts(remarks, table.rows), ...findOtherTitleDates(table, date)];
}

/** Finds the rows that have another date. If day and month are ambiguous, the folder's date decides. */
export function findRowsOfOtherDays(
  { rows, columns, dialect }: Table<string>,
  date: IsoDate,
): Map<TableRow<string>, ParseError> {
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
  for (const row of columns.includes('updated') && !columns.includes('date') ? rows : []) {
    const text = row.cells.updated ?? '';
    const fault = obtain(known, text, () =>
      isBefore(Object.values(dateReadings(text)), date) ? otherDay(text, date) : null,
    );
    if (fault) found.set(row, fault);
  }
  return found;
}

/** Whether the last row is truncated: it has no line break, and it is shorter than the rows above it. */
export function isTruncated({ rows, unendedLine }: Pick<Table<string>, 'rows' | 'unendedLine'>): boolean {
  const last = rows.at(-1);
  if (!last || last.line !== unendedLine) return false;
  const { texts, cells, fault } = last;
  const earlier = rows.slice(-1 - SAMPLE_ROWS, -1).map((row) => row.texts);
  if (fault?.code === 'cut-off' || (earlier.length > 0 && earlier.every(({ length }) => length > texts.length)))
    return true;
  const text = texts.at(-1) ?? '';
  if (!Object.values(cells).includes(text)) return false;
  const above = earlier.map((other) => other[texts.length - 1] ?? '').filter(Boolean);
  // Nearly every delta starts with 0, but very few are exactly 0.
  const isBareZero = text === cells.delta && /^-?0$/.test(text) && !above.includes(text);
  return isBareZero || /^-$|\d[.,]$/.test(text) || looksTruncated(text, above);
}
