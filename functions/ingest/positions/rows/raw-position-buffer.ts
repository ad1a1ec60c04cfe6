import type { Party } from '../../../domain/model/book.ts';
import { cellEquals, copyCell, type Row } from '../../tables/formats/row.ts';
import { PLAIN_DIALECT } from '../../tables/values/dialect.ts';
import { parseDate } from '../../tables/values/parse-date.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { errorCell, partyReader } from '../cells/read-party.ts';
import type { Cells } from '../columns/columns.ts';
import type { PositionLayout } from '../columns/layout.ts';
import { ProblemLog } from '../problem-log.ts';
import { CellInterner, idIn, needsInspection } from './cell-interner.ts';
import { hasPlainQuantities, NOT_PLAIN, plainDelta, storeQuantities } from './plain-numbers.ts';
import { isControl, isLabel, namesContract, type TotalKind } from './row-kind.ts';
import { deferred, RowStore } from './row-store.ts';

/** A total row, after `at` positions. */
export interface Total {
  readonly kind: TotalKind;
  readonly at: number;
  readonly line: number;
  readonly cells: Cells;
  readonly text: string;
}

/** An id such as C100 cannot be a filler, and has no other spelling. */
const SERIAL_ID = /^(?:[A-W]+\d+)?$/;

const unread = (cells: Cells): Cells => cells;

const badDate = ({ date }: Cells): ParseError | undefined => {
  const day = date ? parseDate(date, { ...PLAIN_DIALECT, dateOrder: 'dmy' }) : undefined;
  return day instanceof ParseError ? day : undefined;
};

/**
 * The raw positions of one sheet. They are parsed at the end, because the last row may be the one that
 * shows the order of day and month, or the decimal mark.
 */
export class RawPositionBuffer {
  readonly rows = new RowStore();
  readonly log = new ProblemLog();
  /** For each party that has one, what the `participant` column says. */
  readonly participants = new Map<number, string>();
  readonly parties: CellInterner<Party | ParseError> = new CellInterner(
    (cells) => this.partyOf(cells),
    ({ account, holder }) => (!account && !holder) || isLabel(account) || isLabel(holder) || isControl(account),
  );
  readonly series = new CellInterner(unread, (cells) => !namesContract(cells));
  readonly quantities = new CellInterner(unread);
  readonly deltas = new CellInterner(unread);
  readonly totals: Total[] = [];
  /** How many positions came before each repeated header. */
  readonly boundaries: number[] = [];
  /** Each spelling of the date, with the first line that has it. */
  readonly dates = new Map<string, number>();
  firstBadDate: { line: number; parseError: ParseError } | undefined;
  /** The deferred deltas that stand under a heading in percent. */
  readonly percentDeltas = new Set<number>();
  /** How many rows were of accounts, or in sections, that hold no open positions. */
  setAside = 0;
  hasBadParty = false;
  /** The parties that may raise a doubt about their holder. Searching every party of a large book would be slow. */
  readonly unusualParties: Party[] = [];
  /** The account types as they are written. */
  readonly typeWords = new Set<string>();
  sawPlainQuantity = false;
  sawPlainDelta = false;
  private readonly dateCells = new CellInterner(unread, (cells) => badDate(cells) !== undefined);
  private readonly readParty = partyReader();
  /** The date cell of the last row that was looked at closely. */
  private lastDate: Int32Array | undefined;

  lookAhead(rows: readonly Row[], count: number, layout: PositionLayout): void {
    this.series.lookAhead(rows, count, layout.series);
    this.parties.lookAhead(rows, count, layout.party);
  }

  hasLastDate(row: Row, layout: PositionLayout): boolean {
    return this.lastDate !== undefined && cellEquals(row, layout.datePlace, this.lastDate);
  }

  /** Counts the plain rows that have been written after the last one. */
  addBatch(count: number): void {
    const { rows } = this;
    this.sawPlainQuantity ||= count > 0;
    this.sawPlainDelta ||= rows.delta.subarray(rows.length, rows.length + count).some((delta) => delta >= 0);
    rows.length += count;
  }

  /** Adds a row if nothing in it needs a closer look. */
  addPlain(row: Row, layout: PositionLayout): boolean {
    const series = this.series.markOf(row, layout.series);
    if (needsInspection(series)) return false;
    const party = this.parties.markOf(row, layout.party);
    if (needsInspection(party) || !this.hasLastDate(row, layout)) return false;
    this.store(row, layout, idIn(party), idIn(series));
    return true;
  }

  add(row: Row, layout: PositionLayout): void {
    const date = this.dateCells.markOf(row, layout.date);
    const cells = this.dateCells.values[idIn(date)] ?? {};
    const parseError = needsInspection(date) ? badDate(cells) : undefined;
    if (parseError) {
      this.firstBadDate ??= { line: row.line, parseError };
      this.log.reject(row.line, parseError);
      return;
    }
    if (cells.date && !this.dates.has(cells.date)) this.dates.set(cells.date, row.line);
    this.lastDate = copyCell(row, layout.datePlace);
    this.store(row, layout, idIn(this.parties.markOf(row, layout.party)), idIn(this.series.markOf(row, layout.series)));
  }

  addTotal(kind: TotalKind, line: number, cells: Cells, texts: readonly string[]): void {
    this.totals.push({ kind, at: this.rows.length, line, cells, text: texts.filter(Boolean).join(' ') });
  }

  addBoundary(): void {
    if (this.boundaries.at(-1) !== this.rows.length) this.boundaries.push(this.rows.length);
  }

  private partyOf(cells: Cells): Party | ParseError {
    if (cells.participant) this.participants.set(this.parties.values.length, cells.participant);
    if (cells.account_type) this.typeWords.add(cells.account_type);
    const party = errorCell(cells) ?? this.readParty(cells);
    if (party instanceof ParseError) this.hasBadParty = true;
    else if (!SERIAL_ID.test(party.holder) || party.accountType === 'omnibus_client') this.unusualParties.push(party);
    return party;
  }

  private store(row: Row, layout: PositionLayout, party: number, series: number): void {
    const { rows } = this;
    const at = rows.add();
    rows.party[at] = party;
    rows.series[at] = series;
    rows.line[at] = row.line;
    if (hasPlainQuantities(layout) && storeQuantities(row, layout, rows, at)) this.sawPlainQuantity = true;
    else rows.long[at] = deferred(idIn(this.quantities.markOf(row, layout.quantities)));
    let delta = layout.percent ? NOT_PLAIN : plainDelta(row, layout.delta);
    if (delta === NOT_PLAIN) {
      delta = deferred(idIn(this.deltas.markOf(row, layout.deltas)));
      if (layout.percent) this.percentDeltas.add(deferred(delta));
    } else if (delta >= 0) this.sawPlainDelta = true;
    rows.delta[at] = delta;
  }
}
