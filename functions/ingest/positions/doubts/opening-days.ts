import type { Rows } from '../../../domain/model/book.ts';
import { decodeCell, type Spans } from '../../tables/formats/row.ts';
import { hashOf } from './column-profile.ts';
import { headingWords } from './heading-topic.ts';

const MAX_DAYS = 5000;

export const isDayOpened = (heading: string): boolean =>
  /^(?:(?:trade|open|opening|deal|entry) date|date opened|(?:開倉|成交|交易)日期?)$/.test(headingWords(heading));

/** The different cells of a column that gives the day on which each lot was opened. */
export class OpeningDays {
  readonly cells = new Map<number, string>();

  addAll(cells: Spans, place: number, rows: Rows & { readonly length: number }, first: number): void {
    for (let at = first; at < rows.length; at++) this.add(cells, place + at - first);
  }

  add(row: Spans, place: number): void {
    if (this.cells.size === MAX_DAYS) return;
    const hash = hashOf(row, place);
    if (!this.cells.has(hash)) this.cells.set(hash, decodeCell(row, place));
  }
}
