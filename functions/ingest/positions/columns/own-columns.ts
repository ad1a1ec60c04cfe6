import { idKey } from '../../../domain/model/id.ts';
import type { Vocabulary } from '../../../domain/model/participant.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { foldWords } from '../../tables/values/word-list.ts';

/** What a line of `columns.csv` says of a heading, a title or a line of text. */
export interface OwnColumn {
  /** One of our columns, or `ignore`, `positions` or `not-positions`. */
  readonly column: string;
  /** As in `date: UTC`. */
  readonly option?: string;
  /** As in `side: 1=long; 2=short`, by `codeKey`. */
  readonly codes?: ReadonlyMap<string, string>;
}

const OPTIONS: Readonly<Record<string, readonly string[]>> = {
  date: ['utc', 'local'],
  expiry: ['utc', 'local'],
  delta: ['percent', 'fraction', 'nonzero'],
  series: ['day', 'strike'],
  product: ['day', 'strike', 'futures'],
  underlying: ['futures'],
  extra_quantity: ['side'],
  side: ['delta', 'filled', 'long', 'short'],
  account_type: ['house', 'market_maker', 'individual_client', 'omnibus_client'],
};

/** `side: short` and `account_type: house` are said of a title, and never of a column with the same words. */
const isOfTitle = ({ column, option = '' }: OwnColumn): boolean =>
  column === 'account_type' ? option !== '' : ['long', 'short'].includes(option);

/** As in `-90`, `(90)`, `90-`, `-HK$90` and `$-90`. */
const NEGATIVE = /^(?:[A-Z]{0,2}\$)?[-−(](?:[A-Z]{0,2}\$)?\d|^[\d,.]+-$/;

const EMPTY = '(empty)';

/** A cell as a line of `columns.csv` can name it. */
export const codeOf = (cell: string): string => cell.replace(/[;=]/g, ' ').trim() || EMPTY;
export const codeKey = (cell: string): string => idKey(codeOf(cell));

/** The user's word for a cell. `(negative)` stands for any negative number, and `*` for every other cell. */
export const decode = (codes: ReadonlyMap<string, string>, cell: string): string =>
  codes.get(codeKey(cell)) ?? (NEGATIVE.test(cell) ? codes.get('(NEGATIVE)') : undefined) ?? codes.get('*') ?? cell;

/** The `column` cell of a line, or undefined if what follows its colon is not understood. */
export function parseOwnColumn(text: string): OwnColumn | undefined {
  const [, column = text, rest] = /^([^:]*?)\s*:\s*(.*)$/s.exec(text.normalize('NFKC')) ?? [];
  if (rest === undefined) return { column };
  if (OPTIONS[column.toLowerCase()]?.includes(rest.toLowerCase())) return { column, option: rest.toLowerCase() };
  const pairs = rest.split(';').flatMap((pair) => (pair.trim() ? [pair.split('=')] : []));
  if (pairs.length === 0 || pairs.some((pair) => pair.length !== 2)) return undefined;
  return { column, codes: new Map(pairs.map(([code = '', word = '']) => [codeKey(code), word.trim()])) };
}

/** Writes the `column` cell that maps the file's codes to our words. */
export const withCodes = (column: string, codes: Iterable<readonly [cell: string, word: string]>): string =>
  `${column}: ${Array.from(codes, ([cell, word]) => `${codeOf(cell)}=${word}`).join('; ')}`;

export interface OwnColumns {
  /** Whether a line says `product: futures`, which makes a future of each row under that heading that has no type. */
  readonly hasFutures: boolean;
  ofHeading(heading: string): OwnColumn | undefined;
  /** A title or a line of text has another date or number each day, so its digits do not count. */
  ofText(text: string): OwnColumn | undefined;
}

const headingKey = (heading: string): string => foldWords(heading) + (heading.endsWith(':') ? ':' : '');

/** `Sheet2` is not `Sheet1`, so the number of such a name counts. */
const NUMBERED = /^(?:sheet|table|data|book|branch|工作表|分行)\W?\d\d?$/i;

const textKey = (text: string): string =>
  NUMBERED.test(text)
    ? foldWords(text)
    : foldWords(excerpt(text).replace(/\d[-/ ]?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/gi, ''))
        .replace(/\d/g, '')
        .slice(0, 30);

export function ownColumns({ columns }: Vocabulary): OwnColumns {
  const lines = [...columns].map(([heading, text]) => ({ heading, own: parseOwnColumn(text) }));
  const by = (keyOf: (heading: string) => string): Map<string, OwnColumn | undefined> =>
    new Map(lines.map(({ heading, own }) => [keyOf(heading) || heading, own]));
  const [exact, folded, texts] = [by(String), by(headingKey), by(textKey)];
  return {
    hasFutures: lines.some(({ own }) => own?.option === 'futures'),
    // `Client:` is the label of a title, and is not the column Client.
    ofHeading(heading) {
      const own = exact.get(idKey(heading)) ?? folded.get(headingKey(heading));
      return own && isOfTitle(own) ? undefined : own;
    },
    ofText: (text) => exact.get(idKey(text)) ?? texts.get(textKey(text)),
  };
}
