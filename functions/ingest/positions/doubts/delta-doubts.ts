import { type Book, FULL_DELTA, NO_DELTA } from '../../../domain/model/book.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { isStock, type Rulebook } from '../../../domain/model/rulebook.ts';
import { type Series, seriesKey } from '../../../domain/model/series.ts';
import { areAllOnes, unlikelyZeros } from '../../../domain/model/unlikely-zeros.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { cellsUnder } from '../columns/layout.ts';
import { isOfDeltas, titleDates } from '../dates/stated-dates.ts';
import { headingWords } from './heading-topic.ts';
import { columnAnswer, columnDoubt, headingOf, type ScannedFile } from './scanned-file.ts';

const ROWS_SEARCHED = 10_000;
const ONE_PERCENT = FULL_DELTA / 100;

/** The least and the greatest delta that the rows give each option that is measured by delta. */
function deltasGiven({ rows, series }: Pick<Book, 'rows' | 'series'>) {
  const least = new Int32Array(series.length).fill(FULL_DELTA);
  const most = new Int32Array(series.length).fill(NO_DELTA);
  for (let row = 0; row < rows.delta.length; row++) {
    const size = rows.delta[row] as number;
    if (size === NO_DELTA) continue;
    const at = rows.series[row] as number;
    if (size < (least[at] as number)) least[at] = size;
    if (size > (most[at] as number)) most[at] = size;
  }
  return series.flatMap((one, at) => {
    if (most[at] === NO_DELTA || one.type === 'F' || isStock(one.product)) return [];
    return [...new Set([least[at] as number, most[at] as number])].map((size) => ({ series: one, size }));
  });
}

/** A future's delta is 1. A mini future with 0.2 shows that the column includes the product's weight already. */
function hasWeightedFuture({ rows, series }: Pick<Book, 'rows' | 'series'>, { products }: Rulebook): boolean {
  return rows.delta.subarray(0, ROWS_SEARCHED).some((size, row) => {
    const future = series[rows.series[row] ?? 0];
    if (size === NO_DELTA || size === FULL_DELTA || future?.type !== 'F') return false;
    return products.get(future.product)?.weight.some(({ value }) => Math.round(Number(value) * FULL_DELTA) === size);
  });
}

/** So does a mini option whose delta is that of the standard series times the mini's weight. */
function hasWeightedOption({ rows, series }: Pick<Book, 'rows' | 'series'>, { products }: Rulebook): boolean {
  const sizes = new Map<Series | undefined, number>();
  rows.delta.subarray(0, ROWS_SEARCHED).forEach((size, row) => {
    if (size > ONE_PERCENT) sizes.set(series[rows.series[row] ?? 0], size);
  });
  const byKey = new Map([...sizes].map(([one, size]) => [one && seriesKey(one), size]));
  return [...sizes].some(([one, size]) => {
    const { deltaFrom, weight = [] } = products.get(one?.product ?? '') ?? {};
    const standard = one && deltaFrom ? (byKey.get(seriesKey({ ...one, product: deltaFrom })) ?? 0) : 0;
    return weight.some(({ value }) => Number(value) < 1 && Math.abs(size - Number(value) * standard) < ONE_PERCENT / 2);
  });
}

/** A 0 or a 1 may stand for a delta that was never filled in. Under "%", the deltas may be fractions after all. */
export function deltaDoubts(file: ScannedFile, book: Pick<Book, 'rows' | 'series'>, rulebook: Rulebook): Doubt[] {
  const heading = headingOf(file, 'delta');
  if (!heading) return [];
  const { option } = file.reader.own.ofHeading(heading) ?? {};
  const { percentDeltas, deltas } = file.body.buffer;
  if (option === 'fraction' || option === 'percent') return [];
  const isOrdinary =
    book.rows.delta.some((size) => size > ONE_PERCENT && size < FULL_DELTA) && !book.rows.delta.includes(0);
  const given = isOrdinary ? [] : deltasGiven(book);
  const named = { heading: excerpt(heading) };
  const written = percentDeltas.size > 0 ? 'delta: percent' : 'delta: fraction';
  const doubt = (question: string, taken: string, column: string, other: string): Doubt[] => [
    {
      id: 'deltas',
      question: phrase(question, named),
      taken: columnAnswer(heading, written, taken),
      others: [columnAnswer(heading, column, other)],
    },
  ];
  if (hasWeightedFuture(book, rulebook) || hasWeightedOption(book, rulebook))
    return doubt('doubt:delta.weighted', 'doubt:delta.real', 'ignore', 'doubt:delta.unusable');
  const isUnderPercent = percentDeltas.size > 0 && !deltas.values.some(({ delta = '' }) => /[%％]/.test(delta));
  if (isUnderPercent && given.some(({ size }) => size > 0) && given.every(({ size }) => size <= ONE_PERCENT))
    return doubt('doubt:delta.small', 'doubt:delta.percent', 'delta: fraction', 'doubt:delta.fraction');
  if (areAllOnes(given)) return doubt('doubt:delta.ones', 'doubt:delta.real', 'ignore', 'doubt:delta.missing');
  if (given.some(({ size }) => size === 0) && unlikelyZeros(given).length > 0)
    return doubt('doubt:delta.zeros', 'doubt:delta.real', 'delta: nonzero', 'doubt:delta.missing');
  return [];
}

const NOT_OF_THE_SERIES =
  /\b(?:pos(?:ition)?|net|total|cash|dollar|weighted|adj\w*|equiv\w*|change|chg|diff\w*|limit|prev\w*|prior|yesterday)\b|持倉|[淨總昨]|上日/;

/** A file may have two sources of deltas, such as the firm's model and the exchange. */
export function otherDeltas(file: ScannedFile): Doubt[] {
  const { header, sample } = file.body;
  const read = headingOf(file, 'delta');
  if (!read || file.reader.own.ofHeading(read)) return [];
  // A column of overrides is mostly empty, and cannot take the place of the deltas.
  const isDelta = (texts: readonly string[], place: number): boolean =>
    isPlaceholder(texts[place] ?? '')
      ? !(Math.abs(Number(cellsUnder(header, texts).delta || 1)) < 1)
      : Math.abs(Number(texts[place])) <= 1;
  return header.headings.flatMap((heading, place) => {
    const words = headingWords(heading);
    if (heading === read || !/\bdelta\b|對沖值/.test(words) || NOT_OF_THE_SERIES.test(words)) return [];
    if (file.reader.own.ofHeading(heading) || sample.some((texts) => !isDelta(texts, place))) return [];
    return columnDoubt(file, heading, {
      id: `deltas ${heading}`,
      others: [columnAnswer(heading, 'delta', 'doubt:delta.other')],
      limitsOnly: true,
    });
  });
}

/** A delta of another day is a missing one. RULES section 4. */
export function staleDeltas(file: ScannedFile, titles: readonly TextRow[], date: IsoDate): Doubt[] {
  const heading = headingOf(file, 'delta');
  if (!heading || file.reader.own.ofHeading(heading)) return [];
  const stale = titleDates([...titles, ...file.body.notes].filter(isOfDeltas)).find(
    ({ dmy, mdy }) => dmy !== date && mdy !== date,
  );
  if (!stale) return [];
  return [
    {
      id: 'stale deltas',
      question: phrase('doubt:delta.stale', { heading: excerpt(heading), text: stale.text }),
      line: stale.line,
      taken: columnAnswer(heading, 'delta', 'doubt:delta.real'),
      others: [columnAnswer(heading, 'ignore', 'doubt:delta.old')],
      limitsOnly: true,
    },
  ];
}
