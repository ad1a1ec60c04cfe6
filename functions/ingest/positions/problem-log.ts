import { adviceOf, columnLine } from '../../domain/model/doubt.ts';
import type { Participant } from '../../domain/model/participant.ts';
import { type Phrase, phrase } from '../../domain/model/phrase.ts';
import { LINES_LISTED, type Problem } from '../../domain/model/problem.ts';
import type { Rulebook } from '../../domain/model/rulebook.ts';
import { excerpt, ParseError } from '../tables/values/parse-error.ts';
import { suggestProducts } from '../tables/values/suggest-products.ts';

/** Each unknown product is a problem of its own, up to this many. The rest share one. */
const UNKNOWN_PRODUCTS_NAMED = 50;

interface Entry {
  readonly first: ParseError;
  readonly kind: 'rejected' | 'error' | 'notice';
  count: number;
  readonly lines: number[];
  readonly values: string[];
}

/** An error about some text, with the line of `columns.csv` that sets aside that text, or else its column. */
export function ignorableError(
  participant: Participant,
  code: string,
  key: string,
  text: string,
  heading = excerpt(text),
): ParseError {
  return new ParseError(code, key, text, { advice: adviceOf(participant, [columnLine(heading, 'ignore')]) });
}

/** One entry for each cause, however many rows and values it has. */
export class ProblemLog {
  rejected = 0;
  lastRejected = 0;
  private readonly entries = new Map<string, Entry>();
  private unknownProducts = 0;

  reject(line: number, parseError: ParseError): void {
    this.rejected++;
    this.lastRejected = line;
    let key = parseError.message.key;
    if (parseError.code === 'unknown-product') {
      const own = `${key} ${parseError.value}`;
      if (this.entries.has(own) || this.unknownProducts++ < UNKNOWN_PRODUCTS_NAMED) key = own;
    }
    this.add(key, 'rejected', line, parseError);
  }

  /** Records a problem that rejects no row. Its message gets the number of such lines as `count`. */
  remark(severity: Problem['severity'], line: number, remark: ParseError): void {
    this.add(remark.message.key, severity, line, remark);
  }

  hasError(): boolean {
    return [...this.entries.values()].some(({ kind }) => kind !== 'notice');
  }

  private add(key: string, kind: Entry['kind'], line: number, first: ParseError): void {
    const entry = this.entries.get(key) ?? { first, kind, count: 0, lines: [], values: [] };
    if (entry.count++ === 0) this.entries.set(key, entry);
    if (line === 0 || entry.lines.length === LINES_LISTED) return;
    entry.lines.push(line);
    entry.values.push(first.value);
  }

  problems(file: string, rulebook: Rulebook, participant: string): Problem[] {
    const causeOf = (key: string, { code, value, message }: ParseError): Phrase => {
      if (code !== 'unknown-product') return message;
      if (key === message.key) return phrase('intake:value.moreProducts', { value });
      const isCode = message.key === 'intake:value.seriesCode';
      // Such a code is one of ours, and must not be left unmonitored.
      if (isCode && value.match(/(?<![A-Z])[A-Z]{3}(?![A-Z])/g)?.some((word) => rulebook.products.has(word)))
        return message;
      const nearest = suggestProducts(value, rulebook).map(({ code, name }) =>
        phrase('intake:value.codeAndName', { code, name }),
      );
      const hint = nearest.length > 0 ? phrase('intake:value.nearest', { nearest }) : '';
      return phrase(isCode ? 'intake:value.codeInRows' : 'intake:value.productInRows', { value, hint, participant });
    };
    return [...this.entries].map(([key, { first, kind, count, lines, values }]) => ({
      code: first.code,
      severity: kind === 'notice' ? 'notice' : 'error',
      count,
      lines,
      file,
      values,
      message:
        kind === 'rejected'
          ? phrase('intake:rejected', { count, cause: causeOf(key, first) })
          : phrase(first.message.key, { ...first.message.values, count }),
    }));
  }
}
