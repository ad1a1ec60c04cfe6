import type { TradeLine } from '../../domain/model/blotter.ts';
import { NO_DELTA } from '../../domain/model/book.ts';
import { dayAt, hongKongTime, type IsoDate } from '../../domain/model/date.ts';
import type { Participant } from '../../domain/model/participant.ts';
import { parameter, type Rulebook } from '../../domain/model/rulebook.ts';
import type { Series } from '../../domain/model/series.ts';
import { type Order, tradeKey } from '../../domain/model/trade.ts';
import { partyReader, readId } from '../positions/cells/read-party.ts';
import { readQuantities } from '../positions/cells/read-quantities.ts';
import { mayBeDayOrStrike, seriesReader } from '../positions/cells/read-series.ts';
import { SERIES_COLUMNS } from '../positions/columns/columns.ts';
import type { Dialect } from '../tables/values/dialect.ts';
import { ParseError } from '../tables/values/parse-error.ts';
import { parseDelta } from '../tables/values/parse-number.ts';
import { sideOf } from '../tables/values/parse-word.ts';
import { isPlaceholder, wordList } from '../tables/values/word-list.ts';
import { timeParser } from './parse-trade-time.ts';
import type { TradeColumn } from './trade-columns.ts';

/** A column that the file lacks is undefined. */
export type TradeCells = Readonly<Partial<Record<TradeColumn, string>>>;

export interface TradeContext {
  readonly rulebook: Rulebook;
  readonly participant: Participant;
  /** A day near the trades. It decides the decade of a series code. */
  readonly date: IsoDate;
  /** What `columns.csv` says of a series code whose number may be a day or a strike price. */
  readonly codeNumber?: 'day' | 'strike';
}

export const statusOf = wordList({
  filled: `filled fill fullyfilled executed done traded matched confirmed complete completed corrected amended
    已成交 成交 全部成交 完全成交 已完成`,
  working: 'working pending resting queued submitted unfilled 未成交 等待成交 待成交 掛單 挂单 排隊中',
  cancelled: `cancelled canceled cancel cxl void voided bust busted deleted rejected expired
    取消 已取消 撤單 已撤 已撤單 作廢 作废 已拒絕`,
});

const openCloseOf = wordList({
  open: 'open o opening toopen 開 开 開倉 开仓 新倉',
  close: 'close c closing toclose 平 平倉',
});

/** Some systems write the side, and whether it opens or closes, in one cell. */
const sideAndEffectOf = wordList({
  'long open': 'buytoopen buyopen bto 買開 買开 買入開倉 買入开倉',
  'long close': 'buytoclose buyclose btc buytocover 買平 買入平倉',
  'short open': 'selltoopen sellopen sto 賣開 賣开 賣出開倉 賣出开倉',
  'short close': 'selltoclose sellclose stc 賣平 賣出平倉',
  short: 'sellshort shortsell ss',
});

/** Nobody trades this many series in a day. A program that never stops may ask about more. */
const MAX_REMEMBERED = 200_000;

const HKATS_OPTION = /^([A-Z]{3})([1-9]\d{0,5}(?:\.\d\d?)?)([A-X]\d(?:W\d\d?)?)$/;
const DAYS_IN_MONTH = 31;
const PLAIN_QUANTITY = /^[1-9]\d{0,8}$/;

const given = (text: string | undefined): string | undefined => (text && !isPlaceholder(text) ? text : undefined);

