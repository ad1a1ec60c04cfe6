import { uniqBy } from 'es-toolkit';
import { addDays, type IsoDate } from '../../../domain/model/date.ts';
import { adviceOf, columnLine } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { refusal } from '../../tables/formats/bounds.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { titleDates } from '../dates/stated-dates.ts';
import { headingWords, isOpening, namesClosing } from '../doubts/heading-topic.ts';
import type { ScannedFile } from '../doubts/scanned-file.ts';
import { isTitleOfTrades, titleKindOf } from './section-title.ts';
import { textOf } from './text-lines.ts';

/** Two business days are never further apart. */
const DAYS_APART = 6;

const BROUGHT_FORWARD = /\b(?:bf|bfwd|b fwd|overnight|beginning|carried over)\b|承[上前]|隔夜|過夜|[結结]轉自/;
const OF_CHANGES =
  /^(?:daily |today s )?(?:positions? (?:change|movement)s?|(?:change|movement)s? in positions?|new(?:ly opened)? positions)(?: report)?[\d ]*$|^(?:[今當本每]日)?(?:新開倉|新增持倉|持倉變[動化])(?:報[告表]|明細)?[\d ]*$/;

/** A time while the market is open. */
const DURING_THE_DAY =
  /(?:\bas (?:at|of)|截至)[:：]?(?:(?!run|print|extract|generat|creat|report|due|eod|[晚下列打])[^:]){0,30}(?:\b1[0-5]:[0-5]\d(?![:\d ]*[ap]\.?m)|\b(?:1[01]:[:\d]+ ?a|(?:12|[1-3]):[:\d]+ ?p)\.?m|noon|midday|中午)(?!.*(?:utc|gmt|[ec][sd]t))/i;

/**
 * The rows may be only where the day's trades start, or only the day's changes. No reading adds the two, so the user
 * must export the closing positions, or say that these are they. `sheets` has the table's own sheet first.
 */
export function checkClosing(
  { body, reader }: ScannedFile,
  titles: readonly TextRow[],
  [own = '', ...sheets]: readonly string[],
  date: IsoDate,
): void {
  const { headings } = body.header;
  if (reader.ofTrades || body.isEmpty() || headings.some((one) => isOpening(one) || namesClosing(one))) return;
  const aside = body.sections.all.flatMap(({ kind, name }) => (kind === 'other' ? name : []));
  const hasTrades = [...aside, ...sheets].some(isTitleOfTrades);
  const isEarlier = (row: TextRow): boolean =>
    titleDates([row]).some(({ dmy, mdy }) => [dmy, mdy].every((day) => !day || day < date));
  const found = [...titles, { line: 0, cells: [own] }].find((row) => {
    const [text, words] = [textOf(row), headingWords(textOf(row))];
    if (reader.own.ofText(text)) return false;
    const isStart = titleKindOf(text) === 'positions' && (BROUGHT_FORWARD.test(words) || isEarlier(row));
    const isOfToday = titleDates([row]).every(({ dmy, mdy }) => dmy === date || mdy === date);
    return (
      OF_CHANGES.test(words) ||
      (isOfToday && DURING_THE_DAY.test(text) && !/price|rate|delta|[價价]/i.test(text)) ||
      (hasTrades && isStart)
    );
  });
  if (!found) return;
  const advice = adviceOf(reader.participant, [columnLine(excerpt(textOf(found)), 'positions')]);
  const error = new ParseError('unexplained-line', 'doubt:text.notClosing', textOf(found), { advice });
  body.buffer.log.remark('error', found.line, error);
}

/** Two days' positions must not be added. A much later date in a title is an expiry. */
export function checkOneDay({ body }: ScannedFile, date: IsoDate): void {
  const dated = body.sections.all.flatMap(({ name, kind, line }) => {
    const isOfPositions =
      kind !== 'other' &&
      titleKindOf(name) === 'positions' &&
      !/opened|trade date|expiring|到期持[倉仓]|[開开][倉仓]/i.test(name);
    const [{ dmy, mdy } = {}] = isOfPositions ? titleDates([{ line, cells: [name] }]) : [];
    const day = mdy === date ? mdy : (dmy ?? mdy);
    return day ? { name, line, day } : [];
  });
  const days = uniqBy(dated, ({ day }) => day).filter(({ day }) => day <= addDays(date, DAYS_APART));
  if (days.length < 2) return;
  throw refusal(
    'several-dates',
    phrase('doubt:section.severalDays', { names: days.slice(0, 3).map(({ name }) => name) }),
    days[1]?.line,
  );
}
