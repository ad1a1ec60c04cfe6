import type { Participant } from '../../../domain/model/participant.ts';
import type { TableReader } from '../../tables/layout/find-table.ts';
import { type HeadingMatch, lookUpHeading } from '../../tables/layout/header.ts';
import { foldWords } from '../../tables/values/word-list.ts';
import { isOpening, namesMovement } from '../doubts/heading-topic.ts';
import { accountIn } from '../sections/section-title.ts';
import { areParts } from '../sections/sheet-parts.ts';
import { statesFutures } from '../sections/title-words.ts';
import { CLOSING_POSITION, CONTRACT_DATE, HEADINGS, LAST_SIDES, spelledOut, WEAK_HEADINGS } from './headings.ts';
import { missingColumnRefusal } from './missing-columns.ts';
import { type OwnColumns, ownColumns } from './own-columns.ts';

export const PARTY_COLUMNS = ['account', 'account_type', 'holder', 'holder_name', 'participant'] as const;
export const SERIES_COLUMNS = [
  'product',
  'type',
  'expiry',
  'expiry_year',
  'strike',
  'series',
  'underlying',
  'call_put',
  'asset_class',
  'exchange',
  'level_of_detail',
  'currency',
  'record_type',
] as const;
/** These may change a row's contract, or leave the row out. A daily file does not have them. */
export const LOT_COLUMNS = ['multiplier', 'opened'] as const;
/** These are added to a row's quantities, or taken from them. */
export const ADJUSTING_COLUMNS = [
  'extra_long',
  'extra_short',
  'extra_quantity',
  'closed_quantity',
  'opening',
  'opening_short',
] as const;
export const QUANTITY_COLUMNS = ['long', 'short', 'quantity', 'side', ...ADJUSTING_COLUMNS] as const;
export const POSITION_COLUMNS = [
  'date',
  ...PARTY_COLUMNS,
  ...SERIES_COLUMNS,
  ...QUANTITY_COLUMNS,
  ...LOT_COLUMNS,
  'delta',
] as const;

export type PositionColumn = (typeof POSITION_COLUMNS)[number];

/** Some of a row's cells. A column that the file lacks is undefined, and an empty cell is ''. */
export type Cells = Readonly<Partial<Record<PositionColumn, string>>>;

export const RANK = { last: -2, weak: -1, vague: 0, exact: 1, closing: 2, own: 3 } as const;

const NAMES = new Map<string, HeadingMatch<PositionColumn>>();
function addNames(names: string, meaning: HeadingMatch<PositionColumn>): void {
  for (const name of names.match(/\S+/g) ?? []) NAMES.set(name, meaning);
}
/** These mean different things in each system, so only `columns.csv` can name them. */
const OWN_ONLY: readonly PositionColumn[] = ['record_type', ...LOT_COLUMNS, ...ADJUSTING_COLUMNS];
for (const column of POSITION_COLUMNS.filter((column) => !OWN_ONLY.includes(column))) {
  const [exact = '', vague = ''] = HEADINGS[column].split('|');
  addNames(`${foldWords(column)} ${exact}`, { column, rank: RANK.exact });
  addNames(vague, { column, rank: RANK.vague });
}
for (const [column, names] of Object.entries(WEAK_HEADINGS))
  addNames(names, { column: column as PositionColumn, rank: RANK.weak });
addNames(CONTRACT_DATE, { column: 'expiry', rank: RANK.last });
for (const column of ['long', 'short'] as const)
  addNames(LAST_SIDES[column], { column, rank: RANK.last, unless: 'quantity' });
addNames(CLOSING_POSITION, { column: 'quantity', rank: RANK.closing });
// The exchange calls a stock's options a class, and some firms use the same words for call or put.
addNames('期權類別', { column: 'call_put', rank: RANK.exact, otherwise: 'product' });

const MAY_BE_SHORTENED: readonly PositionColumn[] = ['account', 'product', 'expiry', 'strike', 'long', 'short'];

