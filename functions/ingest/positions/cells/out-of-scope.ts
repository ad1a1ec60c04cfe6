import { addDays, type IsoDate, monthOf, weekdayOf } from '../../../domain/model/date.ts';
import { isStock } from '../../../domain/model/rulebook.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { productOf, stockNumberOf, tidyCode } from '../../tables/values/parse-product.ts';
import { expiring, type SeriesContext } from '../../tables/values/parse-series.ts';
import { BLOOMBERG_ROOTS, type SeriesCode } from '../../tables/values/parse-series-code.ts';
import { contractKindOf } from '../../tables/values/parse-word.ts';
import { marketOf, splitMarket } from '../../tables/values/split-market.ts';
import { isPlaceholder, wordList } from '../../tables/values/word-list.ts';
import type { Cells } from '../columns/columns.ts';

/** A row that is not read, and the notice that counts it. */
export class LeftOut extends ParseError {}

/** A row, with what has been made of its name. */
interface NamedRow {
  readonly cells: Cells;
  readonly code: SeriesCode | undefined;
  readonly symbol: string;
  readonly product: string | undefined;
  /** The expiry, if it is written as a day. */
  lastDay(): IsoDate | undefined;
  /** Whether a stock's number alone is a share in this file. */
  listsShares(): boolean;
}

const assetClassOf = wordList({
  // These have a right, an expiry and a strike, as an option has.
  warrant:
    'war warrant warrants derivativewarrant derivativewarrants callwarrant putwarrant iopt cbbc cbbcs structuredproducts 窩輪 認股證 權證 牛熊證 結構性產品',
  unlisted: 'cfd cfds fxcfd swap swaps equityswap forward forwards otc otcoption otcoptions 差價合約 場外期權',
  other: 'bond bonds bill treasurybills cmdty crypto fixedincome 債券',
  cash: 'cash 現金',
  // An option on a share is often classed as equity too.
  underlying: `stk stock stocks share shares equity equities commonstock cs etf etfs reit fund funds mutualfund mutualfunds
    fx forex spot 股票 股份 正股 證券 基金 外匯 現貨`,
});

