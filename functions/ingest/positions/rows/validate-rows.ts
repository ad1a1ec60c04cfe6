import { type Book, NO_DELTA, type Party } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import type { Participant, Vocabulary } from '../../../domain/model/participant.ts';
import { type Series, seriesKey } from '../../../domain/model/series.ts';
import { refusal } from '../../tables/formats/bounds.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { parseDelta } from '../../tables/values/parse-number.ts';
import type { SeriesContext } from '../../tables/values/parse-series.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { errorCell } from '../cells/read-party.ts';
import { type Quantities, readQuantities } from '../cells/read-quantities.ts';
import { LeftOut, seriesReader } from '../cells/read-series.ts';
import { laterLot, otherRecord } from '../cells/record-type.ts';
import type { Cells } from '../columns/columns.ts';
import { checkTotals } from './check-totals.ts';
import type { RawPositionBuffer } from './raw-position-buffer.ts';
import { deferred, isDeferred, type RowStore } from './row-store.ts';

const UNSEEN = -1;

/** Only this many errors are cached, so that a file full of errors fits in memory. */
const MAX_CACHED_ERRORS = 10_000;

/** Parses each interned tuple when a row first needs it, and numbers those that a valid row uses. */
class ParseCache<Value> {
  readonly kept: Value[] = [];
  /** Each tuple's place in `kept`. */
  readonly places: Int32Array;
  private readonly values: (Value | ParseError | undefined)[];
  private faults = 0;
  private readonly cells: readonly Cells[];
  private readonly read: (cells: Cells, id: number) => Value | ParseError;

  constructor(cells: readonly Cells[], read: (cells: Cells, id: number) => Value | ParseError) {
    this.places = new Int32Array(cells.length).fill(UNSEEN);
    this.values = new Array(cells.length);
    this.cells = cells;
    this.read = read;
  }

  of(id: number): Value | ParseError {
    const known = this.values[id];
    if (known !== undefined) return known;
    const value = this.read(this.cells[id] ?? {}, id);
    if (!(value instanceof ParseError) || this.faults++ < MAX_CACHED_ERRORS) this.values[id] = value;
    return value;
  }
}

/** Puts each deferred quantity's value in its place, and says whether all of them have one. */
function parseQuantities({ long, short, length }: RowStore, read: ParseCache<Quantities>): boolean {
  let allRead = true;
  for (let row = 0; row < length; row++) {
    if (!isDeferred(long[row] as number)) continue;
    const value = read.of(deferred(long[row] as number));
    if (value instanceof ParseError) allRead = false;
    else {
      long[row] = value.long;
      short[row] = value.short;
    }
  }
  return allRead;
}

/** The same for the deltas. */
function parseDeltas({ delta, length }: RowStore, read: ParseCache<number>): boolean {
  for (let row = 0; row < length; row++) {
    if (!isDeferred(delta[row] as number)) continue;
    const size = read.of(deferred(delta[row] as number));
    if (size instanceof ParseError) return false;
    delta[row] = size;
  }
  return true;
}

/** How many ids the rows use, if they are numbered in the order of their first rows. Otherwise it is 0. */
function usedInOrder(ids: Int32Array, length: number): number {
  let count = 0;
  for (let row = 0; row < length; row++) {
    const id = ids[row] as number;
    if (id > count) return 0;
    if (id === count) count++;
  }
  return count;
}

/** Interactive Brokers lists a position, and then its lots again. Lots count only where the position is not listed. */
function repeatedLots(
  { rows, series }: RawPositionBuffer,
  read: ParseCache<Series>,
): ((row: number) => boolean) | undefined {
  const isLot = series.values.map(({ level_of_detail = '' }) => /^lot$/i.test(level_of_detail));
  if (!isLot.includes(true)) return undefined;
  const keyOf = (row: number): string => {
    const id = rows.series[row] ?? 0;
    const found = read.of(id);
    const contract =
      found instanceof ParseError ? JSON.stringify({ ...series.values[id], level_of_detail: '' }) : seriesKey(found);
    // An adjusted class is the same series to us as the standard one, but has lots of its own.
    return `${rows.party[row]} ${series.values[id]?.series} ${contract}`;
  };
  const listed = new Set<string>();
  for (let row = 0; row < rows.length; row++) if (!isLot[rows.series[row] ?? 0]) listed.add(keyOf(row));
  return (row) => isLot[rows.series[row] ?? 0] === true && listed.has(keyOf(row));
}