function shortenedHeading(heading: string): HeadingMatch<PositionColumn> | undefined {
  const column = heading.includes('_') ? lookUpHeading(NAMES, spelledOut(heading))?.column : undefined;
  return column && MAY_BE_SHORTENED.includes(column) ? { column, rank: RANK.weak } : undefined;
}

/** Position (HKD) and Long % are no counts of contracts, and `上日 Long` is not today's. */
function knownHeading(heading: string): HeadingMatch<PositionColumn> | undefined {
  const meaning = lookUpHeading(NAMES, heading) ?? shortenedHeading(heading);
  const isCount = meaning && ['long', 'short', 'quantity'].includes(meaning.column);
  return isCount && (/[$%％]|hkd|usd|港[元幣币]/i.test(heading) || (isOpening(heading) && !/含|incl/i.test(heading)))
    ? undefined
    : meaning;
}

/** What a title or the user has stated in place of a column. */
interface Stated {
  readonly hasAccount: boolean;
  readonly hasFutures: boolean;
}

function missing(present: ReadonlySet<PositionColumn>, { hasAccount, hasFutures }: Stated): PositionColumn[] {
  const has = (...columns: PositionColumn[]): boolean => columns.some((column) => present.has(column));
  const lacking: PositionColumn[] = hasAccount || has('account', 'holder', 'holder_name') ? [] : ['account'];
  if (!has('series', 'product', 'underlying')) lacking.push('product');
  // A product column with no terms beside it may hold series codes.
  if (!has('series') && (!has('product') || has('type', 'call_put', 'expiry', 'strike'))) {
    if (!has('type', 'call_put', 'asset_class') && (!hasFutures || has('strike'))) lacking.push('type');
    if (!has('expiry')) lacking.push('expiry');
  }
  // With one side alone, the other may be there under a name that we do not know.
  if (has('long', 'short') || !has('quantity'))
    lacking.push(...(['long', 'short'] as const).filter((side) => !has(side)));
  return lacking;
}

export interface PositionReader extends TableReader<PositionColumn> {
  readonly participant: Participant;
  readonly own: OwnColumns;
  /** The one that the user named, for a file that names none. */
  readonly account: string | undefined;
  readonly ofTrades: boolean;
  /** Whether a table with no type is read as if it were titled Futures. */
  readonly untyped: boolean;
  below(titles: readonly string[]): PositionReader;
}

export function positionReader(
  participant: Participant,
  {
    account,
    ofTrades = false,
    untyped = false,
  }: { account?: string | undefined; ofTrades?: boolean; untyped?: boolean } = {},
): PositionReader {
  const own = ownColumns(participant.vocabulary);
  const readerWith = (stated: Stated): PositionReader => ({
    participant,
    own,
    account,
    ofTrades,
    untyped,
    names: [...NAMES.keys()],
    missing: (present) => missing(present, stated),
    lacking: (header) => missingColumnRefusal(header, participant),
    setsApart: (group) => isOpening(group) || namesMovement(group) || /trade/i.test(group),
    joins: (sheets) => areParts(sheets, own),
    below(titles): PositionReader {
      const hasAccount = stated.hasAccount || titles.some(accountIn);
      const hasFutures = stated.hasFutures || titles.some(statesFutures);
      return hasAccount === stated.hasAccount && hasFutures === stated.hasFutures
        ? this
        : readerWith({ hasAccount, hasFutures });
    },
    meaningOf(heading): HeadingMatch<PositionColumn> | undefined {
      const { column: named, option } = own.ofHeading(heading) ?? {};
      // Such a column's figures are no words for a side. They are applied once the series are known.
      if (named === 'side' && option) return undefined;
      if (named === undefined || named.endsWith('positions')) return knownHeading(heading);
      const column = POSITION_COLUMNS.find((known) => known === named);
      return column && { column, rank: RANK.own };
    },
  });
  return readerWith({ hasAccount: account !== undefined, hasFutures: untyped || own.hasFutures });
}
