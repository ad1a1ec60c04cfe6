import { writeFileSync } from 'node:fs';
import { countBy, groupBy, mapValues, sumBy } from 'es-toolkit';
import type { Classifier } from '../../functions/ingest/tables/wording/classify.ts';
import { digestOf, type Example, examples } from './examples.ts';

const PASSES = 400;
/** The larger it is, the more closely the weights fit the examples. */
const FREEDOM = 100;
/** Weights are rounded to this, which drops most of the features and hardly changes a score. */
const STEP = 0.5;

/** A weight that AdaGrad adjusts. */
interface Weight {
  value: number;
  gradient: number;
  squares: number;
  readonly penalty: number;
}

/** A feature that is much commoner in one class is penalized less, after Wang and Manning's “Baselines and Bigrams”, 2012. */
function startingWeights(all: readonly Example[]): Map<string, Weight> {
  const [yes = {}, no = {}] = [true, false].map((side) =>
    countBy(
      all.flatMap(({ features, isPositive }) => (isPositive === side ? features.map((one) => ` ${one}`) : [])),
      String,
    ),
  );
  const share = all.filter(({ isPositive }) => isPositive).length / all.length;
  return new Map(
    [...new Set(all.flatMap(({ features }) => features))].map((feature) => {
      const ratio = ((yes[` ${feature}`] ?? 0) / share + 1) / ((no[` ${feature}`] ?? 0) / (1 - share) + 1);
      const scale = (1 + Math.abs(Math.log(ratio))) / 2;
      return [feature, { value: 0, gradient: 0, squares: 1e-6, penalty: 1 / (FREEDOM * scale ** 2) }];
    }),
  );
}

/** Logistic regression with an L2 penalty. */
function train(all: readonly Example[]): Classifier {
  const weights = startingWeights(all);
  const bias: Weight = { value: 0, gradient: 0, squares: 1e-6, penalty: 0 };
  const rows = all.map(({ features, isPositive }) => ({
    own: features.map((one) => weights.get(one) as Weight),
    isPositive,
  }));
  for (let pass = 0; pass < PASSES; pass++) {
    for (const { own, isPositive } of rows) {
      const scale = 1 / Math.sqrt(own.length);
      const error = 1 / (1 + Math.exp(-bias.value - scale * sumBy(own, ({ value }) => value))) - Number(isPositive);
      bias.gradient += error;
      for (const weight of own) weight.gradient += error * scale;
    }
    for (const weight of [bias, ...weights.values()]) {
      const gradient = weight.gradient + weight.penalty * weight.value;
      weight.squares += gradient ** 2;
      weight.value -= gradient / Math.sqrt(weight.squares);
      weight.gradient = 0;
    }
  }
  const { 0: _, ...kept } = groupBy([...weights], ([, { value }]) => Math.round(value / STEP) * STEP);
  return {
    bias: Number(bias.value.toFixed(2)),
    weights: mapValues(kept, (same) =>
      same
        .map(([feature]) => feature)
        .sort()
        .join(' '),
    ),
  };
}

const all = examples();
const trained = { examples: digestOf(all), classifiers: mapValues(all, train) };
writeFileSync('functions/ingest/tables/wording/weights.json', `${JSON.stringify(trained, null, 2)}\n`);
