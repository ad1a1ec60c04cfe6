import { monthOf } from '../../../domain/model/date.ts';
import { isWeekly } from '../../../domain/model/expiry.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Vocabulary } from '../../../domain/model/participant.ts';
import { isStock, type Rulebook } from '../../../domain/model/rulebook.ts';
import type { Series } from '../../../domain/model/series.ts';
import { dayOrStrike, readingsOf } from '../../tables/values/day-or-strike.ts';
import { parseDate } from '../../tables/values/parse-date.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { parseNamedSeries } from '../../tables/values/parse-named-series.ts';
import { isUnmonitored, parseProduct, productOf, unknownProduct } from '../../tables/values/parse-product.ts';
import {
  expiring,
  parseStrike,
  parseTerms,
  type SeriesContext,
  seriesOf,
  typeWordError,
} from '../../tables/values/parse-series.ts';
import { parseSeriesCode, type SeriesCode } from '../../tables/values/parse-series-code.ts';
import { contractKindOf, futuresOptionOf } from '../../tables/values/parse-word.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import type { Cells } from '../columns/columns.ts';
import { otherSizeOf } from './multiplier.ts';
import { hasTerms, isShareCode, LeftOut, outOfScopeReason } from './out-of-scope.ts';
import { errorCell } from './read-party.ts';

type Context = SeriesContext & { readonly vocabulary: Vocabulary };

export { LeftOut };

const blankless = (text: string | undefined): string => (text === undefined || isPlaceholder(text) ? '' : text);

/** The type, from up to three columns. Under Call/Put, a future has nothing, or 0, N, X or a question mark. */
function typeText(cells: Cells): string | ParseError {
  const stated = [blankless(cells.type), blankless(cells.call_put).replace(/^[0?NX]$/, '')].filter(Boolean);
  if (cells.asset_class && contractKindOf(cells.asset_class)) stated.push(cells.asset_class);
  if (stated.length === 1) return stated[0] ?? '';
  const kinds = stated.map(contractKindOf);
  if (kinds.includes(undefined)) return stated[kinds.indexOf(undefined)] ?? '';
  const [type = '', other] = new Set(kinds.filter((kind) => kind !== 'O'));
  if (other || (type === 'F' && kinds.includes('O')))
    return new ParseError('bad-type', 'intake:value.twoTypes', stated.join(' / '));
  return type || (stated[0] ?? '');
}

const saysOnFutures = ({ type, asset_class }: Cells): boolean =>
  [type, asset_class].some((word) => word && futuresOptionOf(word));

/** The product of options on an index's standard future, as PHS is for HSI. */
function futuresOptionsOn(future: string, { products }: Rulebook): string | undefined {
  const parent = products.get(future);
  if (!parent?.weeklies) return undefined;
  return [...products.values()].find(
    ({ group, types, expiryRule }) => group === parent.group && !types.includes('F') && expiryRule === 'third-friday',
  )?.code;
}

/** Brokers name an option on futures after its future. One that expires after those options do is the index's own. */
function onFutures(series: Series, day: string | undefined, rulebook: Rulebook): Series | ParseError {
  const product = series.type === 'F' ? undefined : futuresOptionsOn(series.product, rulebook);
  if (!product) return series;
  const { expiry, lastTradingDay } = expiring(rulebook, product, series.type, monthOf(series.expiry));
  const ownDay = day !== undefined && (day > lastTradingDay || (day !== lastTradingDay && isWeekly(series.expiry)));
  return ownDay ? series : { ...series, product, expiry, lastTradingDay };
}

