import type { IsoDate } from '../../../domain/model/date.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { titleDates } from '../../positions/dates/stated-dates.ts';
import { hasLostDigits, looksTruncated } from '../../positions/rows/looks-truncated.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { statedRowCount } from '../../tables/layout/non-data-lines.ts';
import { PackedRow } from '../../tables/layout/table-row.ts';
import type { Table } from '../../tables/read-table.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { saysExportFailed } from '../../tables/wording/warnings.ts';
import { findOtherTitleDates, NO_YEAR, OF_THE_FIGURES } from './check-daily-dates.ts';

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

/** Whether a short line has a date, and no series or figure. */
function isDateLine({ line, cells }: TextRow): boolean {
  const [text = '', ...others] = cells.filter(Boolean);
  if (others.length > 2 || others.some((other) => /^-?(?:\d*[.,]\d+|\d{1,3})%?$/.test(other))) return false;
  if (others.length === 0 && OF_THE_FIGURES.test(text) && NO_YEAR.test(text)) return true;
  const mayBeCode = cells.some((cell) => /^[A-Z]{3}|^\d{3,5} /.test(cell));
  return titleDates([{ line, cells }]).some(({ labelled }) => labelled || OF_THE_FIGURES.test(text) || !mayBeCode);
}

/** Moves the rows that are remarks to the notes. */
export function withoutRemarks(table: Table<string>): Table<string> {
  // A wide row that ends in a digit is data. It is not unpacked here, because a market has very many risk arrays.
  const others = table.rows.filter((row) => !(row instanceof PackedRow && /\d/.test(row.packed.slice(-1))));
  const remarks = new Set(
    others.filter(
      ({ line, texts }) =>
        isRemark(texts) || isNote({ line, cells: texts }, table.unendedLine) || isDateLine({ line, cells: texts }),
    ),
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

/** Finds the errors that make the whole file unusable. */
export function findFileErrors(table: Table<string>, date: IsoDate): InputError[] {
  const remarks = [...table.titles, ...table.notes].sort((a, b) => a.line - b.line);
  return [...findExportFailures(remarks), ...findWrongCounts(remarks, table.rows), ...findOtherTitleDates(table, date)];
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
  return isBareZero || /^-$|\d[.,]$/.test(text) || looksTruncated(text, above) || hasLostDigits(text, above);
}
