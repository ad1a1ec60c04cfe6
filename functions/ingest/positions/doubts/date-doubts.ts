import { addDays, type IsoDate } from '../../../domain/model/date.ts';
import { columnLine, type Doubt, type ReferenceLine } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { dateReadings, type TwoDays, twoDaysOf } from '../../tables/values/parse-date.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import type { SeriesContext } from '../../tables/values/parse-series.ts';
import { isLater } from '../cells/record-type.ts';
import { RANK } from '../columns/columns.ts';
import type { OwnColumns } from '../columns/own-columns.ts';
import type { DateSources } from '../dates/infer-date.ts';
import { headingWords } from './heading-topic.ts';
import { columnAnswer, columnDoubt, headingOf, type ScannedFile } from './scanned-file.ts';

/** A file may be named for the day that it was exported, which is up to a long weekend after its positions. */
const MAX_DAYS_TO_EXPORT = 5;

/** The cells of a column whose time of day puts them on either of two days, unless the user has said which. */
function timed(file: ScannedFile, sources: DateSources, column: 'date' | 'expiry') {
  const heading = headingOf(file, column);
  if (!heading || file.reader.own.ofHeading(heading)?.option) return undefined;
  const texts = column === 'date' ? [...sources.buffer.dates.keys()] : sources.expiries;
  const days = texts.flatMap((text) => twoDaysOf(text) ?? []);
  return days.length > 0 ? { heading, days: days as [TwoDays, ...TwoDays[]] } : undefined;
}

/** The days that the user, or a title, gives as the position date. */
const givenDates = ({ option, titles }: DateSources): (IsoDate | undefined)[] =>
  option ? [option] : titles.filter(({ labelled }) => labelled).flatMap(({ dmy, mdy }) => [dmy, mdy]);

/** What the rest of the file shows of the time zone of its dates. */
export function evidentZones(file: ScannedFile, sources: DateSources): ReferenceLine[] {
  const [date, expiry] = [timed(file, sources, 'date'), timed(file, sources, 'expiry')];
  // No monthly contract ends on the last day of a month, but programs write a month as its first midnight.
  const areMonths = expiry?.days.every(({ hongKong }) => hongKong.endsWith('-01'));
  const lines = expiry && areMonths ? [columnLine(expiry.heading, 'expiry: UTC')] : [];
  if (!date) return lines;
  const given = givenDates(sources);
  const [{ written, hongKong }] = date.days;
  if (given.includes(written) && !given.includes(hongKong)) return [...lines, columnLine(date.heading, 'date: local')];
  return areMonths || given.includes(hongKong) ? [...lines, columnLine(date.heading, 'date: UTC')] : lines;
}

export function zoneDoubts(file: ScannedFile, sources: DateSources): Doubt[] {
  return (['date', 'expiry'] as const).flatMap((column) => {
    const found = timed(file, sources, column);
    if (!found) return [];
    const [{ text, written, hongKong, likely }] = found.days;
    const local = columnAnswer(found.heading, `${column}: local`, 'doubt:time.day', { day: written });
    const utc = columnAnswer(found.heading, `${column}: UTC`, 'doubt:time.day', { day: hongKong });
    const question = phrase('doubt:time.question', { heading: excerpt(found.heading), value: excerpt(text) });
    return [
      {
        id: `time ${column}`,
        question,
        taken: likely === written ? local : utc,
        others: [likely === written ? utc : local],
      },
    ];
  });
}

/** "Trade Date" is the position date in a report by day, and the day that each lot was opened in a report by lot. */
export function lotDates(file: ScannedFile, sources: DateSources): ReferenceLine[] {
  const heading = headingOf(file, 'date');
  if (!heading || file.reader.meaningOf(heading)?.rank !== RANK.weak) return [];
  const days = [...sources.buffer.dates.keys()].map(
    (text) => Object.values(dateReadings(text)).filter(Boolean) as IsoDate[],
  );
  const isBefore = (date: IsoDate | undefined): boolean =>
    days.some((either) => either.every((day) => date && day < date));
  const [named] = sources.names.flatMap(({ dmy, mdy }) => dmy ?? mdy ?? []);
  const [titled] = sources.titles.flatMap(({ dmy, mdy }) => dmy ?? mdy ?? []);
  const stated = [...givenDates(sources), titled, named].filter(Boolean);
  const hasLots = file.body.header.headings.some((other) =>
    /\b(?:trade|deal) (?:price|px|no|id)\b|成交價/.test(headingWords(other)),
  );
  const isOfLots =
    stated.length === 0
      ? hasLots
      : days.length > 1 ||
        (!days.flat().some((day) => stated.includes(day)) &&
          (hasLots || givenDates(sources).some(isBefore) || isBefore(addDays(stated[0] ?? '', -MAX_DAYS_TO_EXPORT))));
  return isOfLots ? [columnLine(heading, 'ignore')] : [];
}

/** A weekly option has the same contract month as the monthly one, so only its last trading day may show it. */
export function weeklyDoubts(file: ScannedFile): Doubt[] {
  const { header, buffer } = file.body;
  const month = headingOf(file, 'expiry') ?? '';
  const day = header.headings.find(
    (one) => /last ?trad|最[後后]交易日/i.test(one) && file.reader.meaningOf(one)?.column === 'expiry',
  );
  const hasMonths =
    /month|mth|月份?$/i.test(month) ||
    (month !== day && buffer.series.values.every(({ expiry = '' }) => expiry.length < 8));
  if (!day || !hasMonths || file.reader.own.ofHeading(month)) return [];
  if (!buffer.series.values.some(({ strike = '' }) => /[1-9]/.test(strike))) return [];
  return [columnDoubt(file, day, { id: 'weeklies', others: [columnAnswer(day, 'expiry', 'doubt:column.expiry')] })];
}

/** A report that is run late may list the next day's lots too. `own` is what the user has said, without what was evident. */
export function laterLotDoubts(file: ScannedFile, terms: SeriesContext, own: OwnColumns): Doubt[] {
  return [...file.body.columns.openingDays].flatMap(([heading, { cells }]) => {
    if (own.ofHeading(heading) || ![...cells.values()].some((cell) => isLater(cell, terms))) return [];
    const others = [columnAnswer(heading, 'opened', 'doubt:column.later')];
    return columnDoubt(file, heading, { id: `later ${heading}`, others });
  });
}
