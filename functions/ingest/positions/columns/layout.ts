import { NO_CELL } from '../../tables/formats/row.ts';
import { type Header, headingAt } from '../../tables/layout/header.ts';
import { saysSelf } from '../cells/no-name.ts';
import { statedSide } from '../cells/read-quantities.ts';
import type { Selection } from '../rows/cell-interner.ts';
import {
  ADJUSTING_COLUMNS,
  type Cells,
  LOT_COLUMNS,
  PARTY_COLUMNS,
  type PositionColumn,
  type PositionReader,
  QUANTITY_COLUMNS,
  RANK,
  SERIES_COLUMNS,
} from './columns.ts';
import { PRODUCT } from './headings.ts';
import { decode } from './own-columns.ts';

/** A header, made ready for reading rows. A place is `NO_CELL` if the file lacks that column. */
export interface PositionLayout {
  readonly header: Header<PositionColumn>;
  readonly width: number;
  /** How many cells a row needs to reach all but its optional columns. */
  readonly needed: number;
  readonly date: Selection;
  readonly party: Selection;
  readonly series: Selection;
  readonly quantities: Selection;
  readonly deltas: Selection;
  /** The places of the columns that are not read. */
  readonly unread: readonly number[];
  readonly datePlace: number;
  readonly long: number;
  readonly short: number;
  readonly quantity: number;
  readonly side: number;
  readonly hasSide: boolean;
  readonly hasExtra: boolean;
  readonly delta: number;
  /** The heading says that deltas are percentages. */
  readonly percent: boolean;
}

const OPTIONAL: readonly PositionColumn[] = ['delta', 'holder_name', 'participant', 'date', 'currency'];

/** In a file with no id column, the name identifies the holder. */
function withHolder(header: Header<PositionColumn>): Header<PositionColumn> {
  if (header.at.has('account') || header.at.has('holder')) return header;
  const at = new Map(
    [...header.at].map(([column, place]) => [column === 'holder_name' ? 'holder' : column, place] as const),
  );
  return { ...header, at };
}

/** Two names or two currencies may differ. So may two more quantities beside long and short, such as a net and a gross. */
function withoutHarmlessTwins(header: Header<PositionColumn>): Header<PositionColumn> {
  const { at } = header;
  const harmless = [at.get('holder_name'), at.get('currency'), at.has('long') ? at.get('quantity') : undefined];
  // Beside Interactive Brokers' Symbol and Conid, Code holds its remarks.
  const remarks = header.headings.includes('Conid') ? header.headings.indexOf('Code') : undefined;
  return {
    ...header,
    twins: header.twins.filter(([first, second]) => !harmless.includes(first) && second !== remarks),
  };
}

/** Of two such headings, the first is read. The second says the same less exactly. */
const PAIRS: readonly (readonly [PositionColumn, exact: RegExp, loose: RegExp])[] = [
  ['product', /code|代[號号碼码]/i, PRODUCT],
  ['holder', /code|id|no\b|number|[編编代][號号碼码]/i, /^(?:client|customer|客[戶户])$/i],
  ['expiry', /date|日/i, /month|月份?$/i],
];

/** Product may stand beside Product Code, and Contract Month beside Expiry Date. Beside Client Code, Client is the name. */
function withoutLooserTwins(header: Header<PositionColumn>): Header<PositionColumn> {
  const at = new Map(header.at);
  const twins = header.twins.filter((places) => {
    const [column, ...patterns] = PAIRS.find(([one]) => header.at.get(one) === places[0]) ?? [];
    const [exact, loose] = patterns.map((pattern) =>
      places.find((place) => pattern.test(header.headings[place] ?? '')),
    );
    const isAlone = header.twins.filter(([first]) => first === places[0]).length === 1;
    if (!column || exact === undefined || loose === undefined || exact === loose || !isAlone) return true;
    at.set(column, exact);
    if (column === 'holder' && !at.has('holder_name')) at.set('holder_name', loose);
    return false;
  });
  return { ...header, at, twins };
}

/** Beside the closing position, Buy and Sell are the day's trades. */
function withoutDayTrades(header: Header<PositionColumn>, reader: PositionReader): Header<PositionColumn> {
  const rankOf = (column: PositionColumn): number | undefined =>
    reader.meaningOf(headingAt(header.headings, header.at.get(column) ?? NO_CELL))?.rank;
  if (rankOf('long') !== RANK.vague || (rankOf('quantity') ?? RANK.vague) < RANK.closing) return header;
  return { ...header, at: new Map([...header.at].filter(([column]) => column !== 'long' && column !== 'short')) };
}

