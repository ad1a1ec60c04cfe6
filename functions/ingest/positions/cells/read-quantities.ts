import { MAX_CONTRACTS } from '../../../domain/model/book.ts';
import type { Side } from '../../../domain/model/findings.ts';
import type { Dialect } from '../../tables/values/dialect.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { parseWhole } from '../../tables/values/parse-number.ts';
import { netSideOf, sideOf } from '../../tables/values/parse-word.ts';
import type { Cells } from '../columns/columns.ts';

export interface Quantities {
  readonly long: number;
  readonly short: number;
}

/** A signed number of contracts. Accountants write a dash for none, and dealers add the price, as in `90@26000`. */
export function parseContracts(text: string, dialect: Dialect): number | ParseError {
  if (/^(?:[-–—－]*|nil)$/i.test(text)) return 0;
  const count = parseWhole(text.replace(/(?<=\d) ?(?:[張张手]|lots?|@ ?\d[\d,.]*)$/i, ''), dialect);
  if (!(count instanceof ParseError) || count.code === 'ambiguous-number') return count;
  return new ParseError('bad-quantity', 'intake:value.quantity', text, { cause: count.message });
}

function bounded(quantities: Quantities, text: string): Quantities | ParseError {
  if (Math.max(quantities.long, quantities.short) <= MAX_CONTRACTS) return quantities;
  return new ParseError('bad-quantity', 'intake:value.hugeQuantity', text, { most: MAX_CONTRACTS });
}

export const statedSide = (side = ''): Side | undefined =>
  side === '+' ? 'long' : side === '-' ? 'short' : sideOf(side);

function signed({ quantity: written = '', side: apart }: Cells, dialect: Dialect): Quantities | ParseError {
  // A clerk may write the side after the number, as in `60L`.
  const [, quantity = written, side = apart] = (apart === undefined && /^(\d[\d,]*) ?([LS])$/i.exec(written)) || [];
  const count = parseContracts(quantity, dialect);
  if (count instanceof ParseError) return count;
  const stated = statedSide(side);
  if (side !== undefined && !stated && !netSideOf(side) && (count > 0 || (count < 0 && side !== '')))
    return new ParseError('bad-quantity', 'intake:value.side', side);
  if (stated === 'long' && count < 0)
    return new ParseError('bad-quantity', 'intake:value.sideAndSign', quantity, { side: excerpt(side ?? '') });
  const size = Math.abs(count);
  return bounded(stated === 'short' || count < 0 ? { long: 0, short: size } : { long: size, short: 0 }, quantity);
}

function longAndShort(cells: Cells, dialect: Dialect): Quantities | ParseError {
  if (cells.long === undefined || cells.short === undefined) return signed(cells, dialect);
  const long = parseContracts(cells.long, dialect);
  if (long instanceof ParseError) return long;
  const short = parseContracts(cells.short, dialect);
  if (short instanceof ParseError) return short;
  // A negative number under Short means a short position in some systems, and a long one in others. A net can tell.
  if (long >= 0 && short < 0 && cells.quantity && parseContracts(cells.quantity, dialect) === long + short)
    return bounded({ long, short: -short }, long > -short ? cells.long : cells.short);
  if (long < 0 || short < 0)
    return new ParseError('bad-quantity', 'intake:value.negative', long < 0 ? cells.long : cells.short);
  // Beside a net position, Buy and Sell may be only the day's trades.
  const net = cells.quantity ? parseContracts(cells.quantity, dialect) : long - short;
  if (net instanceof ParseError) return net;
  if (Math.abs(net) !== Math.abs(long - short) && net !== long + short)
    return new ParseError('bad-quantity', 'intake:value.quantityDisagrees', cells.quantity ?? '', { long, short });
  return bounded({ long, short }, long > short ? cells.long : cells.short);
}

/** Where a report gives the opening position, the other quantities are the day's trades, and the three net. */
function rolledForward(cells: Cells, dialect: Dialect): Quantities | ParseError {
  const trades = longAndShort(cells, dialect);
  if (trades instanceof ParseError || (cells.opening ?? cells.opening_short) === undefined) return trades;
  const opening = parseContracts(cells.opening ?? '', dialect);
  const short = parseContracts(cells.opening_short ?? '', dialect);
  if (opening instanceof ParseError) return opening;
  if (short instanceof ParseError) return short;
  const net = opening - Math.abs(short) + trades.long - trades.short;
  return bounded({ long: Math.max(net, 0), short: Math.max(-net, 0) }, cells.opening ?? '');
}

/** A list of lots may give each as it was opened, with the part that has been closed since. */
function stillOpen(cells: Cells, dialect: Dialect): Quantities | ParseError {
  const held = rolledForward(cells, dialect);
  const closed = parseContracts(cells.closed_quantity ?? '', dialect);
  if (held instanceof ParseError || closed === 0) return held;
  if (closed instanceof ParseError) return closed;
  if (Math.abs(closed) > Math.max(held.long, held.short))
    return new ParseError('bad-quantity', 'intake:value.tooManyClosed', cells.closed_quantity ?? '');
  return { long: Math.max(held.long - Math.abs(closed), 0), short: Math.max(held.short - Math.abs(closed), 0) };
}

/** Some systems list covered calls, or the after-hours session, apart from the other contracts. */
export function readQuantities(cells: Cells, dialect: Dialect): Quantities | ParseError {
  const held = stillOpen(cells, dialect);
  const long = parseContracts(cells.extra_long ?? '', dialect);
  const short = parseContracts(cells.extra_short ?? '', dialect);
  const net = parseContracts(cells.extra_quantity ?? '', dialect);
  if (held instanceof ParseError) return held;
  if (net instanceof ParseError) return net;
  if (long instanceof ParseError) return long;
  if (short instanceof ParseError) return short;
  const sum = {
    long: held.long + Math.abs(long) + Math.max(net, 0),
    short: held.short + Math.abs(short) + Math.max(-net, 0),
  };
  return bounded(sum, cells.extra_long || cells.extra_short || cells.extra_quantity || '');
}