const DERIVATIVE_WORDS =
  /\b(?:FUT|FUTURES?|CALL|PUT|OPT|OPTIONS?)\b|期[貨货權权指]|[認认][購购沽]|\d\/\d|=|(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[ '-]?\d\d/;

/** Weekly options are listed a week or two before they expire. None is this many days away. */
const BEYOND_WEEKLIES = 35;
const FRIDAY = 5;

/** The most traded futures of CME Group. The HKATS codes that we know all have three letters. */
const CME_ROOT = /^(?:ES|NQ|YM|CL|NG|GC|SI|HG|Z[BNFTCSW])$/;

const kindOf = ({ type, call_put }: Cells): string | undefined =>
  (call_put ? contractKindOf(call_put) : undefined) ?? (type ? contractKindOf(type) : undefined);

export function hasTerms(cells: Cells): boolean {
  const { expiry = '', strike = '' } = cells;
  return kindOf(cells) !== undefined || !isPlaceholder(expiry) || !(isPlaceholder(strike) || Number(strike) === 0);
}

/** `HK.00700`, `700 HK Equity` or `00700`. A bare `700` could be any number. */
export const isShareCode = (text: string): boolean => /^0\d{4}$|HK/i.test(text) && stockNumberOf(text) !== undefined;

/** Whether a name that is no code still starts with a product, as `HSImain` and `HIA Index` do. */
function startsWithProduct(name: string, { currency }: Cells, { rulebook }: SeriesContext): boolean {
  if (BLOOMBERG_ROOTS.has(/^(\w+)\w (?:INDEX|CURNCY)$/.exec(name)?.[1] ?? '')) return true;
  const word = /^([A-Z]+?)(?:MAIN|CURRENT|NEXT)?(?![A-Z])/.exec(name)?.[1] ?? '';
  // MCS and DHS are also US shares.
  const product = rulebook.products.get(productOf(word, rulebook) ?? '');
  return product !== undefined && product.reportingLevel.length > 0 && (word !== name || currency !== 'USD');
}

/** A row that names a Hong Kong derivative is one, whatever its asset class says. */
function byAssetClass({ cells, code, symbol, product }: NamedRow, context: SeriesContext): ParseError | undefined {
  const { asset_class: stated = '' } = cells;
  const assetClass = assetClassOf(stated);
  if (!assetClass) return undefined;
  const leftOut = new LeftOut('not-hong-kong', 'intake:notice.elsewhere', stated);
  const kind = code?.type ?? kindOf(cells);
  const isDated = code !== undefined || !isPlaceholder(cells.expiry ?? '');
  if (assetClass === 'warrant' || assetClass === 'unlisted') {
    if (!product || !isDated || (kind !== 'F' && code?.form !== 'hkats')) return leftOut;
    return assetClass === 'warrant'
      ? undefined
      : new ParseError('unclear-market', 'intake:value.mayBeUnlisted', stated);
  }
  const names = [symbol, cells.series ?? ''].map((name) => splitMarket(tidyCode(name)).code);
  if (names.some((name) => startsWithProduct(name, cells, context))) return undefined;
  // A bond has a number and a maturity too.
  const mayBeOurs = product !== undefined || (assetClass === 'cash' && isDated);
  if (assetClass !== 'underlying') return mayBeOurs && (kind || Number(cells.strike) > 0) ? undefined : leftOut;
  const hintsAtTerms = (name: string): boolean =>
    DERIVATIVE_WORDS.test(name) || (context.rulebook.stockCodes.has(name.slice(0, 3)) && /\d/.test(name.slice(3)));
  return code || hasTerms(cells) || names.some(hintsAtTerms) ? undefined : leftOut;
}

/**
 * MET is Meituan here and MetLife in New York. No one sign will do: the currency may be the account's own, and a back
 * office may borrow the OCC's form.
 */
function americanOption(row: NamedRow, name: string, { rulebook, date }: SeriesContext): ParseError | undefined {
  const { cells, code, symbol } = row;
  // MHK and MPC are futures here and shares in New York, so such a code is no sign that an option is ours.
  const listed = rulebook.products.get(row.product ?? '');
  const product = listed && !listed.types.includes('C') ? undefined : row.product;
  const [dollars, occ] = [/^(?:USD|US\$|美元)$/i.test(cells.currency ?? ''), code?.form === 'occ'];
  if (!(occ || (dollars && product)) || code?.form === 'hkats' || (product && !isStock(product))) return undefined;
  const day = row.lastDay();
  if (!day || !/^\p{L}/u.test(symbol) || (code?.type ?? kindOf(cells) ?? 'F') === 'F') return undefined;
  if (stockNumberOf(cells.underlying ?? '')) return undefined;
  // Hong Kong's monthly options expire at the end of the month, and a spreadsheet turns a month into its first day.
  const isMonthly =
    day.endsWith('-01') || day >= expiring(rulebook, product ?? '00001', 'C', monthOf(day)).lastTradingDay;
  const thirdFriday = weekdayOf(day) === FRIDAY && /-(?:1[5-9]|2[01])$/.test(day);
  const signs = [dollars, occ, thirdFriday && day > addDays(date, BEYOND_WEEKLIES)].filter(Boolean).length;
  if (signs > 1 && !(isMonthly && product)) return new LeftOut('not-hong-kong', 'intake:notice.foreignCode', name);
  if (!product || (signs === 1 && (isMonthly || /^HKD$/i.test(cells.currency ?? '')))) return undefined;
  return new ParseError('unclear-market', 'intake:value.mayBeAmerican', name);
}

/** Whether a name in US dollars that is none of our products is plainly a future, an option or a share in America. */
function isUnknownAmerican(row: NamedRow, name: string, alone: boolean, { rulebook }: SeriesContext): boolean {
  const { cells, code, symbol } = row;
  const { currency, asset_class = '' } = cells;
  if (currency !== 'USD' || row.product) return false;
  if (code?.type === 'F') return CME_ROOT.test(symbol);
  // IB gives each option's own currency, and its names for Hong Kong's stock options have three letters.
  if (code) return asset_class === 'Equity and Index Options' && symbol.length !== 3;
  const isTicker = /^[A-Z]{1,5}$/.test(name) && !rulebook.products.has(name.slice(0, 3));
  return isTicker && alone && !hasTerms(cells) && isPlaceholder(asset_class) && row.listsShares();
}

/** Why a row is no Hong Kong future or option, or may be none. A word that we do not know leaves no row out. */
export function outOfScopeReason(row: NamedRow, context: SeriesContext): ParseError | undefined {
  const { cells } = row;
  const { exchange = '', asset_class = '' } = cells;
  const stated = exchange === '' ? undefined : marketOf(exchange);
  if (stated === 'foreign') return new LeftOut('not-hong-kong', 'intake:notice.elsewhere', exchange);
  const name = cells.series || cells.product || '';
  const own = context.vocabulary?.symbols.has(tidyCode(name));
  const market = stated ?? (own ? 'hong-kong' : splitMarket(tidyCode(name)).market);
  if (market === 'foreign') return new LeftOut('not-hong-kong', 'intake:notice.foreignCode', name);
  const classed = asset_class === '' ? undefined : byAssetClass(row, context);
  if (classed) return classed;
  const alone = !cells.series || !cells.product || isShareCode(cells.product);
  if (
    !row.code &&
    !own &&
    alone &&
    isShareCode(name) &&
    isPlaceholder(asset_class) &&
    !hasTerms(cells) &&
    row.listsShares()
  )
    return new LeftOut('not-hong-kong', 'intake:notice.shares', name);
  if (!market && isUnknownAmerican(row, name, alone, context))
    return new LeftOut('not-hong-kong', 'intake:notice.foreignCode', name);
  return market ? undefined : americanOption(row, name, context);
}
