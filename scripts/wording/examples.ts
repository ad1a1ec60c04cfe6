import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { CellMeaning } from '../../functions/ingest/tables/wording/classify.ts';
import { cellFeatures, lineFeatures } from '../../functions/ingest/tables/wording/features.ts';

export interface Example {
  readonly features: readonly string[];
  readonly isPositive: boolean;
}

/** The rows of a file of labelled text, without its header. */
export const labelled = (name: string): string[][] =>
  readFileSync(new URL(name, import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split('\t'));

/** The other cell is an ordinary one, except in a column of holders. */
const cellExamples = (meaning: CellMeaning): Example[] =>
  labelled('cells.tsv').flatMap(([label, heading = '', ...cells]) =>
    cells.flatMap((cell, at) =>
      cell
        ? { features: cellFeatures(heading, cell), isPositive: label === meaning && (at === 0 || label === 'holder') }
        : [],
    ),
  );

export const examples = (): Record<CellMeaning | 'missing', Example[]> => ({
  missing: labelled('lines.tsv').map(([label, text = '']) => ({
    features: lineFeatures(text),
    isPositive: label === 'missing',
  })),
  holder: cellExamples('holder'),
  'not-open': cellExamples('not-open'),
  omnibus: cellExamples('omnibus'),
});

/** It changes whenever the examples or their features do, and so shows whether the weights are up to date. */
export const digestOf = (all: ReturnType<typeof examples>): string =>
  createHash('sha256').update(JSON.stringify(all)).digest('hex');
