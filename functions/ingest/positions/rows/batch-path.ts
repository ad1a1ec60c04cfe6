import { MAX } from '../../tables/formats/bounds.ts';
import { areUnquoted, type Row, type Spans } from '../../tables/formats/row.ts';
import type { UnreadText } from '../../tables/formats/sheet.ts';
import { CR, LF, QUOTE } from '../../tables/formats/text/ascii.ts';
import type { PositionLayout } from '../columns/layout.ts';
import { idIn, MAX_BATCH, needsInspection, type Selection, UNSEEN } from './cell-interner.ts';
import type { WatchedColumn } from './column-watch.ts';
import { hasPlainQuantities, NOT_PLAIN, plainDelta, storeQuantities } from './plain-numbers.ts';
import type { RawPositionBuffer } from './raw-position-buffer.ts';
import { mayBeTotal } from './row-kind.ts';

const FAILED = -1;

/** Marks the cell at `from`, and returns the index just after it. A quoted cell must hold no quote or line break. */
function markCell({ bytes, starts, ends }: Row, place: number, from: number, delimiter: number): number {
  let at = from;
  let byte = bytes[at] as number;
  if (byte === QUOTE) {
    do byte = bytes[++at] as number;
    while (byte !== QUOTE && byte > CR);
    starts[place] = from + 1;
    ends[place] = at;
    return byte === QUOTE ? at + 1 : FAILED;
  }
  while (byte !== delimiter && (byte > QUOTE || (byte !== QUOTE && byte > CR))) byte = bytes[++at] as number;
  starts[place] = from;
  ends[place] = at;
  return at;
}

/** For each place that starts a run of the selection's columns, the number of cells in the run. */
function runLengths({ runs }: Selection, width: number): Int32Array {
  const lengths = new Int32Array(width);
  for (let run = 0; run < runs.length; run += 2)
    lengths[runs[run] as number] = (runs[run + 1] as number) - (runs[run] as number) + 1;
  return lengths;
}

function isUnquoted(row: Row, { runs }: Selection): boolean {
  for (let run = 0; run < runs.length; run += 2)
    if (!areUnquoted(row, runs[run] as number, runs[run + 1] as number)) return false;
  return true;
}

/**
 * Reads runs of plain rows from a delimited file straight into the buffer's columns. It stops at the first row that is
 * not plain, which the general path then reads, so both give the same book.
 *
 * The cells of a party or a series are not split. Their bytes are looked up whole, and bytes that have been seen
 * before must be the same cells again. Only a row with new bytes is split in full.
 */
export class BatchPath {
  readonly layout: PositionLayout;
  private readonly buffer: RawPositionBuffer;
  private readonly watched: readonly WatchedColumn[];
  private readonly partyRuns: Int32Array;
  private readonly seriesRuns: Int32Array;
  /** Where each row of the batch starts, and where the last one's line ends. */
  private readonly rowStarts = new Int32Array(MAX_BATCH + 1);
  /** The batch's cells in the watched columns, `MAX_BATCH` to a column. */
  private readonly watchedCells: Spans;
  /** How many rows to try. It follows the length of the last run, so that little is wasted where runs are short. */
  private size = 1;

  constructor(buffer: RawPositionBuffer, layout: PositionLayout, watched: readonly WatchedColumn[], bytes: Buffer) {
    this.buffer = buffer;
    this.layout = layout;
    this.watched = watched;
    this.partyRuns = runLengths(layout.party, layout.width);
    this.seriesRuns = runLengths(layout.series, layout.width);
    const cells = MAX_BATCH * watched.length;
    this.watchedCells = { bytes, starts: new Int32Array(cells), ends: new Int32Array(cells) };
  }

  static suits(layout: PositionLayout): boolean {
    return hasPlainQuantities(layout) && !layout.percent && layout.header.twins.length === 0;
  }

