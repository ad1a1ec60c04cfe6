import type { Book } from '../../../domain/model/book.ts';
import { monthOf } from '../../../domain/model/date.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { parseExpiry } from '../../tables/values/parse-expiry.ts';
import { writtenProduct } from '../../tables/values/parse-product.ts';
import type { SeriesContext } from '../../tables/values/parse-series.ts';
import { contractKindOf, sideOf } from '../../tables/values/parse-word.ts';
import type { PositionColumn } from '../columns/columns.ts';
import type { ScannedFile } from '../doubts/scanned-file.ts';
import { ignorableError } from '../problem-log.ts';
import { labelledText, textOf } from './text-lines.ts';
import { namesNoHolder, splitTitle } from './title-words.ts';

type Positions = Pick<Book, 'parties' | 'series' | 'rows'>;

const SOME_CLIENTS =
  /^(?:(?:client|customer) (?:type|category)|客[戶户][類类][別别型]) ?[:：] ?(?:individual|corporate|institution(?:al)?|retail|[個个]人|[機机][構构])$/i;

const CLIENT = /^(?:client|customer|客[戶户])(?: ?(?:name|no|code|id|名[稱称]|[編编][號号]))?\W*$/i;

const OF_CONTRACTS: readonly unknown[] = ['product', 'underlying', 'series', 'type', 'call_put', 'asset_class'];

/** Whether every row has the product, type, month or side that a title gives. */
function isAllThereIs(
  column: PositionColumn | undefined,
  value: string,
  { series, rows }: Positions,
  { rulebook, vocabulary, dialect, date }: SeriesContext,
): boolean {
  if (column === 'side') {
    const side = sideOf(value);
    return side !== undefined && !rows[side === 'long' ? 'short' : 'long'].some(Boolean);
  }
  if (column === 'expiry') {
    const months = parseExpiry(value, dialect, date);
    return !(months instanceof ParseError) && series.every(({ expiry }) => monthOf(expiry) === months[0]);
  }
  if (!OF_CONTRACTS.includes(column)) return false;
  const [kind, named] = [contractKindOf(value), writtenProduct(value, rulebook, vocabulary)?.product];
  return series.every(({ type, product }) => product === named || type === kind || (kind === 'O' && type !== 'F'));
}

/** A title or a footer such as `Type: Futures`, with none like it between the rows, may be the filter that the report was run with. */
export function checkFilters(
  { body, reader }: ScannedFile,
  titles: readonly TextRow[],
  book: Positions,
  terms: SeriesContext,
): void {
  if (reader.ofTrades || book.series.length === 0) return;
  const footers = body.notes.filter(({ line }) => line > (book.rows.line.at(-1) ?? 0));
  const isOfOne = titles
    .map((row) => splitTitle(labelledText(row)))
    .some(({ label, value }) => CLIENT.test(label) && !namesNoHolder(value));
  for (const row of [...titles, ...footers]) {
    const { label, value } = splitTitle(labelledText(row).replace(/ ?= ?/, ': '));
    const column = label ? reader.meaningOf(label)?.column : undefined;
    // One client's statement gives that client's type.
    const isOfSome =
      SOME_CLIENTS.test(labelledText(row)) &&
      !isOfOne &&
      new Set(book.parties.map(({ holder, holderName, account }) => holder || holderName || account)).size > 1;
    if (reader.own.ofText(textOf(row)) || !(isOfSome || isAllThereIs(column, value, book, terms))) continue;
    if (body.notes.some((note) => !footers.includes(note) && splitTitle(labelledText(note)).label === label)) continue;
    const error = ignorableError(reader.participant, 'export-failed', 'doubt:text.filter', textOf(row));
    body.buffer.log.remark('error', row.line, error);
  }
}