/** A day in a third column may make an option a weekly, so its month and year are then not enough. */
const EXPIRY_DAY = /(?:^|contract|exp[a-z]*|maturity|delivery)\W?day$|^日$/i;

/** A month that has its year in a column of its own. */
function withYear({ expiry = '', expiry_year: written = '' }: Cells): string {
  const [month = '', digits = ''] = [expiry, written].map((text) => text.normalize('NFKC').replace(/\.0$/, ''));
  const year = digits.replace(/^\d\d$/, '20$&');
  if (!/^20\d\d$/.test(year)) return expiry;
  if (/^\d\d?$/.test(month)) return `${year}-${month.padStart(2, '0')}`;
  return /^[a-z]{3,9}$/i.test(expiry) ? `${expiry} ${year}` : expiry;
}

/** `titled` is what the titles state of every row. */
export function buildLayout(
  found: Header<PositionColumn>,
  layout: number,
  reader: PositionReader,
  titled: Cells,
): PositionLayout {
  const header = withoutHarmlessTwins(withoutDayTrades(withoutLooserTwins(withHolder(found)), reader));
  const placeOf = (column: PositionColumn): number => header.at.get(column) ?? NO_CELL;
  const ownOf = (column: PositionColumn) => reader.own.ofHeading(headingAt(header.headings, placeOf(column)));
  const amendOf = (wanted: readonly PositionColumn[], columns: readonly PositionColumn[]): Selection['amend'] => {
    const given = wanted.filter((column) => titled[column] !== undefined);
    const coded = columns.flatMap((column) => {
      const codes = ownOf(column)?.codes;
      return codes ? { column, codes } : [];
    });
    const hasYear = columns.includes('expiry_year') && !header.headings.some((heading) => EXPIRY_DAY.test(heading));
    // Under any other heading, Self or Own Account may be one person, such as the firm.
    const hasOwners =
      columns.includes('holder') &&
      header.at.has('account') &&
      /benefici|\bu?bo\b|[實实]益/i.test(headingAt(header.headings, placeOf('holder')));
    const addsToSide = columns.includes('extra_quantity') && ownOf('extra_quantity')?.option === 'side';
    if (coded.length === 0 && given.length === 0 && !hasYear && !hasOwners && !addsToSide) return undefined;
    return (cells) => {
      for (const { column, codes } of coded) cells[column] = decode(codes, cells[column] ?? '');
      for (const column of given) cells[column] = titled[column];
      if (hasOwners && saysSelf(cells.holder ?? '')) cells.holder = '';
      if (addsToSide && statedSide(cells.side) === 'short')
        cells.extra_quantity = cells.extra_quantity?.replace(/^(?=\d)/, '-') ?? '';
      if (hasYear) cells.expiry = withYear(cells);
    };
  };
  const select = (wanted: readonly PositionColumn[]): Selection => {
    const columns = wanted.filter((column) => header.at.has(column));
    const places = Int32Array.from(columns, placeOf);
    const runs = [...places.toSorted()].flatMap((place) => [
      ...(places.includes(place - 1) ? [] : [place]),
      ...(places.includes(place + 1) ? [] : [place]),
    ]);
    return { layout, columns, places, runs: Int32Array.from(runs), amend: amendOf(wanted, columns) };
  };
  const scale = ownOf('delta')?.option;
  const needed = [...header.at].filter(([column]) => !OPTIONAL.includes(column)).map(([, place]) => place + 1);
  return {
    header,
    width: header.headings.length,
    needed: Math.max(...needed),
    date: select(['date']),
    party: select(PARTY_COLUMNS),
    series: select([...SERIES_COLUMNS, ...LOT_COLUMNS]),
    quantities: select(QUANTITY_COLUMNS),
    deltas: select(['delta']),
    unread: [...header.headings.keys()].filter((place) => ![...header.at.values()].includes(place)),
    datePlace: placeOf('date'),
    long: placeOf('long'),
    short: placeOf('short'),
    quantity: placeOf('quantity'),
    side: placeOf('side'),
    delta: placeOf('delta'),
    hasExtra: ADJUSTING_COLUMNS.some((column) => header.at.has(column)),
    hasSide: header.at.has('side') || titled.side !== undefined,
    percent: scale === 'percent' || (scale !== 'fraction' && /[%％]/.test(header.headings[placeOf('delta')] ?? '')),
  };
}

export function cellsUnder({ at }: Header<PositionColumn>, texts: readonly string[]): Cells {
  const cells: Partial<Record<PositionColumn, string>> = {};
  for (const [column, place] of at) cells[column] = texts[place] ?? '';
  return cells;
}
