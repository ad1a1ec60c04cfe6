import { dateOf, type IsoDate } from '../../../domain/model/date.ts';
import { type Decimal, fromScaled } from '../../../domain/model/decimal.ts';
import type { Expiry } from '../../../domain/model/expiry.ts';
import type { ContractType } from '../../../domain/model/series.ts';
import { fullYear, monthNumber } from './parse-date.ts';
import { codeYear, contractMonth, FUTURES_MONTHS } from './parse-expiry.ts';
import { tidyCode } from './parse-product.ts';
import { splitMarket } from './split-market.ts';

/** What a series code says. Its symbol has not been looked up. */
export interface SeriesCode {
  readonly symbol: string;
  readonly type: ContractType;
  readonly expiry: Expiry;
  readonly strike: Decimal | null;
  /** `occ` is the form of US options. `words` is a description, which may leave an option's terms to other columns. */
  readonly form: 'hkats' | 'digits' | 'occ' | 'words';
  /** The code says that it is an option on futures. */
  readonly onFutures?: boolean;
  /** The last trading day that the code gives, if its number is no strike but a day, as in `HSI29M26`. */
  readonly asDay?: IsoDate | undefined;
}

type Terms = Omit<SeriesCode, 'symbol'>;
type IsKnown = (symbol: string) => boolean;

const HKATS_CODE_LETTERS = 3;
const LONGEST_SYMBOL = 12;
const LONGEST_CODE = 60;

/** Calls from January to December, then puts. */
const OPTION_MONTHS = 'ABCDEFGHIJKLMNOPQRSTUVWX';

/** Bloomberg's roots of futures. They count only before a month's letter, since `HC2703` is Shanghai's steel coil. */
export const BLOOMBERG_ROOTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ HI: 'HSI', HU: 'MHI', HC: 'HHI', MHC: 'MCH', HCT: 'HTI', UCA: 'CUS' }),
);

const dayIn = (month: string | undefined, day: string): IsoDate | undefined =>
  month && dateOf(Number(month.slice(0, 4)), Number(month.slice(5)), Number(day));

const futuresMonth = (letter: string, digits: string, date: IsoDate): Expiry | undefined =>
  contractMonth(codeYear(digits, date), FUTURES_MONTHS.indexOf(letter) + 1);

function strikeOf(text: string): Decimal {
  const [whole = '', fraction = ''] = text.split(/[.,]/);
  return fromScaled(BigInt(whole + fraction), fraction.length);
}

function termsOf(
  form: Terms['form'],
  type: string,
  expiry: Expiry | undefined,
  strike: Decimal | null,
): Terms | undefined {
  if (!expiry || strike === '0') return undefined;
  return { form, type: strike === null ? 'F' : /^C|[購购]/.test(type) ? 'C' : 'P', expiry, strike };
}

/** HKATS writes `Z6`, `26000L6`, `620.00X6` and `26000L6W11`. */
function hkatsTerms(rest: string, date: IsoDate): Terms | undefined {
  const [found, number, letter = '', digits = '', day] =
    /^(\d+(?:[.,]\d+)?)?([A-Z])(\d\d?)(?:W(\d\d?))?$/.exec(rest) ?? [];
  if (!found) return undefined;
  if (!number) return day ? undefined : termsOf('hkats', 'F', futuresMonth(letter, digits, date), null);
  const place = OPTION_MONTHS.indexOf(letter);
  const month = contractMonth(codeYear(digits, date), (place % 12) + 1);
  const option = termsOf('hkats', place < 12 ? 'C' : 'P', day ? dayIn(month, day) : month, strikeOf(number));
  const asDay = day || number.length > 2 ? undefined : dayIn(futuresMonth(letter, digits, date), number);
  return asDay ? { form: 'hkats', type: 'F', expiry: asDay, strike: null, ...option, asDay } : option;
}

