import { FULL_DELTA } from './book.ts';
import { groupBy } from './collections.ts';
import { type Series, seriesKey } from './series.ts';

/** A delta below this may be rounded to 0 in one place and not in another. */
const NEAR_ZERO = FULL_DELTA / 50;

/** An option with this delta is near the money, so the same strike has a real delta in every expiry. */
const NEAR_THE_MONEY = 0.4 * FULL_DELTA;

/** The sizes of a call's and a put's delta add up to about 1, so if one is 0, the other is at least this. */
const DEEP = 0.9 * FULL_DELTA;

interface Delta {
  readonly series: Series;
  readonly size: number;
}

const moneyness = ({ series }: Delta): number => Number(series.strike) * (series.type === 'C' ? -1 : 1);

/** How far out of the money the deltas of at least this size reach. */
const furthest = (deltas: readonly Delta[], least: number): number =>
  deltas.reduce((found, delta) => (delta.size >= least ? Math.min(found, moneyness(delta)) : found), Infinity);

/**
 * Finds the deltas of 0 that probably mean "no price". They are all of a product's, if it has no fraction at all; a
 * call whose put is not deep in the money, or the reverse; and any for which that strike, or one further out of
 * the money, has a real delta.
 */
export function unlikelyZeros<Given extends Delta>(deltas: readonly Given[]): Given[] {
  if (!deltas.some(({ size }) => size === 0)) return [];
  const notDeep = new Set(deltas.flatMap(({ series, size }) => (size < DEEP ? seriesKey(series) : [])));
  const isPair = ({ series }: Delta): boolean =>
    notDeep.has(seriesKey({ ...series, type: series.type === 'C' ? 'P' : 'C' }));
  return [...groupBy(deltas, ({ series }) => series.product).values()].flatMap((product) => {
    if (product.every(({ size }) => size % FULL_DELTA === 0)) return product.filter(({ size }) => size === 0);
    return [...groupBy(product, ({ series }) => series.type).values()].flatMap((ofType) => {
      const inAnyExpiry = furthest(ofType, NEAR_THE_MONEY);
      return [...groupBy(ofType, ({ series }) => series.expiry).values()].flatMap((chain) => {
        const reach = Math.min(inAnyExpiry, furthest(chain, NEAR_ZERO));
        return chain.filter((delta) => delta.size === 0 && (moneyness(delta) >= reach || isPair(delta)));
      });
    });
  });
}

/** A book may well have only this many series, all of them deep in the money. */
const MAX_DEEP_SERIES = 2;

/** Whether the deltas of some options are all 1, as in a column that was never filled in. */
export const areAllOnes = (deltas: readonly Delta[]): boolean =>
  deltas.length > MAX_DEEP_SERIES && deltas.every(({ size }) => size === FULL_DELTA);
