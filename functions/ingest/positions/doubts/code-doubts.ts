import type { Book } from '../../../domain/model/book.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import type { SeriesContext } from '../../tables/values/parse-series.ts';
import { miniOf } from '../cells/multiplier.ts';
import { mayBeDayOrStrike } from '../cells/read-series.ts';
import { columnAnswer, columnDoubt, headingOf, type ScannedFile } from './scanned-file.ts';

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
    if (!sizes.some((size) => [...products].some((product) => miniOf(product, size, rulebook)))) return [];
    const others = [columnAnswer(heading, 'multiplier', 'doubt:column.multiplier')];
    return columnDoubt(file, heading, { id: `multiplier ${heading}`, others });
  });
}
