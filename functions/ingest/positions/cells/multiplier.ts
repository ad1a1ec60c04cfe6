import type { Rulebook } from '../../../domain/model/rulebook.ts';

/** In Hong Kong dollars for each index point. */
const MINI_MULTIPLIER = 10;

export const multiplierIn = (cell: string): number => Number(/\d+(?:\.\d+)?/.exec(cell.replaceAll(',', ''))?.[0]);

/** The mini of a standard contract, if the multiplier is a mini's. */
export const miniOf = (product: string, cell: string, { products }: Rulebook): string | undefined =>
  multiplierIn(cell) === MINI_MULTIPLIER
    ? [...products.values()].find(({ deltaFrom }) => deltaFrom === product)?.code
    : undefined;
