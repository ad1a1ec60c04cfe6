import type { Rulebook } from '../../../domain/model/rulebook.ts';

/** In Hong Kong dollars for each index point. */
const MINI_MULTIPLIER = 10;
const STANDARD_MULTIPLIER = 50;

export const multiplierIn = (cell: string): number => Number(/\d+(?:\.\d+)?/.exec(cell.replaceAll(',', ''))?.[0]);

/** The mini of a standard contract, or the standard of a mini, if the multiplier is that one's. */
export function otherSizeOf(product: string, cell: string, { products }: Rulebook): string | undefined {
  const multiplier = multiplierIn(cell);
  if (multiplier === STANDARD_MULTIPLIER) return products.get(product)?.deltaFrom ?? undefined;
  return multiplier === MINI_MULTIPLIER
    ? [...products.values()].find(({ deltaFrom }) => deltaFrom === product)?.code
    : undefined;
}