/** Reads orders and trades, with the parsers that read a position's cells. */
export function tradeParser(
  { rulebook, participant, date, codeNumber }: TradeContext,
  columns: ReadonlySet<TradeColumn>,
  dialectOf: () => Dialect,
) {
  const context = {
    rulebook,
    date,
    codeNumber,
    vocabulary: participant.vocabulary,
    get dialect() {
      return dialectOf();
    },
  };
  const [readParty, readSeries, readTime] = [partyReader(), seriesReader(context), timeParser(date)];
  const knownSeries = new Map<string, Series | ParseError>();
  /** Most option codes differ from an earlier one only in their strike, and then only that is read. */
  const options = new Map<string, Series>();
  const isPlain = codeNumber !== 'day' && participant.vocabulary.unmonitored.size === 0;
  const sides = new Map<string | undefined, { side: string | undefined; effect: string | undefined }>();
  const termColumns = [...SERIES_COLUMNS, 'multiplier' as const].filter(
    (column) => column !== 'series' && columns.has(column),
  );

  function parseSide(text: string | undefined) {
    const [side = sideOf(text ?? ''), effect] = sideAndEffectOf(text ?? '')?.split(' ') ?? [];
    if (side) sides.set(text, { side, effect });
    return { side, effect };
  }

  /** A sale is below zero. */
  function parseQuantity(cells: TradeCells, side: string | undefined): number | ParseError {
    const { quantity = '' } = cells;
    if (side && cells.long === undefined && PLAIN_QUANTITY.test(quantity))
      return side === 'long' ? +quantity : -quantity;
    const read = readQuantities(side ? { ...cells, side } : cells, dialectOf());
    if (read instanceof ParseError) return read;
    return read.long > 0 === read.short > 0
      ? new ParseError('bad-quantity', 'live:read.quantity', quantity)
      : read.long - read.short;
  }

  function parseContract(cells: TradeCells): Series | ParseError {
    let key = cells.series ?? '';
    for (const column of termColumns) key += `\0${cells[column]}`;
    const known = knownSeries.get(key);
    if (known) return known;
    const [, root, number = '', month] = (termColumns.length === 0 && isPlain && HKATS_OPTION.exec(key)) || [];
    const kind = `${root} ${month} ${Number(number) > DAYS_IN_MONTH}`;
    const [like, strike] = [root && options.get(kind), number.includes('.') ? number.replace(/\.?0*$/, '') : number];
    const series = like ? { ...like, strike } : readContract(cells);
    if (root && !(series instanceof ParseError) && series.strike === strike) options.set(kind, series);
    if (knownSeries.size > MAX_REMEMBERED) knownSeries.clear();
    knownSeries.set(key, series);
    return series;
  }

  function readContract(cells: TradeCells): Series | ParseError {
    const code = cells.series || cells.product || '';
    // An HKATS code ends in one digit of the year, and its number is always the strike price.
    const isSettled = codeNumber || given(cells.type) || given(cells.strike) || /[A-Z]\d$/i.test(code);
    const terms: Partial<Record<TradeColumn, string>> = cells.series === undefined ? {} : { series: cells.series };
    for (const column of termColumns) terms[column] = cells[column];
    const isUnclear = !isSettled && mayBeDayOrStrike(code, context);
    return isUnclear ? new ParseError('bad-series', 'live:read.dayOrStrike', code) : readSeries(terms);
  }

  function parseOrder(cells: TradeCells): Order | ParseError {
    const party = readParty(cells);
    if (party instanceof ParseError) return party;
    const series = parseContract(cells);
    if (series instanceof ParseError) return series;
    const { side, effect } = sides.get(cells.side) ?? parseSide(cells.side);
    const signed = parseQuantity(cells, side);
    if (signed instanceof ParseError) return signed;
    const stated = given(cells.open_close) ?? effect;
    const openClose = stated === undefined ? null : openCloseOf(stated);
    if (openClose === undefined) return new ParseError('bad-value', 'live:read.openClose', stated ?? '');
    const delta = cells.delta ? parseDelta(cells.delta) : null;
    if (delta instanceof ParseError) return delta;
    const { account, holder, accountType } = party;
    return {
      account,
      holder,
      accountType,
      series,
      side: signed > 0 ? 'buy' : 'sell',
      quantity: Math.abs(signed),
      delta: delta ?? NO_DELTA,
      openClose,
    };
  }

  /** HKEX gives an after-hours trade the next day's trade date, and some systems do not. So its day is not known. */
  function parseTime({ time = '', date: day, trade_date: tradeDate }: TradeCells): number | ParseError {
    const alone = readTime(day && /^\D{0,2}\d\d?:/.test(time) ? `${day} ${time}` : time, dialectOf());
    if (!(alone instanceof ParseError) || !tradeDate) return alone;
    const joined = readTime(`${tradeDate} ${time}`, dialectOf());
    if (joined instanceof ParseError) return alone;
    const isEvening = hongKongTime(joined).slice(11) >= parameter(rulebook, 'trading-day-ends', dayAt(joined));
    return isEvening ? new ParseError('ambiguous-date', 'live:read.afterHours', `${tradeDate} ${time}`) : joined;
  }

  /** `damage` is what is wrong with the row as a whole. */
  function parseLine(cells: TradeCells, damage?: ParseError): TradeLine & { readonly error?: ParseError } {
    const id = readId(cells.trade_id ?? '');
    const account = readId(cells.account || cells.holder || '');
    const hasKey = typeof id === 'string' && id !== '' && typeof account === 'string';
    const key = hasKey && (account !== '' || cells.account_type) ? tradeKey(id, account) : null;
    const read = parseTime(cells);
    const time = read instanceof ParseError ? null : read;
    const rejected = (error: ParseError) => ({ key, time, trade: null, error });
    const stated = given(cells.status);
    const status = stated === undefined ? 'filled' : statusOf(stated);
    if (damage) return rejected(damage);
    if (id instanceof ParseError) return rejected(id);
    if (!status) return rejected(new ParseError('bad-value', 'live:read.status', stated ?? ''));
    const order = parseOrder(cells);
    if (status === 'cancelled' && key !== null)
      return { key, time, trade: null, ...(!(order instanceof ParseError) && { cancels: order }) };
    if (order instanceof ParseError) return rejected(order);
    if (key === null) return rejected(new ParseError('missing-value', 'live:read.noId', ''));
    if (read instanceof ParseError) return rejected(read);
    const { holder, accountType, series, side, quantity, delta, openClose } = order;
    const working = status === 'working';
    const trade = {
      account: order.account,
      holder,
      accountType,
      series,
      side,
      quantity,
      delta,
      openClose,
      id,
      time: read,
      working,
    };
    return { key, time, trade };
  }
  return { parseOrder, parseLine };
}
