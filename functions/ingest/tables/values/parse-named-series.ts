import { type IsoDate, monthOf } from '../../../domain/model/date.ts';
import { tidyCode, writtenProduct } from './parse-product.ts';
import type { SeriesContext } from './parse-series.ts';
import { parseSeriesCode, type SeriesCode } from './parse-series-code.ts';
import { fitsType } from './parse-word.ts';
import { splitMarket } from './split-market.ts';

const LONGEST_TEXT = 120;
const MONTH = '(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*';
const EXPIRY = new RegExp(
  [
    String.raw`(?:\b\d\d?[ -]?|\b)${MONTH}[ '-]{0,2}(?:20)?\d\d\b`,
    String.raw`20\d\d ?年 ?\d\d? ?月`,
    String.raw`\b20\d\d[-/]\d\d(?:[-/]\d\d)?\b|\b\d\d?/(?:20)?\d\d\b`,
  ].join('|'),
);
const RIGHT = '(?:(?<![A-Z])(?:CALL|PUT|[CP])(?![A-Z])|[認认]?[購购沽](?:期[權权])?)';
const STRIKE = String.raw`\d[\d,]*(?:\.\d+)?`;
const OPTION = new RegExp(`${STRIKE} ?${RIGHT}(?! ?\\d)|${RIGHT} ?${STRIKE}`);

/** A name, and the rest in the order of a series code. */
type Parts = readonly [name: string, terms: string];

/** `03/27` is March 2027 or 27 March. These are the same contract only in the twelve months from the position date. */
function monthFirst(expiry: string, date: IsoDate): string {
  const [, month = '', year = ''] = /^(\d\d?)\/((?:20)?\d\d)$/.exec(expiry) ?? [];
  const written = `${year.padStart(4, '20')}-${month.padStart(2, '0')}`;
  const isSure =
    year.length === 4 ||
    (written >= monthOf(date) && written < monthOf(date).replace(/^\d+/, (now) => String(Number(now) + 1)));
  return year && isSure ? written : expiry;
}

function inAnyOrder(text: string, date: IsoDate): Parts {
  const expiry = EXPIRY.exec(text)?.[0] ?? '';
  const rest = text.replace(expiry, '  ');
  const option = OPTION.exec(rest)?.[0] ?? '';
  return [
    rest
      .replace(option, ' ')
      .replace(/\(\s*\)/, '')
      .replace(/^[\s-]+|[\s-]+$/g, '')
      .replace(/\s+/g, ' '),
    `${monthFirst(expiry, date)} ${option}`,
  ];
}

function afterChineseName(text: string): Parts {
  const [, name = '', terms = ''] = /^(\p{sc=Han}+) ?\(?(.*?)\)?$/u.exec(text) ?? [];
  return [name, terms];
}

/** A product's name, an expiry and an option's terms, as in `恒指2703`, `2027年3月恒指期貨` or `HSI 26000 C MAR27`. */
export function parseNamedSeries(text: string, { date, rulebook, vocabulary }: SeriesContext): SeriesCode | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const { code: whole } = splitMarket(tidyCode(text));
  return [afterChineseName(whole), inAnyOrder(whole, date)].flatMap(([name, terms]) => {
    // A bare number may be a strike that has lost its call or put.
    const { product, typeWords = [] } =
      (/\D/.test(name) && terms.trim() && writtenProduct(name, rulebook, vocabulary)) || {};
    const code = product && parseSeriesCode(`${product} ${terms}`, date, (symbol) => symbol === product);
    // With no call or put, `恒指期權2703` must not become a future.
    return code && code.symbol === product && typeWords.every((word) => fitsType(word, code.type)) ? code : [];
  })[0];
}