/** Futu writes `2612`, and `261230C620000` with the strike in thousandths. Esunny writes `2612C620`. */
function digitTerms(rest: string): Terms | undefined {
  const [found, year, monthDigits, day, type = '', thousandths = '', monthlyType = '', strike] =
    /^([2-9]\d)(\d\d)(?:(\d\d)([CP])(\d{3,})|([CP])(\d+(?:\.\d+)?))?$/.exec(rest) ?? [];
  if (!found) return undefined;
  const month = contractMonth(2000 + Number(year), Number(monthDigits));
  if (!day) return termsOf('digits', monthlyType, month, strike ? strikeOf(strike) : null);
  const form = /^0\d{7}$/.test(thousandths) ? 'occ' : 'digits';
  return termsOf(form, type, dayIn(month, day), fromScaled(BigInt(thousandths), 3));
}

/** Bloomberg writes an option on the future `H7` as `H7C 26000`. */
function futuresOptionTerms(rest: string, date: IsoDate): Terms | undefined {
  const [found, letter = '', digits = '', type = '', strike = ''] =
    /^([A-Z])(\d\d?) ?([CP]) ?(\d+(?:\.\d+)?)$/.exec(rest) ?? [];
  const terms = found ? termsOf('words', type, futuresMonth(letter, digits, date), strikeOf(strike)) : undefined;
  return terms && { ...terms, onFutures: true };
}