/** A code may have columns beside it that say the same again. They must agree. */
function fromCode(
  written: SeriesCode,
  text: string,
  cells: Cells,
  type: string,
  context: Context,
): Series | ParseError {
  const { rulebook, vocabulary } = context;
  const product = productOf(written.symbol, rulebook, vocabulary);
  if (!product) return unknownProduct(written.symbol);
  const kind = contractKindOf(type) ?? (Number(cells.strike) > 0 ? 'O' : undefined);
  const code = dayOrStrike(written, product, rulebook, kind ? (kind === 'F' ? 'day' : 'strike') : context.codeNumber);
  if (!code) return new ParseError('bad-series', 'intake:value.neitherDayNorStrike', text);
  // `HSI MAR27` may be no more than the start of an option's name.
  const partial = code.form === 'words' && code.type === 'F' && kind !== undefined && kind !== 'F';
  const series = seriesOf(rulebook, {
    product,
    type: partial ? 'C' : code.type,
    expiry: code.expiry,
    strike: code.strike,
  });
  if (series instanceof ParseError) return series;
  if (/[A-X]\d\d?W\d+$/i.test(text) && isWeekly(code.expiry) && code.expiry !== series.lastTradingDay)
    return new ParseError('bad-expiry', 'intake:value.noWeekly', text, { day: code.expiry });
  const [expiry, strike] = [blankless(cells.expiry), blankless(cells.strike)];
  const named = cells.product && cells.product !== text ? productOf(cells.product, rulebook, vocabulary) : undefined;
  if (!type && !expiry && !strike && !named) return series;
  const stated = parseTerms(
    product,
    {
      type: type === '' || (kind === 'O' && code.type !== 'F') ? code.type : type,
      expiry: expiry || series.expiry,
      // With a zero before it, the code's own strike cannot be taken for thousands.
      strike: strike || `0${series.strike ?? ''}`,
    },
    context,
  );
  if (stated instanceof ParseError) return stated;
  const sameExpiry =
    isWeekly(stated.expiry) && isWeekly(series.expiry)
      ? stated.expiry === series.expiry
      : monthOf(stated.expiry) === monthOf(series.expiry);
  const sameTerms = partial || (stated.type === series.type && stated.strike === series.strike);
  const sameProduct = !named || named === product || futuresOptionsOn(named, rulebook) === product;
  if (!sameProduct || !sameTerms || !sameExpiry)
    return new ParseError('bad-series', 'intake:value.codeDisagrees', text);
  return isWeekly(series.expiry) ? series : stated;
}

/** The most exact name of the product. A mini's underlying is the standard index, so that comes last. */
function productText(cells: Cells, { rulebook, vocabulary }: Context): string {
  const { product = '', series = '', underlying = '' } = cells;
  // A file may give a mini the code of its index, and its own code as its class.
  const { deltaFrom } = rulebook.products.get(underlying) ?? {};
  if (deltaFrom && deltaFrom === product) return underlying;
  if (product !== '' || underlying === '' || series === '') return product || series || underlying;
  const isKnown = (text: string): boolean => productOf(text, rulebook, vocabulary) !== undefined;
  if (isKnown(series)) return series;
  const word = series.split(/[\s_-]+/).find((part) => !/^\d/.test(part) && rulebook.products.has(idKey(part)));
  const stock = isStock(productOf(underlying, rulebook, vocabulary) ?? '');
  return stock ? underlying : /mini|小|total return|dividend|股息/i.test(series) ? series : (word ?? underlying);
}

function fromColumns(text: string, cells: Cells, type: string, context: Context): Series | ParseError {
  const product = parseProduct(text, context.rulebook, context.vocabulary);
  // A line of `symbols.csv` names a product, and cannot give it an expiry.
  if (product instanceof ParseError)
    return text && cells.expiry === undefined
      ? new ParseError(product.code, 'intake:value.seriesCode', product.value)
      : product;
  const strike = blankless(cells.strike);
  const future = type === '' && cells.call_put !== undefined && cells.strike !== undefined && Number(strike) === 0;
  const terms = { type: future ? 'F' : type, expiry: cells.expiry ?? '', strike };
  const mismatch = saysOnFutures(cells) ? undefined : typeWordError(text, terms.type, context);
  const series = mismatch ?? parseTerms(product, terms, context);
  if (!(series instanceof ParseError)) return series;
  const lacking = (['type', 'expiry', 'strike'] as const).find(
    (column) => series.code === `bad-${column}` && cells[column] === undefined,
  );
  return lacking && series.value === '' ? new ParseError('missing-column', 'intake:value.noColumn', lacking) : series;
}

function isKnownIn(symbol: string, { rulebook, vocabulary }: SeriesContext): boolean {
  return productOf(symbol, rulebook, vocabulary) !== undefined || (!!vocabulary && isUnmonitored(symbol, vocabulary));
}

function codeIn(text: string | undefined, context: SeriesContext): SeriesCode | undefined {
  const isKnown = (symbol: string): boolean => isKnownIn(symbol, context);
  if (!text || text.length <= 3 || isKnown(text)) return undefined;
  const code = parseSeriesCode(text, context.date, isKnown);
  return code && isKnown(code.symbol) ? code : (parseNamedSeries(text, context) ?? code);
}

