import { FULL_DELTA } from '../../../domain/model/book.ts';
import { type IsoDate, monthOf } from '../../../domain/model/date.ts';
import { type DeltaRange, exactDelta, MISSING_DELTA, rangeKey, spanning } from '../../../domain/model/delta-range.ts';
import { isWeekly } from '../../../domain/model/expiry.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { Problem } from '../../../domain/model/problem.ts';
import { type InputError, splitBySeverity } from '../../../domain/model/refusal.ts';
import { isStock } from '../../../domain/model/rulebook.ts';
import { type Series, seriesKey } from '../../../domain/model/series.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { areAllOnes, unlikelyZeros } from '../../../domain/model/unlikely-zeros.ts';
import type { Table } from '../../tables/read-table.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { parseDelta } from '../../tables/values/parse-number.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { checkFileNames, DAILY_FOLDER } from '../file-names.ts';
import { distinct, errorAt, type LineLocation } from '../lines/line-errors.ts';
import type { Reference } from '../load-reference.ts';
import { openDailyFile, summarizeUnusedLines } from './open-daily-file.ts';
import { otherCellsReader } from './other-delta-columns.ts';
import { positionColumn, SERIES } from './position-columns.ts';
import { wantedSeriesReader } from './wanted-series.ts';

export const DELTAS = {
  ...SERIES,
  delta: { ...positionColumn('delta', ['持倉對沖值', 'delta pct', 'delta percent', 'delta 值']), required: true },
};

interface DeltaLine extends LineLocation {
  readonly key: string;
  readonly series: Series;
  readonly text: string;
  /** The cell of another column of deltas. */
  readonly second: string;
  readonly fault: ParseError | undefined;
}

/** Two columns may give one delta to different decimal places. */
const ROUNDING = FULL_DELTA / 200;

/** How to read a delta that has no % sign. With `either`, 0.45 may mean 0.45 or 0.45%. With `tiny`, so may 0.45%. */
type Scale = 'fraction' | 'percent' | 'either' | 'tiny';

const lacksPercentSign = (text: string): boolean => !isPlaceholder(text) && !/[%％]/.test(text);

/** Whether a number can only be a percentage. 1.0003 is more likely a fraction with a rounding error. */
function isPercentage(text: string): boolean {
  const size = parseDelta(`${text}%`);
  return typeof size === 'number' && size >= FULL_DELTA / 50;
}

/** A column holds percentages if its heading and its values both show it. If only one does, it may be either. */
function inferScale(table: Table<string>, texts: readonly string[]): Scale {
  const bare = texts.filter((text) => lacksPercentSign(text) && parseDelta(text) !== 0);
  const percentages = bare.filter(isPercentage).length;
  if (/[%％]|pct|per ?cent|百分/i.test(table.headingOf.delta ?? '')) return percentages > 0 ? 'percent' : 'either';
  const sizes = bare.length === 0 ? texts.flatMap((text) => Number(parseDelta(text)) || []) : [];
  if (sizes.length > 1 && sizes.every((size) => size <= FULL_DELTA / 100)) return 'tiny';
  return percentages > 1 && 2 * percentages > bare.length ? 'either' : 'fraction';
}

/** Null for an empty cell. */
function readDelta(text: string, scale: Scale): DeltaRange | ParseError | null {
  const size = parseDelta(scale === 'percent' && lacksPercentSign(text) ? `${text}%` : text);
  if (typeof size !== 'number') return size;
  if (scale === 'tiny') return { low: size, high: 100 * size };
  return scale === 'either' && lacksPercentSign(text) ? { low: Math.floor(size / 100), high: size } : exactDelta(size);
}

/** Selects the lines of index and currency options. The deltas of other products are never used. */
function selectDeltaLines(reference: Reference, date: IsoDate, file: string, table: Table<string>) {
  const readSeries = wantedSeriesReader(reference, date, table, (product) => !isStock(product));
  const errors: InputError[] = [];
  const unknown = new Set<string>();
  const readOthers = otherCellsReader(table);
  const lines = table.rows.flatMap((row): DeltaLine | [] => {
    const { line, cells, fault } = row;
    const series = readSeries(cells);
    if (series === null) return [];
    if (!(series instanceof ParseError)) {
      const { second, lastDay, saysWeekly, fault: marked } = readOthers(row);
      const dated = lastDay ? readSeries({ ...cells, expiry: lastDay }) : null;
      const own =
        dated &&
        !(dated instanceof ParseError) &&
        monthOf(dated.expiry) === series.expiry &&
        dated.lastTradingDay < series.lastTradingDay
          ? dated
          : series;
      // Such a line does not say which week it is for, and is not the monthly option's.
      if (saysWeekly && !isWeekly(own.expiry)) return [];
      return { file, line, series: own, key: seriesKey(own), text: cells.delta ?? '', second, fault: fault ?? marked };
    }
    const { code, value, message } = series;
    if (code === 'unknown-product') unknown.add(value);
    else errors.push(errorAt({ file, line }, fault?.code ?? code, fault?.message ?? message));
    return [];
  });
  const message = phrase('reference:unknown.deltas', { products: someOf([...unknown]) });
  if (unknown.size > 0) errors.push({ code: 'unknown-product', severity: 'notice', file, message });
  return { lines, errors };
}

