import { sumBy } from 'es-toolkit';
import { phrase } from '../../../domain/model/phrase.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { pageOf, textOf } from '../../positions/sections/text-lines.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { totalLabelOf } from '../../tables/layout/non-data-lines.ts';
import type { TableRow } from '../../tables/layout/table-row.ts';
import type { Table } from '../../tables/read-table.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { money } from './capital-kinds.ts';

const SCALED =
  /(?<![\d,.])['’]000|\(000['’]?s?\)|(?<!not (?:in )?)\b(?:thousands|millions)\b|(?:\$|HKD) ?(?:000|k|mn?|million)\b|(?<![\d百千])[百千萬万]+(?:港?元|港[幣币])|[單单]位\W*[百千萬万]/i;

const errorOf = (row: TextRow, code: string, key: string): InputError => ({
  code,
  line: row.line,
  message: phrase(key, { text: excerpt(textOf(row)) }),
});

/** A line that gives the amounts in thousands or millions would make every figure far too small. */
export const findScales = ({ titles, notes }: Table<string>): InputError[] =>
  [...titles, ...notes]
    .filter((row) => SCALED.test(textOf(row)))
    .map((row) => errorOf(row, 'scaled-amounts', 'reference:daily.scaled'));

/** Nothing else would show that a line of margins is missing. Each row may have been rounded to a dollar. */
export function findMissingMargins({ titles, notes, rows, headings, headingOf, dialect }: Table<string>): InputError[] {
  const amountOf = (text = ''): number => Number(money.read(text, dialect)) || 0;
  const place = headings.indexOf(headingOf.risk_margin ?? '');
  const isOfOneCurrency = new Set(rows.map(({ cells }) => cells.currency)).size === 1;
  const sum = sumBy(rows, ({ cells }) => amountOf(cells.risk_margin)) + rows.length;
  const total = notes.find(
    ({ cells }) => isOfOneCurrency && totalLabelOf(cells.find(Boolean) ?? '') && amountOf(cells[place]) > sum,
  );
  const paged = [...titles, ...notes].findLast((row) => pageOf(textOf(row)).pages > 0);
  const { page, pages } = pageOf(paged ? textOf(paged) : '');
  return [
    ...(total ? [errorOf(total, 'total-mismatch', 'reference:daily.failed')] : []),
    ...(paged && page < pages ? [errorOf(paged, 'export-failed', 'reference:daily.failed')] : []),
  ];
}

/** One unit of each of these is worth several Hong Kong dollars. */
const WORTH_MORE = /^(?:USD|EUR|GBP|AUD|SGD)$/i;

export const misquoted = ({ line, cells: { currency = '', hkd = '' } }: TableRow<string>): InputError => ({
  code: 'bad-value',
  line,
  message: phrase('capital:fault.misquotedRate', { currency, rate: hkd }),
});

/** If one rate is quoted the other way round, so may the others be. */
export const findInvertedRates = ({ rows }: Table<string>): InputError[] =>
  rows
    .filter(({ cells: { currency = '', hkd = '' } }) => WORTH_MORE.test(currency) && /^0?[.,]\d*[1-9]/.test(hkd))
    .map(misquoted);

/** The rows whose rate is for 100 units, or the like. */
export function ratesForSeveral({ rows, headings }: Table<string>): TableRow<string>[] {
  const unit = headings.findIndex((heading) => /^(?:units?|per|[單单]位)$/i.test(heading));
  return rows.filter(({ texts }) => /^10+$/.test(texts[unit] ?? ''));
}