/** Whether a series code has two readings, of which `codeNumber` chooses one. */
export function mayBeDayOrStrike(text: string, context: SeriesContext): boolean {
  const code = codeIn(text, context);
  const product = code && productOf(code.symbol, context.rulebook, context.vocabulary);
  if (!code || !product) return false;
  const { day, strike } = readingsOf(code, product, context.rulebook);
  return day !== undefined && strike !== undefined;
}

/** The series that a row's cells name, in whichever way they name it. */
function readSeries(cells: Cells, context: Context, listsShares: () => boolean): Series | ParseError {
  const { rulebook, vocabulary } = context;
  const inSeries = codeIn(cells.series, context);
  const found = inSeries ?? codeIn(cells.product, context);
  const text = productText(cells, context);
  // A broker's own code for the series says nothing to us, but the columns beside it may.
  const code =
    found && (isKnownIn(found.symbol, context) || !isKnownIn(text, context) || !cells.expiry) ? found : undefined;
  const symbol = code?.symbol ?? text;
  const named = parseProduct(symbol, rulebook, vocabulary);
  const product = named instanceof ParseError ? undefined : named;
  const lastDay = (): string | undefined => {
    const day = found && isWeekly(found.expiry) ? found.expiry : parseDate(cells.expiry ?? '', context.dialect);
    return day instanceof ParseError ? undefined : day;
  };
  const outside = outOfScopeReason({ cells, code: found, symbol, product, lastDay, listsShares }, context);
  if (outside instanceof LeftOut) return outside;
  if (vocabulary.unmonitored.size > 0) {
    const names = [symbol, cells.series ?? '', product ?? ''];
    if (names.some((name) => name !== '' && isUnmonitored(name, vocabulary)))
      return new LeftOut('not-monitored', 'intake:notice.notMonitored', excerpt(symbol));
  }
  const type = outside ?? errorCell(cells) ?? typeText(cells);
  if (type instanceof ParseError) return type;
  const series = code
    ? fromCode(code, (inSeries ? cells.series : cells.product) ?? '', cells, type, context)
    : fromColumns(text, cells, type, context);
  if (series instanceof ParseError) return series;
  if (code?.onFutures || saysOnFutures(cells)) return onFutures(series, lastDay(), rulebook);
  const sized = cells.multiplier && otherSizeOf(series.product, cells.multiplier, rulebook);
  // A mini's own series code is more exact than a multiplier, which may be that of its index.
  return sized && !(code && rulebook.products.get(series.product)?.deltaFrom)
    ? seriesOf(rulebook, { ...series, product: sized })
    : series;
}

/** A bare stock number means a share only if the file names its derivatives by series codes. */
function hasSharesAmongCodes(file: readonly Cells[], context: Context): boolean {
  const nameOf = ({ product, series }: Cells): string => product || series || '';
  return (
    file.some((cells) => codeIn(nameOf(cells), context)) &&
    !file.some((cells) => hasTerms(cells) && isShareCode(nameOf(cells)))
  );
}

/**
 * Most series differ from an earlier one only in their strike, and then only that is read.
 * `file` is the cells of every series in the file. Without it, shares are known only where no column gives terms.
 */
export function seriesReader(context: Context, file?: readonly Cells[]): (cells: Cells) => Series | ParseError {
  let amongCodes: boolean | undefined;
  const listsShares = ({ type, call_put, expiry, strike }: Cells): boolean => {
    if (!file) return (type ?? call_put ?? expiry ?? strike) === undefined;
    amongCodes ??= hasSharesAmongCodes(file, context);
    return amongCodes;
  };
  const options = new Map<string, Series | null>();
  return (cells) => {
    let terms = '';
    for (const column in cells) if (column !== 'strike') terms += `${cells[column as keyof Cells]}\0${column}`;
    const like = options.get(terms);
    const strike = like && parseStrike(cells.strike ?? '', like.type, context.dialect);
    if (like && typeof strike === 'string') return { ...like, strike };
    const series = readSeries(cells, context, () => listsShares(cells));
    if (like !== undefined || series instanceof ParseError || series.type === 'F' || cells.series) return series;
    // A code in the product column has a strike of its own, with which the cell must agree.
    options.set(terms, productOf(cells.product ?? '', context.rulebook, context.vocabulary) ? series : null);
    return series;
  };
}