  /** Reads the plain rows that come next, and returns how many there were. */
  read(text: UnreadText): number {
    const { buffer } = this;
    const { bytes } = text.row;
    const breakBytes = bytes[bytes.indexOf(LF, text.from) - 1] === CR ? 2 : 1;
    const first = buffer.rows.length;
    buffer.rows.reserve(this.size);
    const parsed = this.parse(text, breakBytes);
    buffer.series.lookUp(parsed);
    buffer.parties.lookUp(parsed);
    const count = this.identify(text, parsed, breakBytes);
    buffer.addBatch(count);
    for (const [column, { profile }] of this.watched.entries())
      profile.addAll(this.watchedCells, column * MAX_BATCH, buffer.rows, first);
    text.skip(count, this.rowStarts[count] as number);
    if (count < parsed || count === this.size) this.size = Math.min(2 * count + 1, MAX_BATCH);
    return count;
  }

  /** Stores the numbers of each row and makes its keys. It returns how many rows looked plain. */
  private parse({ row, from, length, delimiter }: UnreadText, breakBytes: number): number {
    const { buffer, layout, partyRuns, seriesRuns, rowStarts, watched, watchedCells, size } = this;
    const { parties, series, rows } = buffer;
    const { bytes, view } = row;
    const { width } = layout;
    const lineBreak = breakBytes === 2 ? CR : LF;
    let at = from;
    for (let count = 0; ; count++) {
      rowStarts[count] = at;
      if (count === size || at >= length) return count;
      parties.startKey(count, layout.party);
      series.startKey(count, layout.series);
      for (let place = 0; place < width; at++) {
        const partyCells = partyRuns[place] as number;
        const cells = partyCells + (seriesRuns[place] as number);
        place += cells || 1;
        const stop = place < width ? delimiter : lineBreak;
        if (cells === 0) at = markCell(row, place - 1, at, delimiter);
        else at = (partyCells ? parties : series).addRun(count, view, at, length, stop, place < width ? cells : 1);
        if (at === FAILED || at >= length || bytes[at] !== stop) return count;
      }
      if (breakBytes === 2 && (at >= length || bytes[at++] !== LF)) return count;
      if (at - (rowStarts[count] as number) > MAX.rowBytes) return count;

      const delta = plainDelta(row, layout.delta);
      if (delta === NOT_PLAIN || !buffer.hasLastDate(row, layout) || mayBeTotal(row, layout)) return count;
      if (!storeQuantities(row, layout, rows, rows.length + count)) return count;
      rows.delta[rows.length + count] = delta;
      for (let column = 0; column < watched.length; column++) {
        const { place } = watched[column] as WatchedColumn;
        watchedCells.starts[column * MAX_BATCH + count] = row.starts[place] as number;
        watchedCells.ends[column * MAX_BATCH + count] = row.ends[place] as number;
      }
    }
  }

  /** Stores the party, the series and the line of each row. It returns how many rows were plain after all. */
  private identify(text: UnreadText, parsed: number, breakBytes: number): number {
    const { buffer, layout } = this;
    const { parties, series, rows } = buffer;
    for (let count = 0; count < parsed; count++) {
      let party = parties.marks[count] as number;
      let contract = series.marks[count] as number;
      if ((party === UNSEEN || contract === UNSEEN) && !this.splitsAlike(text, count, breakBytes)) return count;
      if (contract === UNSEEN) contract = series.markOfKey(text.row, layout.series, count);
      if (needsInspection(contract)) return count;
      if (party === UNSEEN) party = parties.markOfKey(text.row, layout.party, count);
      if (needsInspection(party)) return count;
      rows.party[rows.length + count] = idIn(party);
      rows.series[rows.length + count] = idIn(contract);
      rows.line[rows.length + count] = text.line + count;
    }
    return parsed;
  }

  /** Splits a row in full, and says whether its cells are where `parse` took them to be. */
  private splitsAlike(text: UnreadText, count: number, breakBytes: number): boolean {
    const { layout, rowStarts } = this;
    const end = text.peek(rowStarts[count] as number);
    return (
      end + breakBytes === rowStarts[count + 1] &&
      text.row.count === layout.width &&
      isUnquoted(text.row, layout.party) &&
      isUnquoted(text.row, layout.series)
    );
  }
}
