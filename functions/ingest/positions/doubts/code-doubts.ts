import type { Book } from '../../../domain/model/book.ts';
import { monthOf } from '../../../domain/model/date.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import type { SeriesContext } from '../../tables/values/parse-series.ts';
import { otherSizeOf } from '../cells/multiplier.ts';
import { mayBeDayOrStrike, seriesReader } from '../cells/read-series.ts';
import type { Cells } from '../columns/columns.ts';
import { ELSEWHERE } from './column-profile.ts';
import { columnAnswer, columnDoubt, headingOf, leavingOut, type ScannedFile, slightly } from './scanned-file.ts';

const codeColumn = ({ body }: ScannedFile): 'series' | 'product' =>
  body.header.at.has('series') ? 'series' : 'product';

/** What the user says the number in a code such as `XAB5M27` is. */
export function codeNumberOf(file: ScannedFile): SeriesContext['codeNumber'] {
  const option = file.reader.own.ofHeading(headingOf(file, codeColumn(file)) ?? '')?.option;
  return option === 'day' || option === 'strike' ? option : undefined;
}

export function codeDoubts(file: ScannedFile, context: SeriesContext): Doubt[] {
  const column = codeColumn(file);
  const heading = headingOf(file, column);
  if (!heading || context.codeNumber) return [];
  const codes = file.body.buffer.series.values.map((cells) => cells[column] ?? '');
  const code = codes.find((text) => /(?<![\d.])\d\d?[A-Z]\d\d?\b/i.test(text) && mayBeDayOrStrike(text, context));
  if (code === undefined) return [];
  return [
    {
      id: 'codes',
      question: phrase('doubt:code.question', { code: excerpt(code) }),
      taken: columnAnswer(heading, `${column}: strike`, 'doubt:code.strike'),
      others: [columnAnswer(heading, `${column}: day`, 'doubt:code.day')],
    },
  ];
}

/** A back office may give a mini the code of its index, and only its multiplier shows what it is. */
export function multiplierDoubts(
  file: ScannedFile,
  { rulebook }: SeriesContext,
  { series }: Pick<Book, 'series'>,
): Doubt[] {
  const products = new Set(series.map(({ product }) => product));
  return [...file.body.profiles.values()].flatMap(({ heading, topic, ofSeries }) => {
    const sizes = topic === 'multiplier' ? [...new Set(ofSeries.map(({ text }) => text))] : [];
    if (!sizes.some((size) => [...products].some((product) => otherSizeOf(product, size, rulebook)))) return [];
    const others = [columnAnswer(heading, 'multiplier', 'doubt:column.multiplier')];
    return columnDoubt(file, heading, { id: `multiplier ${heading}`, others });
  });
}

const DAY_OF_MONTH = /\b(\d\d?)[- ]?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|(\d\d?)日|\d{4}-\d\d-(\d\d)/i;

/** A row whose description names another exchange, or an option that has expired, may offset one that counts. */
export function describedDoubts(file: ScannedFile, terms: Parameters<typeof seriesReader>[0]): Doubt[] {
  const { buffer, profiles, header } = file.body;
  const read = seriesReader(terms);
  const mayNotCount = (cells: Cells, text: string): boolean => {
    const series = read(cells);
    if (series instanceof ParseError) return false;
    const day = DAY_OF_MONTH.exec(text)?.slice(1).find(Boolean) ?? 0;
    return ELSEWHERE.test(text) || (series.expiry === monthOf(terms.date) && Number(day) < Number(terms.date.slice(8)));
  };
  return [...profiles.values()].flatMap(({ heading, ofUncounted }) => {
    const found = ofUncounted.filter(({ series, text }) => mayNotCount(buffer.series.values[series] ?? {}, text));
    if (found.length === 0 || header.at.has('record_type')) return [];
    const others = [leavingOut(heading, [...new Set(found.map(({ text }) => text))])];
    return slightly(columnDoubt(file, heading, { id: `described ${heading}`, others }));
  });
}
