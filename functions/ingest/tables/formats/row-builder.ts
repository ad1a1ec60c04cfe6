import { MAX, overLimit } from './bounds.ts';
import { createRow, type Row, rowBuffer } from './row.ts';

/** Fills a row from a format whose cells come one at a time, each with its column. */
export class RowBuilder {
  private readonly row = createRow(rowBuffer(MAX.rowBytes));
  private readonly onRow: (row: Row) => void;
  private length = 0;
  private rows = 0;
  private merged: number[] = [];

  constructor(onRow: (row: Row) => void) {
    this.onRow = onRow;
  }

  start(line: number, hidden = false): void {
    if (++this.rows > MAX.rows) throw overLimit('rows', line);
    this.row.line = line;
    this.row.hidden = hidden;
    this.row.struck = false;
    this.row.count = 0;
    this.length = 0;
    if (this.merged.length > 0) this.merged = [];
  }

  strike(): void {
    this.row.struck = true;
  }

  /** Columns must come in rising order. A `merged` cell only repeats the one above it. */
  set(column: number, text: string, merged = false): void {
    const { row } = this;
    if (text === '') return;
    if (column >= MAX.columns) throw overLimit('columns', row.line);
    if (this.length + 3 * text.length > MAX.rowBytes && this.length + Buffer.byteLength(text) > MAX.rowBytes)
      throw overLimit('rowBytes', row.line);
    this.padTo(column);
    row.starts[column] = this.length;
    let ascii = 0;
    // For short text, a loop is several times as fast as a call into the runtime.
    for (; ascii < text.length && text.charCodeAt(ascii) < 128; ascii++)
      row.bytes[this.length++] = text.charCodeAt(ascii);
    if (ascii < text.length) this.length += row.bytes.write(text.slice(ascii), this.length);
    row.ends[column] = this.length;
    row.count = column + 1;
    if (merged) this.merged.push(column);
  }

  /** Passes the row to `onRow`, with at least `width` cells. A row that has only empty or merged cells is dropped. */
  end(width = 0): void {
    const { row, merged } = this;
    if (row.count === 0) return;
    if (
      merged.length > 0 &&
      !row.ends.subarray(0, row.count).some((end, cell) => end !== row.starts[cell] && !merged.includes(cell))
    )
      return;
    this.padTo(Math.min(width, MAX.columns));
    row.merged = merged.length > 0 ? merged : null;
    this.onRow(row);
  }

  /** Builds a whole row and passes it to `onRow`. */
  emit(line: number, cells: readonly string[]): void {
    this.start(line);
    for (const [column, text] of cells.entries()) this.set(column, text);
    this.end(cells.length);
  }

  private padTo(count: number): void {
    const { row } = this;
    for (; row.count < count; row.count++) {
      row.starts[row.count] = this.length;
      row.ends[row.count] = this.length;
    }
  }
}
