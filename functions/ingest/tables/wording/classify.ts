import { memoize } from 'es-toolkit';
import { cellFeatures, lineFeatures } from './features.ts';
import trained from './weights.json' with { type: 'json' };

/** What a cell may say: that its accounts have one holder, that its row is no open position, or that it is an omnibus account's. */
export type CellMeaning = 'holder' | 'not-open' | 'omnibus';

/** `weights` has each weight, with the features that have it, separated by spaces. */
export interface Classifier {
  readonly bias: number;
  readonly weights: Readonly<Record<string, string>>;
}

const classifiers: Record<CellMeaning | 'missing', Classifier> = trained.classifiers;

const weightsOf = memoize((name: keyof typeof classifiers) => {
  const found = new Map<string, number>();
  for (const [weight, features] of Object.entries(classifiers[name].weights))
    for (const feature of features.split(' ')) found.set(feature, Number(weight));
  return found;
});

/** Logistic regression. The score is the log of the odds, so 0 is an even chance, and -3 is about 1 in 20. */
function score(name: keyof typeof classifiers, features: readonly string[]): number {
  const weights = weightsOf(name);
  const sum = features.reduce((total, feature) => total + (weights.get(feature) ?? 0), 0);
  return classifiers[name].bias + sum / Math.sqrt(features.length);
}

/** How likely it is that a line says positions are missing, stale or not final. */
export const missingScore = (line: string): number => score('missing', lineFeatures(line));

export const cellScore = (meaning: CellMeaning, heading: string, cell: string): number =>
  score(meaning, cellFeatures(heading, cell));