const EXPIRIES = [
  /^(?:(?<day>\d\d?)[ -]?)?(?<month>[A-Z]{3,9})[ '-]{0,2}(?<year>(?:20)?\d\d)$/,
  /^(?<month>[A-Z]{3,9}) ?(?<day>\d\d?) ?' ?(?<year>\d\d)$/,
  /^(?<year>20\d\d)[-/]?(?<month>\d\d)(?:[-/]?(?<day>\d\d))?$/,
  /^(?<year>[2-9]\d)(?<month>\d\d)(?<day>\d\d)?$/,
];

/** Only Bloomberg is known to put the month first in every country. */
const BLOOMBERG_EXPIRY = /^(?<month>\d\d?)\/(?:(?<day>\d\d?)\/)?(?<year>(?:20)?\d\d)$/;

function expiryIn(text: string, bloomberg: boolean): Expiry | undefined {
  for (const pattern of bloomberg ? [BLOOMBERG_EXPIRY, ...EXPIRIES] : EXPIRIES) {
    const { year, month = '', day } = pattern.exec(text)?.groups ?? {};
    if (!year) continue;
    const found = contractMonth(fullYear(year), monthNumber(month.toLowerCase()) || Number(month));
    return day ? dayIn(found, day) : found;
  }
  return undefined;
}

const RIGHT = '(?<type>CALL|PUT|[CP]|[認认]?[購购沽])';
const STRIKE = String.raw`(?<strike>\d+(?:\.\d+)?)`;
const OPTIONS = [new RegExp(`^(?<expiry>.+) ${STRIKE} ?${RIGHT}$`), new RegExp(`^(?<expiry>.+) ${RIGHT} ?${STRIKE}$`)];

/** A description: `HSI 30MAR27`, `TCH MAR27 600 C`, `700 (TCH) Mar30'27 600 CALL`, `700 03/30/27 C600`, `ALB 270629 P150`. */
function described(code: string, isKnown: IsKnown): SeriesCode | undefined {
  const kind = / (FUT|FUTURES?|OPT|OPTIONS?|FOP)(?= |$)/.exec(code);
  const plain = code
    .replace(kind?.[0] ?? '', '')
    .replace('’', "'")
    .replace(/(?<=\d),(?=\d{3}\b)/, '')
    // Interactive Brokers may put the right first, and end with M for a monthly option or W for a weekly.
    .replace(/^([CP]) (\w+ .+ [\d.]+)(?: [MW])?$/, '$2 $1');
  const [, name = '', tradingClass, rest = ''] =
    /^(\w+(?= )|[A-Z]\w\w(?=\d{0,2}[A-Z]{3}))(?: \((\w+)\))? ?(.+)$/.exec(plain) ?? [];
  const option = OPTIONS.map((pattern) => pattern.exec(rest)?.groups).find(Boolean);
  const { expiry = rest, type = 'F', strike } = option ?? {};
  if (kind && kind[1]?.startsWith('FUT') === Boolean(option)) return undefined;
  // In `30 MAR27` the number is a day, and not a stock.
  if (!option && !kind && /^\d\d? [A-Z]+.?\d+$/.test(plain)) return undefined;
  const terms = termsOf('words', type, expiryIn(expiry, / [CP][\d.]+$/.test(rest)), strike ? strikeOf(strike) : null);
  const symbol = tradingClass && isKnown(tradingClass) ? tradingClass : name;
  return terms && { symbol, ...terms, onFutures: kind?.[1] === 'FOP' };
}

/** A code may end in a digit, as A50 does, so the longest known symbol decides where the strike starts. */
function joined(code: string, date: IsoDate, isKnown: IsKnown): SeriesCode | undefined {
  let unknown: SeriesCode | undefined;
  for (let length = Math.min(LONGEST_SYMBOL, code.length - 2); length > 0; length--) {
    const symbol = code.slice(0, length).trimEnd();
    // Most lengths end inside the strike, and reading their terms is the slow part.
    if (length > HKATS_CODE_LETTERS && /\d$/.test(symbol) && !isKnown(symbol)) continue;
    const rest = code.slice(length).trimStart();
    const terms = digitTerms(rest) ?? hkatsTerms(rest, date) ?? futuresOptionTerms(rest, date);
    if (!terms) continue;
    const stock = /^(\d+|[A-Z]\w\w)=$/.exec(symbol)?.[1];
    if (stock) return { symbol: stock, ...terms };
    if (!/^[A-Z]/.test(symbol) || /^HK\d+$/.test(symbol)) continue;
    if (isKnown(symbol)) return { symbol, ...terms };
    const root = /^[A-Z]/.test(rest) ? BLOOMBERG_ROOTS.get(symbol) : undefined;
    if (root) return { symbol: root, ...terms };
    if (length === HKATS_CODE_LETTERS || (/^[A-Z]+$/.test(symbol) && !unknown)) unknown = { symbol, ...terms };
  }
  return unknown;
}

/** `HSI 2027年3月` and `HSI-MAR27`, as `HSI 2027-03` and `HSI MAR27`. */
function respelt(code: string): string {
  if (/^[A-Z]\w\w[-_]\d{0,2}[A-Z]{3}/.test(code)) return code.replace(/[-_]/g, ' ');
  return code
    .replace(/(?<=^[A-Z]{3}\d{4})-([CP])-(?=\d)/, '$1')
    .replace(/^(FUT|OPT) (.+)/, '$2 $1')
    .replace(/(?<=^[A-Z]{3})20(?=[23]\d[01]\d$)/, '')
    .replace(/^([A-Z]{3})-(?=\d{4}$)|^([A-Z]{4})20(?=\d\d$)/, '$1$2')
    .replace(/ ?(20\d\d) ?年 ?(\d\d?) ?月 ?/, (_, year, month) => ` ${year}-${month.padStart(2, '0')} `)
    .replace(/ ?期[貨货]$/, ' FUT')
    .replace(/(?<=[購购沽])期[權权]/, '')
    .trim();
}

/** A series in one cell, as the exchange, a broker or a data vendor writes it. `docs/brokers.md` lists the forms. */
export function parseSeriesCode(text: string, date: IsoDate, isKnown: IsKnown): SeriesCode | undefined {
  if (text.length > 2 * LONGEST_CODE) return undefined;
  const bare = splitMarket(tidyCode(text)).code.replace(/ (?:INDEX|EQUITY|CURNCY)$/, '');
  if (bare.length > LONGEST_CODE) return undefined;
  // Esunny starts with F for a future or O for an option.
  const [, kind, parts] = /^([FO])[| ](\w+[| ]\d.*)$/.exec(bare) ?? [];
  const code = parts?.replaceAll('|', ' ') ?? respelt(bare);
  const short = joined(code, date, isKnown);
  const found = short && isKnown(short.symbol) ? short : (described(code, isKnown) ?? short);
  return kind && (kind === 'F') !== (found?.type === 'F') ? undefined : found;
}
