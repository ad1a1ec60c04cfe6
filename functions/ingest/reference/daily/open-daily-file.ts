import { groupBy, sortedBy } from '../../../domain/model/collections.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { type Problem, summarizeErrors } from '../../../domain/model/problem.ts';
import { type InputError, splitBySeverity } from '../../../domain/model/refusal.ts';
import { WEAK_HEADINGS } from '../../positions/columns/headings.ts';
import type { Table } from '../../tables/read-table.ts';
import { DAILY_FOLDER } from '../file-names.ts';
import { type Columns, optional } from '../lines/columns.ts';
import { text } from '../lines/kinds.ts';
import { errorAt } from '../lines/line-errors.ts';
import { type OpenedFile, openTable, participantFinder } from '../lines/read-lines.ts';
import type { Reference } from '../load-reference.ts';
import { findRowsOfOtherDays } from './check-daily-dates.ts';
import { findFileErrors, isTruncated, withoutRemarks } from './check-daily-table.ts';
import { positionColumn } from './position-columns.ts';

const DATE = {
  ...positionColumn('date', [
    'business day',
    'price date',
    'pricing date',
    'calc date',
    'calculation date',
    'delta date',
    'data date',
  ]),
  vagueAliases: [...(positionColumn('date').vagueAliases ?? []), ...WEAK_HEADINGS.date.split(' ')],
};
const UPDATED = optional(text, [
  'last updated',
  'last update',
  'updated',
  'update time',
  'timestamp',
  'run date',
  '更新時間',
  '更新日期',
]);

/** Any daily file may also say which day it is for, and when it was made. */
export const dailyColumns = (own: Columns): Columns => ({ date: DATE, updated: UPDATED, ...own });

/** Finds more errors that make a whole file unusable. */
type FileCheck = (table: Table<string>) => InputError[];

function selectValidRows(
  { profiles }: Reference,
  file: string,
  table: Table<string>,
  date: IsoDate,
  checks: readonly FileCheck[],
) {
  const ofFile = [...findFileErrors(table, date), ...checks.flatMap((check) => check(table))];
  if (ofFile.length > 0)
    return { rows: [], errors: ofFile.map((error): InputError => ({ ...error, scope: 'file', file })) };
  const others = findRowsOfOtherDays(table, date);
  const rows = table.rows.filter((row) => !others.has(row));
  const findParticipant = participantFinder(table, profiles);
  // If every row has another date, one error is reported, and it names no participant.
  const scope = rows.length > 0 ? 'row' : 'file';
  const errors = [...others].slice(0, scope === 'row' ? undefined : 1).map(([row, { code, message }]): InputError => {
    const participant = scope === 'row' ? findParticipant(row) : null;
    return { ...errorAt({ file, line: row.line, participant }, code, message), scope };
  });
  const last = table.rows.at(-1);
  if (!last || !isTruncated(table)) return { rows, errors };
  // The missing lines may belong to any participant, so the message does not quote the last line.
  const cut = errorAt({ file, line: last.line }, 'cut-off', phrase('reference:daily.cutOff'));
  return { rows: rows.filter((row) => row !== last), errors: [...errors, { ...cut, scope: 'row' as const }] };
}

/** Opens a daily file, and keeps only the rows that are complete and are for that date. */
export async function openDailyFile(
  reference: Reference,
  date: IsoDate,
  name: string,
  own: Columns,
  ...checks: readonly FileCheck[]
): Promise<OpenedFile> {
  const path = `${DAILY_FOLDER}/${date}/${name}`;
  const opened = await openTable(reference.files.own, path, dailyColumns(own));
  if (opened.file === null || !opened.table) return opened;
  const table = withoutRemarks(opened.table);
  const { rows, errors } = selectValidRows(reference, opened.file, table, date, checks);
  // A vendor's file has many columns, so a heading that is close to an optional one is not treated as a typing error.
  const { faults, notices } = splitBySeverity(opened.errors);
  const headings = [...notices, ...faults].map((error): InputError => ({ ...error, severity: 'notice' }));
  return { file: opened.file, table: { ...table, rows }, errors: [...headings, ...errors] };
}

/** The errors of a daily file as problems of the result. Each code has one problem, with the message of its first line. */
export function summarizeUnusedLines(errors: readonly InputError[], severity: Problem['severity']): Problem[] {
  const sorted = sortedBy(errors, ({ file = '', line = 0 }) => [file, line]);
  return Array.from(groupBy(sorted, ({ file, code }) => `${code} ${file}`).values(), ([first, ...others]) =>
    summarizeErrors([
      { ...first, severity, message: phrase('reference:daily.unused', { cause: first.message }) },
      ...others,
    ]),
  );
}
