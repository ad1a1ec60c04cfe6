import type { AccountType, Book, Party, Rows } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import type { Answer, Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { PLAIN_DIALECT } from '../../tables/values/dialect.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { parseContracts } from '../cells/read-quantities.ts';
import type { Total } from '../rows/raw-position-buffer.ts';
import { textOf } from '../sections/text-lines.ts';
import { typeSuggested } from '../sections/title-words.ts';
import { typeLine } from './account-doubts.ts';
import type { ScannedFile } from './scanned-file.ts';

const OF_ALL_ACCOUNTS =
  /^\W*(?:note\W+)?(?:all|these|the above) (?:\w+ )?accounts (?:\w+ )?are\b|^(?:以上|上述|所有).{0,2}[戶户].{0,2}[均皆都][為为是屬属]/i;

/** The parties of the rows that a subtotal adds up. */
function partiesUnder({ at, line, cells }: Total, rows: Rows): Int32Array {
  const size = (cell = ''): number => Math.abs(Number(parseContracts(cell, PLAIN_DIALECT)) || 0);
  const stated = cells.long === undefined ? size(cells.quantity) : size(cells.long) + size(cells.short);
  // `at` counts the rows that were left out too.
  const end = rows.line.subarray(0, at).findLastIndex((own) => own < line) + 1;
  let [from, long, short] = [end, 0, 0];
  const agrees = (): boolean =>
    long + short === stated || (cells.long === undefined && Math.abs(long - short) === stated);
  while (from > 0 && !agrees()) {
    long += rows.long[--from] ?? 0;
    short += rows.short[from] ?? 0;
  }
  return rows.party.subarray(agrees() ? from : end, end);
}

/** A subtotal such as `House Total`, or a footer, may be all that gives the type of the accounts above it. */
export function subtotalDoubts(
  { body, reader }: ScannedFile,
  { parties, rows }: Pick<Book, 'parties' | 'rows'>,
): Doubt[] {
  if (body.header.at.has('account_type')) return [];
  const spans = [
    ...body.buffer.totals.flatMap((total) =>
      typeSuggested(total.text) ? { text: total.text, ids: partiesUnder(total, rows) } : [],
    ),
    ...[...body.notes.map(textOf), ...body.buffer.totals.map(({ text }) => text)].flatMap((text) =>
      OF_ALL_ACCOUNTS.test(text) ? { text, ids: rows.party } : [],
    ),
  ];
  return [...groupBy(spans, ({ text }) => typeSuggested(text))].flatMap(([type, same]) => {
    const accounts = same
      .flatMap(({ ids }) => Array.from(new Set(ids), (id) => parties[id] as Party))
      .flatMap(({ account, accountType }) =>
        account && !accountType && !reader.participant.accountTypes.has(idKey(account)) ? account : [],
      );
    if (!type || accounts.length === 0) return [];
    const answer = (meant: AccountType): Answer => ({
      meaning: phrase(`doubt:title.${meant}`),
      lines: [...new Set(accounts)].map((account) => typeLine(account, meant)),
    });
    const question = phrase('doubt:title.typeAbove', { name: excerpt(same[0].text) });
    return { id: `subtotal ${type}`, question, taken: answer('individual_client'), others: [answer(type)] };
  });
}
