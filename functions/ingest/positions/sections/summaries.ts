import { once } from 'es-toolkit';
import type { Book, Party } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import { adviceOf, columnLine, type ReferenceLine } from '../../../domain/model/doubt.ts';
import type { Side } from '../../../domain/model/findings.ts';
import { idKey } from '../../../domain/model/id.ts';
import { Refusal } from '../../../domain/model/refusal.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import type { SheetHead } from '../../tables/layout/find-table.ts';
import { sheetName } from '../../tables/layout/join-sheets.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { productOf } from '../../tables/values/parse-product.ts';
import type { PositionColumn } from '../columns/columns.ts';
import { cellsUnder } from '../columns/layout.ts';
import { namesMoney } from '../doubts/heading-topic.ts';
import type { ScannedFile } from '../doubts/scanned-file.ts';
import { textOf } from './text-lines.ts';
import { tellingWords } from './title-words.ts';

/** A title with any other word may be that of another broker, session or strategy. */
const namesSummary = (title: string): boolean =>
  /^(?:(?:large(?:st)?|top)(?: +clients)?|reportable|lop|expiring(?: this month)?|by(?: +(?:client|product|series))?|大額|[須须]申報|匯總|摘要)$/.test(
    tellingWords(title),
  ) ||
  (/^(?:client)?$/.test(tellingWords(title)) && /summary/i.test(title) && !/\b[a-z]\b|\d\b(?<!\d\d)/i.test(title));
const DETAILS = '';

/**
 * The book without its summaries, if they only repeat the other sections: each of their accounts has the same long and
 * short of each series in both.
 */
export async function withoutSummaries(
  { body, reader }: ScannedFile,
  { parties, rows }: Pick<Book, 'parties' | 'rows'>,
  readWith: (lines: readonly ReferenceLine[]) => Promise<Book>,
): Promise<Book | undefined> {
  const counted = body.sections.finish().filter(({ kind, header }) => kind !== 'other' && header.missing.length === 0);
  const names = counted.map(({ name }) => (namesSummary(name) && !reader.own.ofText(name) ? name : DETAILS));
  if (new Set(names).size < 2) return undefined;
  const held = new Map<string, { count: number; sums: Map<string, number> }>();
  let at = 0;
  rows.line.forEach((line, row) => {
    while ((counted[at + 1]?.line ?? Infinity) <= line) at++;
    const own = obtain(held, names[at] ?? DETAILS, () => ({ count: 0, sums: new Map() }));
    const { account, holder } = parties[rows.party[row] ?? 0] as Party;
    own.count++;
    for (const side of ['long', 'short'] as const) {
      const key = `${idKey(account)} ${idKey(holder)} ${rows.series[row]} ${side}`;
      own.sums.set(key, (own.sums.get(key) ?? 0) + (rows[side][row] ?? 0));
    }
  });
  const details = held.get(DETAILS)?.sums;
  const copies = [...held].filter(
    ([name, { sums }]) => name !== DETAILS && [...sums].every(([key, sum]) => details?.get(key) === sum),
  );
  if (copies.length === 0) return undefined;
  const book = await readWith(copies.map(([name]) => columnLine(name, 'not-positions'))).catch((error: unknown) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
  // A line also matches any title that starts with the same 30 letters, so it could leave out more than the summary.
  const left = copies.reduce((count, [, own]) => count - own.count, rows.line.length);
  return book?.rows.line.length === left ? book : undefined;
}

/** A sheet that sums up each product must not give more contracts than the rows have. It may count minis with their index. */
export function checkSummarySheets(
  { body, reader }: ScannedFile,
  others: readonly SheetHead<PositionColumn>[],
  { series, rows }: Pick<Book, 'series' | 'rows'>,
  rulebook: Rulebook,
): void {
  const groupOf = (product = ''): string => rulebook.products.get(product)?.group ?? product;
  const sums = once(() => {
    const groups = series.map(({ product }) => groupOf(product));
    const found = new Map<string | undefined, Record<Side, number>>();
    rows.series.forEach((at, row) => {
      const sum = obtain(found, groups[at], () => ({ long: 0, short: 0 }));
      sum.long += rows.long[row] ?? 0;
      sum.short += rows.short[row] ?? 0;
    });
    return found;
  });
  for (const { sheet, header, titles } of body.buffer.log.rejected > 0 ? [] : others) {
    const name = sheetName(sheet);
    if (!header || !/^(?:position )?(?:summary|totals?)$|^(?:持[倉仓])?(?:[匯汇][總总]|摘要)$/i.test(name)) continue;
    if (titles.some((row) => row.line < header.line && namesMoney(textOf(row)))) continue;
    const [product] = titles.flatMap((row) => {
      const cells = cellsUnder(header, row.cells);
      const code = productOf(cells.product ?? cells.underlying ?? '', rulebook);
      const isMore = (side: Side): boolean =>
        Number(cells[side]?.replaceAll(',', '')) > (sums().get(groupOf(code))?.[side] ?? 0);
      return code && (isMore('long') || isMore('short')) ? code : [];
    });
    if (!product || reader.own.ofText(name)) continue;
    const advice = adviceOf(reader.participant, [columnLine(name, 'not-positions')]);
    const error = new ParseError('skipped-sheet', 'doubt:section.largerSummary', name, { product, advice });
    body.buffer.log.remark('error', 0, error);
  }
}
