import { expect, test } from 'vitest';
import trained from '../../../../functions/ingest/tables/wording/weights.json' with { type: 'json' };
import { digestOf, examples, labelled } from '../../../../scripts/wording/examples.ts';
import { check, lines } from './check-text.ts';

const quoted = (text = '') => `"${text.replaceAll('"', '""')}"`;
const isClear = (file) =>
  check(file).then(
    ({ outcome }) => outcome === 'clear',
    (error) => (error.faults ? false : Promise.reject(error)),
  );

/** For each label, how many of its files are called clear. */
async function clearCounts(name, fileOf) {
  const counts = {};
  for (const [at, [label, ...texts]] of labelled(name).entries()) {
    const [clear = 0, all = 0] = counts[label] ?? [];
    counts[label] = [clear + Number(await isClear(fileOf(label, texts, at))), all + 1];
  }
  return counts;
}

const TWO_CLIENTS = ['7101,HSIH7,9000,0', '8455,HSIH7,8000,0'];

test('the weights are those of the examples, or else `npm run wording` renews them', () => {
  expect(trained.examples).toBe(digestOf(examples()));
});

test.each([
  ['lines.tsv', 2],
  ['cells.tsv', 3],
])('no row of test-%s is among the examples', (name, width) => {
  const keyOf = (row) => row.slice(1, width).join().toLowerCase();
  const learnt = new Set(labelled(name).map(keyOf));
  expect(labelled(`test-${name}`).filter((row) => learnt.has(keyOf(row)))).toEqual([]);
});

// docs/limitations.md gives these figures.
test('unseen lines, above and below the table in turn, are mostly read rightly', async () => {
  const table = ['Account,Series,Long,Short', ...TWO_CLIENTS];
  const counts = await clearCounts('test-lines.tsv', (_, [text], at) =>
    at % 2 ? lines(quoted(text), ...table) : lines(...table, '', quoted(text)),
  );
  expect(counts).toEqual({ harmless: [238, 282], missing: [21, 198] });
});

test('unseen columns are mostly read rightly', async () => {
  const counts = await clearCounts('test-cells.tsv', (label, [heading, cell, other]) => {
    const rows =
      {
        'not-open': [
          ['7101,HSIH7,17000,0', other],
          ['7101,HSIF7,0,6000', cell],
        ],
        omnibus: [['7101,HSIH7,27000,16000', cell]],
      }[label] ?? TWO_CLIENTS.map((row) => [row, cell]);
    const all = [...rows, ['9312,HSIH7,30,0', other]];
    return lines(`Account,Series,Long,Short,${quoted(heading)}`, ...all.map(([row, text]) => `${row},${quoted(text)}`));
  });
  expect(counts).toEqual({ harmless: [125, 142], holder: [1, 78], 'not-open': [1, 37], omnibus: [2, 33] });
});
