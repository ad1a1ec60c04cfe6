import { MAX } from './bounds.ts';
import { QUOTE } from './text/ascii.ts';

/** The index of a cell that is always empty. It stands for a column that the file lacks. */
export const NO_CELL = MAX.columns;

/** Cells are read four bytes at a time, so a row's buffer runs a little past its last cell. */
const SLACK_BYTES = 8;

/** The most rows that a format prepares at once, and the most bytes that those rows can have in total. */
export const MAX_AHEAD = 32;
export const MAX_HELD_BYTES = 2 * MAX.rowBytes + 4;

/** Cells, as spans of UTF-8. */
export interface Spans {
  readonly bytes: Buffer;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** One row's cells. Every format reuses its row objects, so a caller must not keep one. */
export interface Row extends Spans {
  readonly view: DataView;
  /** The row's index among those last passed to `LookAhead`. It is `MAX_AHEAD` in a format that does not look ahead. */
  readonly place: number;
  /** The bytes are those of a delimited file, so a cell is quoted if a quote comes just before it. */
  readonly delimited: boolean;
  count: number;
  line: number;
  /** The file stops in this row, with no line break or closing quote after it. */
  unended: boolean;
  hidden: boolean;
  /** Whether most of its cells have a line through them. */
  struck: boolean;
  /** The cells that only repeat a merged cell above them. */
  merged: readonly number[] | null;
}

export const rowBuffer = (capacity: number): Buffer => Buffer.alloc(capacity + SLACK_BYTES);

/** Only a delimited file gives a `place`. */
export function createRow(bytes: Buffer, place?: number): Row {
  return {
    bytes,
    view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    starts: new Int32Array(NO_CELL + 1),
    ends: new Int32Array(NO_CELL + 1),
    place: place ?? MAX_AHEAD,
    delimited: place !== undefined,
    count: 0,
    line: 0,
    unended: false,
    hidden: false,
    struck: false,
    merged: null,
  };
}

/** Whether the cells from `first` to `last` stand in the bytes as they are, with one delimiter between each two. */
export function areUnquoted({ bytes, starts, delimited, count }: Row, first: number, last: number): boolean {
  if (!delimited || last >= count) return false;
  for (let place = first; place <= last; place++) {
    const start = starts[place] as number;
    if (start > 0 && bytes[start - 1] === QUOTE) return false;
  }
  return true;
}

/** Gives a short row empty cells up to `width`, leaving its count as it was. */
export function padRow(row: Row, width: number): void {
  const end = row.ends[row.count - 1] ?? 0;
  row.starts.fill(end, row.count, width);
  row.ends.fill(end, row.count, width);
}

/** The four bytes at `at`, without those from `end` on. */
export const wordAt = (view: DataView, at: number, end: number): number =>
  end - at < 4 ? view.getInt32(at, true) << (8 * (at + 4 - end)) : view.getInt32(at, true);

/** A copy of a cell: its length, and then its bytes four to a word. */
export function copyCell({ view, starts, ends }: Row, place: number): Int32Array {
  const [start = 0, end = 0] = [starts[place], ends[place]];
  return Int32Array.from({ length: 1 + Math.ceil((end - start) / 4) }, (_, word) =>
    word === 0 ? end - start : wordAt(view, start + 4 * (word - 1), end),
  );
}

export function cellEquals({ view, starts, ends }: Row, place: number, copy: Int32Array): boolean {
  const end = ends[place] as number;
  let at = starts[place] as number;
  if (end - at !== copy[0]) return false;
  for (let word = 1; at < end; at += 4) if (wordAt(view, at, end) !== copy[word++]) return false;
  return true;
}

/** Fixed-width exports pad with NUL. A longer run is a part of the file that was never written, and stays. */
const MAX_PADDING = 1024;

function tidyCell(text: string): string {
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  if (text === '' || (first > 39 && first < 127 && first !== 61 && last > 32 && last < 127)) return text;
  const padding = text.includes('\0') && !text.includes('\0'.repeat(MAX_PADDING));
  const trimmed = (padding ? text.replaceAll('\0', '') : text).replace(/[\u200b\ufeff]/g, '').trim();
  // `="00700"` and `'00700` keep a spreadsheet from dropping zeros, and Ctrl-Z ends a DOS file.
  return trimmed === '\x1a' ? '' : trimmed.replace(/^="([^"]*)"$|^'(?=[-+=@\d])/, '$1').trim();
}

export const decodeCell = ({ bytes, starts, ends }: Spans, place: number): string =>
  tidyCell(bytes.toString('utf8', starts[place], ends[place]));

/** The trimmed text of some cells, or of all. */
export function decodeCells({ bytes, starts, ends, count }: Row, only?: ArrayLike<number>): string[] {
  const from = starts[0] ?? 0;
  const to = count > 0 ? (ends[count - 1] ?? 0) : from;
  // Decoding the whole row is much faster than decoding each cell. It works if every character is one byte.
  const whole = bytes.toString('utf8', from, to);
  const sliceable = whole.length === to - from;
  const cells: string[] = [];
  for (let place = 0; place < (only?.length ?? count); place++) {
    const at = only?.[place] ?? place;
    const start = starts[at] ?? 0;
    const end = at < count ? (ends[at] ?? 0) : start;
    if (start === end) cells.push('');
    else cells.push(tidyCell(sliceable ? whole.slice(start - from, end - from) : bytes.toString('utf8', start, end)));
  }
  return cells;
}