/** A line with an error makes its series' delta missing. If lines differ, the delta is the range between them. */
function parseDeltas({ rulebook: { products } }: Reference, table: Table<string>, lines: readonly DeltaLine[]) {
  const texts = lines.map(({ text }) => text);
  const scale = inferScale(table, texts);
  const errors: InputError[] = [];
  const given = lines.flatMap((line) => {
    const delta = line.fault ?? readDelta(line.text, scale);
    if (delta instanceof ParseError) errors.push(errorAt(line, delta.code, delta.message));
    return delta === null ? [] : { ...line, delta: delta instanceof ParseError ? MISSING_DELTA : delta };
  });
  const valid = given.filter(({ delta }) => delta !== MISSING_DELTA);
  const sized = valid.map((line) => ({ ...line, size: line.delta.high }));
  const zeros = unlikelyZeros(sized);
  const ones = areAllOnes(sized) ? sized : [];
  if (ones[0]) errors.push(errorAt(ones[0], 'all-one', phrase('reference:daily.oneDeltas')));
  if (zeros[0]) errors.push(errorAt(zeros[0], 'all-zero', phrase('reference:daily.zeroDeltas')));
  const ambiguous = valid.find(({ delta }) => delta.low < delta.high);
  if (ambiguous)
    errors.push(
      errorAt(
        ambiguous,
        'ambiguous-percent',
        phrase(`reference:daily.${scale === 'tiny' ? 'tiny' : 'percent'}`, { value: ambiguous.text }),
      ),
    );
  const deltas = new Map<string, DeltaRange>();
  for (const { key, delta } of given) deltas.set(key, spanning(deltas.get(key) ?? delta, delta));
  for (const line of valid) {
    const [second, known] = [readDelta(line.second, scale), deltas.get(line.key)];
    if (!known || !second || second instanceof ParseError || Math.abs(second.high - line.delta.high) <= ROUNDING)
      continue;
    deltas.set(line.key, spanning(known, second));
    const message = phrase('reference:daily.secondDelta', { value: line.text, second: line.second });
    errors.push(errorAt(line, 'contradiction', message));
  }
  for (const { key } of [...zeros, ...ones]) deltas.delete(key);
  // A mini option has the standard series' delta. One that differs may have been scaled by its weight already.
  for (const { key, series, delta } of valid) {
    const standard = deltas.get(seriesKey({ ...series, product: products.get(series.product)?.deltaFrom ?? '' }));
    if (standard && standard.low > 2 * delta.high) deltas.set(key, spanning(delta, standard));
  }
  const contradictions = distinct(valid, ['key'], ({ delta }) => rangeKey(delta)).errors;
  return { deltas, errors: [...errors, ...contradictions] };
}

/** Reads a day's deltas, keyed by `seriesKey`, with every error of the file. */
export async function readDeltas(
  reference: Reference,
  date: IsoDate,
): Promise<{ deltas: Map<string, DeltaRange>; faults: InputError[]; notices: InputError[] }> {
  const names = checkFileNames([...reference.files.own.keys()], `${DAILY_FOLDER}/${date}/`);
  const { file, table, errors } = await openDailyFile(reference, date, 'deltas.csv', DELTAS);
  if (file === null || !table) return { deltas: new Map(), ...splitBySeverity([...names, ...errors]) };
  const selected = selectDeltaLines(reference, date, file, table);
  const read = parseDeltas(reference, table, selected.lines);
  return { deltas: read.deltas, ...splitBySeverity([...names, ...errors, ...selected.errors, ...read.errors]) };
}

/** An unusable delta is treated as missing, so the file's errors become notices and stop no check. */
export async function loadDeltas(
  reference: Reference,
  date: IsoDate,
): Promise<{ deltas: ReadonlyMap<string, DeltaRange>; deltaNotices: Problem[] }> {
  const { deltas, faults } = await readDeltas(reference, date);
  return { deltas, deltaNotices: summarizeUnusedLines(faults, 'notice') };
}