/** Validates the buffered rows, and compacts the valid ones in place. The `doubtful` lines are rejected. */
export function validateRows(
  buffer: RawPositionBuffer,
  context: SeriesContext & { readonly vocabulary: Vocabulary; readonly participant: Participant },
  doubtful: ReadonlyMap<number, ParseError>,
): Pick<Book, 'parties' | 'series' | 'rows'> {
  const { rows, log } = buffer;
  const parties: Party[] = [];
  const partyPlaces = new Int32Array(buffer.parties.values.length).fill(UNSEEN);
  const readSeries = seriesReader(context, buffer.series.values);
  const series = new ParseCache<Series>(
    buffer.series.values,
    (cells) => otherRecord(cells) ?? laterLot(cells, context) ?? readSeries(cells),
  );
  const deltas = new ParseCache<number>(buffer.deltas.values, (cells, id) => {
    const { delta = '' } = cells;
    const percent = buffer.percentDeltas.has(id) && !isPlaceholder(delta) && !/[%％]/.test(delta);
    // A look-up that failed in a spreadsheet leaves the delta missing, and the rest of its row is good.
    return errorCell(cells) ? NO_DELTA : (parseDelta(percent ? `${delta}%` : delta) ?? NO_DELTA);
  });
  const quantities = new ParseCache<Quantities>(
    buffer.quantities.values,
    (cells) => errorCell(cells) ?? readQuantities(cells, context.dialect),
  );
  const allRead =
    (buffer.quantities.values.length === 0 || parseQuantities(rows, quantities)) && log.rejected + doubtful.size === 0;
  if (buffer.totals.length > 0) checkTotals(buffer, context, allRead);
  const isRepeated = repeatedLots(buffer, series);
  const seriesPlaces = new Map<string, number>();

  const numberSeries = (id: number, contract: Series): void => {
    series.places[id] = obtain(seriesPlaces, seriesKey(contract), () => series.kept.push(contract) - 1);
  };

  // If no row has a problem, the rows stay where they are, and keep the numbers of their parties.
  if (allRead && !isRepeated && !buffer.hasBadParty && (deltas.places.length === 0 || parseDeltas(rows, deltas))) {
    const partyCount = usedInOrder(rows.party, rows.length);
    const contracts = Array.from({ length: usedInOrder(rows.series, rows.length) }, (_, id) => series.of(id));
    if (partyCount > 0 && contracts.length > 0 && !contracts.some((contract) => contract instanceof ParseError)) {
      for (let id = 0; id < contracts.length; id++) numberSeries(id, contracts[id] as Series);
      const valid = rows.first(rows.length);
      if (series.kept.length < contracts.length)
        valid.series.set(valid.series.map((id) => series.places[id] as number));
      return { parties: buffer.parties.values.slice(0, partyCount) as Party[], series: series.kept, rows: valid };
    }
  }

  /** Returns the row's error. For a valid row it returns null, and numbers its party and series. */
  const findError = (row: number): ParseError | null => {
    const partyId = rows.party[row] ?? 0;
    const seriesId = rows.series[row] ?? 0;
    const delta = rows.delta[row] ?? 0;
    const party = buffer.parties.values[partyId] as Party | ParseError;
    const contract = series.of(seriesId);
    const doubt = doubtful.get(rows.line[row] ?? 0);
    if (doubt) return doubt;
    if (contract instanceof ParseError) return contract;
    if (party instanceof ParseError) return party;
    const long = rows.long[row] ?? 0;
    const unread = isDeferred(long) ? quantities.of(deferred(long)) : undefined;
    if (unread instanceof ParseError) return unread;
    const size = isDeferred(delta) ? deltas.of(deferred(delta)) : delta;
    if (size instanceof ParseError) return size;
    rows.delta[row] = size;
    if (partyPlaces[partyId] === UNSEEN) partyPlaces[partyId] = parties.push(party) - 1;
    if (series.places[seriesId] === UNSEEN) numberSeries(seriesId, contract);
    return null;
  };

  const { party, series: contract, long, short, delta, line, length } = rows;
  const noneDoubtful = doubtful.size === 0;
  const { places } = series;
  let kept = 0;
  for (let row = 0; row < length; row++) {
    if (isRepeated?.(row)) continue;
    const partyId = party[row] as number;
    const seriesId = contract[row] as number;
    const seen = partyPlaces[partyId] !== UNSEEN && places[seriesId] !== UNSEEN;
    const plain = seen && (long[row] as number) >= 0 && !isDeferred(delta[row] as number) && noneDoubtful;
    const fault = plain ? null : findError(row);
    if (fault instanceof LeftOut) log.remark('notice', line[row] ?? 0, fault);
    else if (fault?.code.startsWith('ambiguous-')) throw refusal(fault.code, fault.message, line[row]);
    else if (fault) log.reject(line[row] ?? 0, fault);
    else {
      party[kept] = partyPlaces[partyId] as number;
      contract[kept] = places[seriesId] as number;
      if (kept++ === row) continue;
      long[kept - 1] = long[row] as number;
      short[kept - 1] = short[row] as number;
      delta[kept - 1] = delta[row] as number;
      line[kept - 1] = line[row] as number;
    }
  }
  return { parties, series: series.kept, rows: rows.first(kept) };
}
