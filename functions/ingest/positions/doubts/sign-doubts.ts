import type { Book } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import type { Answer, Doubt } from '../../../domain/model/doubt.ts';
import { decodeCell } from '../../tables/formats/row.ts';
import type { Sheet } from '../../tables/formats/sheet.ts';
import { rescan } from '../rows/rescan.ts';
import { headingWords, sideInHeading, topicOf } from './heading-topic.ts';
import { columnAnswer, columnDoubt, lacksSide, type ScannedFile } from './scanned-file.ts';

type Positions = Pick<Book, 'rows' | 'series'>;

/** A long position has either sign in these, or never a negative one. */
const SAYS_NO_SIDE =
  /\b(?:p ?n? ?l|u?r?pl|upnl|profit|loss|gain|(?:un)?reali[sz]ed|mtm|ote|vm|variation|floating|change|chg|movement|return|percent|pct|theta|rho|margin|fees?|commission|levy|rate|balance|equity|price|px|last|settle\w*|time|date|days?|today|prev\w*|ccy|currency)\b|盈|虧|損益|變動|升跌|[漲涨]|按金|保證金|費|價(?!值)|率|時間|日|昨|幣|結餘/;
const FIGURE = /^(?:[-+−(]|[A-Z]{0,2}\$){0,2}[\d,. ]+[-)]?$/;
/** A buyer pays these, so they may be negative for a long position. */
const OF_CASH = /premium|proceeds|cash|amount|consideration|權利金|期權金|金額/;
const OF_DELTA = /\bdelta\b|\bexposure\b|\bequiv|\bunderlying\b|對沖|敞口|風險/;

/** For each of some headings, the sign of its figure in each position, or 0 if there is none. */
async function signsUnder(file: ScannedFile, headings: readonly string[], { rows }: Positions, sheet: Sheet) {
  const signs = new Map<string, Int8Array>();
  await rescan(sheet, rows.line, file.body.sections.all, (row, at, own) => {
    for (const heading of headings) {
      const place = own.indexOf(heading);
      const text = place >= 0 && place < row.count ? decodeCell(row, place) : '';
      const isFigure = FIGURE.test(text) && /[1-9]/.test(text);
      obtain(signs, heading, () => new Int8Array(rows.line.length))[at] = isFigure ? (/[-−(]/.test(text) ? -1 : 1) : 0;
    }
  });
  return signs;
}

/** A long put has a negative delta, and so has a short call or future. */
const isShortByDelta = ({ rows, series }: Positions, sign: number, row: number): boolean =>
  sign === (series[rows.series[row] ?? 0]?.type === 'P' ? 1 : -1);

/** The side of a Buy Price or a Short Value. A buyer pays the premium, and a seller receives it. */
const sideOfPrice = (heading: string): 'long' | 'short' | undefined =>
  /price|px|avg|average|cost|\bmv\b|value|premium|[價价值]|期[權权]金/i.test(heading)
    ? sideInHeading(heading.replace(/paid|已付/i, ' buy ').replace(/received|已收/i, ' sell '))
    : undefined;

const unreadHeadings = ({ body: { header } }: ScannedFile): string[] =>
  header.headings.filter((heading, place) => heading && ![...header.at.values()].includes(place));

/** Makes short the positions that the user's `side: delta` or `side: filled` line says are. */
export async function applySigns(file: ScannedFile, book: Positions, sheet: Sheet): Promise<void> {
  const optionOf = (heading: string): string => file.reader.own.ofHeading(heading)?.option ?? '';
  const heading = unreadHeadings(file).find((one) => ['delta', 'filled'].includes(optionOf(one)));
  if (!heading || !lacksSide(file)) return;
  const { long, short } = book.rows;
  const byDelta = optionOf(heading) === 'delta';
  (await signsUnder(file, [heading], book, sheet)).get(heading)?.forEach((sign, row) => {
    if (byDelta ? isShortByDelta(book, sign, row) : sign !== 0) [long[row], short[row]] = [0, long[row] ?? 0];
  });
}

/** Where no quantity is short, a column of figures may be all that shows which are. Only such a file is scanned again. */
export async function signDoubts(file: ScannedFile, book: Positions, sheet: Sheet): Promise<Doubt[]> {
  const headings = unreadHeadings(file).filter((heading) => {
    const values = file.body.profiles.get(heading)?.values;
    const mayBeFigures = !values || values.some((value) => FIGURE.test(value) && /\d\.?\d|[2-9]/.test(value));
    const isOpen = sideOfPrice(heading) || !SAYS_NO_SIDE.test(headingWords(heading));
    const isOfFigures = ['figure', 'unknown'].includes(topicOf(heading)) || OF_DELTA.test(headingWords(heading));
    return mayBeFigures && isOpen && isOfFigures && !file.reader.own.ofHeading(heading);
  });
  if (headings.length === 0 || !lacksSide(file)) return [];
  const columns = [...(await signsUnder(file, headings, book, sheet))];
  return columns.flatMap(([heading, signs]) => {
    const others: Answer[] = [];
    const answer = (option: string, key: string): number => others.push(columnAnswer(heading, `side: ${option}`, key));
    const words = headingWords(heading);
    const isDelta = /delta|對沖/.test(words);
    const mayBeDelta = isDelta || (OF_DELTA.test(words) && signs.includes(-1));
    const agrees = mayBeDelta && !signs.some((sign, row) => isShortByDelta(book, sign, row));
    if (mayBeDelta && !agrees) answer('delta', 'doubt:column.delta');
    if (!isDelta && !agrees && signs.includes(-1) && signs.some((sign) => sign !== -1)) {
      answer('(negative)=short; *=long', 'doubt:column.negative');
      if (OF_CASH.test(words) && !signs.includes(0)) answer('(negative)=long; *=short', 'doubt:column.paid');
    }
    // A row has a Buy Price or a Sell Price, and never both.
    const excludes = ([other, its]: (typeof columns)[number]): boolean =>
      sideOfPrice(other) === 'long' && signs.every((sign, row) => sign === 0 || its[row] === 0);
    if (sideOfPrice(heading) === 'short' && signs.some(Boolean) && columns.some(excludes))
      answer('filled', 'doubt:column.filled');
    if (others.length === 0) return [];
    return columnDoubt(file, heading, {
      id: `signs ${heading}`,
      others,
      // Some systems print every delta without its sign.
      limitsOnly: isDelta && !signs.includes(-1),
    });
  });
}
