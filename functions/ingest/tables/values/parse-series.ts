import { obtain } from '../../../domain/model/collections.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import type { Decimal } from '../../../domain/model/decimal.ts';
import type { Expiry } from '../../../domain/model/expiry.ts';
import type { Vocabulary } from '../../../domain/model/participant.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { type ContractType, expiryOf, type Series } from '../../../domain/model/series.ts';
import type { Dialect } from './dialect.ts';
import { ParseError } from './parse-error.ts';
import { parseExpiry } from './parse-expiry.ts';
import { parseNumber } from './parse-number.ts';
import { parseProduct, writtenProduct } from './parse-product.ts';
import { contractKindOf, fitsType } from './parse-word.ts';
import { isPlaceholder } from './word-list.ts';

export interface SeriesContext {
  readonly rulebook: Rulebook;
  /** The position date. */
  readonly date: IsoDate;
  readonly dialect: Dialect;
  readonly vocabulary?: Vocabulary;
  /** How to read a series code whose number may be either, as in `BOC29M26`. The default is the strike. */
  readonly codeNumber?: 'day' | 'strike';
}

export type SeriesCells = Readonly<Record<'product' | 'type' | 'expiry' | 'strike', string>>;

type Expiring = Pick<Series, 'expiry' | 'lastTradingDay'>;

/** Walking the calendar is slow, and a file has few expiries. */
const expiries = new WeakMap<Rulebook, Map<string, Expiring>>();

export function expiring(rulebook: Rulebook, product: string, type: ContractType, written: Expiry): Expiring {
  const known = expiries.get(rulebook) ?? new Map<string, Expiring>();
  if (known.size === 0) expiries.set(rulebook, known);
  const key = `${rulebook.products.has(product) ? product : ''} ${type === 'F'} ${written}`;
  return obtain(known, key, () => expiryOf(rulebook, product, type, written));
}

/** A series from parts that have each been read. */
export function seriesOf(
  rulebook: Rulebook,
  { product, type, expiry, strike }: Omit<Series, 'lastTradingDay'>,
): Series | ParseError {
  const types = rulebook.products.get(product)?.types;
  if (types && !types.includes(type))
    return new ParseError('bad-type', 'intake:value.typeNotListed', type, { product, types });
  const found = expiring(rulebook, product, type, expiry);
  return { product, type, expiry: found.expiry, strike, lastTradingDay: found.lastTradingDay };
}

export function parseStrike(text: string, type: ContractType, dialect: Dialect): Decimal | null | ParseError {
  if (type !== 'F' && /^[1-9]\d{0,8}(?:\.\d?[1-9])?$/.test(text)) return text;
  const strike = isPlaceholder(text) ? '0' : parseNumber(text.replace(/^(?:HK\$|HKD|\$) ?/i, ''), dialect);
  if (type === 'F') return strike === '0' ? null : new ParseError('bad-strike', 'intake:value.futureStrike', text);
  if (strike instanceof ParseError && strike.code === 'ambiguous-number') return strike;
  if (strike instanceof ParseError || strike === '0' || strike.startsWith('-'))
    return new ParseError('bad-strike', text === '' ? 'intake:value.noStrike' : 'intake:value.strike', text);
  return strike;
}

/** One series from its four cells. */
export function parseSeries(cells: SeriesCells, context: SeriesContext): Series | ParseError {
  const product = parseProduct(cells.product, context.rulebook, context.vocabulary);
  if (product instanceof ParseError) return product;
  return typeWordError(cells.product, cells.type, context) ?? parseTerms(product, cells, context);
}

/** A product that is written as `HSI Futures` cannot be an option. */
export function typeWordError(
  product: string,
  type: string,
  { rulebook, vocabulary }: SeriesContext,
): ParseError | undefined {
  const stated = contractKindOf(type);
  return stated &&
    stated !== 'O' &&
    writtenProduct(product, rulebook, vocabulary)?.typeWords.some((word) => !fitsType(word, stated))
    ? new ParseError('bad-type', 'intake:value.twoTypes', `${product} / ${type}`)
    : undefined;
}

/** The series of a product that is already known. */
export function parseTerms(
  product: string,
  cells: Omit<SeriesCells, 'product'>,
  { rulebook, date, dialect }: SeriesContext,
): Series | ParseError {
  const type = contractKindOf(cells.type);
  if (!type || type === 'O') return new ParseError('bad-type', 'intake:value.type', cells.type);
  const readings = parseExpiry(cells.expiry, dialect, date);
  if (readings instanceof ParseError) return readings;
  const [expiry = '', other] = readings;
  if (other && expiring(rulebook, product, type, other).expiry !== expiry)
    return new ParseError('bad-expiry', 'intake:value.ambiguousExpiry', cells.expiry, { month: expiry, day: other });
  const strike = parseStrike(cells.strike, type, dialect);
  return strike instanceof ParseError ? strike : seriesOf(rulebook, { product, type, expiry, strike });
}
