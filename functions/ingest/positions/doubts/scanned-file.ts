import { type Answer, columnLine, type Doubt } from '../../../domain/model/doubt.ts';
import { type Phrase, phrase } from '../../../domain/model/phrase.ts';
import { headingAt } from '../../tables/layout/header.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import type { PositionColumn, PositionReader } from '../columns/columns.ts';
import { codeOf, withCodes } from '../columns/own-columns.ts';
import type { PositionBody } from '../rows/position-body.ts';

/** A file whose rows have been scanned, and whose doubts are now to be found. */
export interface ScannedFile {
  readonly body: PositionBody;
  readonly reader: PositionReader;
}

/** The heading that the file has for one of our columns. */
export function headingOf({ body: { header } }: ScannedFile, column: PositionColumn): string | undefined {
  const place = header.at.get(column);
  return place === undefined ? undefined : headingAt(header.headings, place);
}

/** An answer that one line of `columns.csv` gives. */
export const columnAnswer = (heading: string, column: string, key: string, values: Phrase['values'] = {}): Answer => ({
  meaning: phrase(key, values),
  lines: [columnLine(heading, column)],
});

/** The answer that leaves out the rows with some cells in a column, and counts all the others. */
export function leavingOut(heading: string, cells: readonly string[]): Answer {
  const column = withCodes('record_type', [...cells.map((cell) => [cell, 'ignore'] as const), ['*', 'position']]);
  return columnAnswer(heading, column, 'doubt:column.rowKind', { values: cells.map((cell) => excerpt(codeOf(cell))) });
}

/** Asks what a column that is not read means. It was taken as harmless, and so were the others in `ignored`. */
export const columnDoubt = (
  { body }: ScannedFile,
  heading: string,
  doubt: Pick<Doubt, 'id' | 'others' | 'limitsOnly'>,
  ignored: readonly string[] = [heading],
): Doubt => ({
  question: phrase('doubt:column.question', { heading: excerpt(heading) }),
  line: body.header.line,
  taken: { meaning: phrase('doubt:column.harmless'), lines: ignored.map((one) => columnLine(one, 'ignore')) },
  ...doubt,
});

/** The doubt, to be raised only if it would reveal a breach or an `unknown` check. */
export const slightly = (doubt: Doubt): Doubt => ({ ...doubt, limitsOnly: true, slight: true });

/** Whether the file has one column of quantities, and none in it is negative. */
export function isUnsigned({ body: { header, buffer } }: ScannedFile): boolean {
  if (header.at.has('long') || buffer.rows.short.subarray(0, buffer.rows.length).some(Boolean)) return false;
  return !buffer.quantities.values.some(({ quantity = '' }) => /\d/.test(quantity) && /[-−(]/.test(quantity));
}

/** Whether nothing that was read makes any position short. */
export const lacksSide = (file: ScannedFile): boolean =>
  isUnsigned(file) && file.body.buffer.quantities.values.every(({ side }) => side === undefined);
