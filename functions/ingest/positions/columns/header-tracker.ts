import { obtain } from '../../../domain/model/collections.ts';
import { type Header, parseHeader, stackedHeader } from '../../tables/layout/header.ts';
import { namesNobody } from '../cells/read-party.ts';
import { isOpening, topicOf } from '../doubts/heading-topic.ts';
import type { TitleFacts } from '../sections/title-facts.ts';
import type { Cells, PositionColumn, PositionReader } from './columns.ts';
import { MAY_BE_OF_OPTIONS } from './headings.ts';
import { buildLayout, type PositionLayout } from './layout.ts';

/** How many known headings make a row a header, even one that is not whole. */
const SURELY_HEADINGS = 2;

const CONTRACT_TERMS = ['series', 'type', 'call_put', 'asset_class', 'strike'] as const;
const OF_THE_FIRM = /branch|\bae\b|dealer|sales|分行|[經经][紀纪]/i;

/** A row above the header may group its repeated headings, as Previous Day and Today over two pairs of Long and Short. */
export function withGroups(
  header: Header<PositionColumn>,
  above: readonly string[],
  reader: PositionReader,
): Header<PositionColumn> {
  const repeated = header.twins.flat();
  const headings = header.headings.map((heading, place) => {
    const group = above.slice(0, place + 1).findLast(Boolean) ?? '';
    const isOther = repeated.includes(place) && reader.setsApart?.(group);
    return isOther ? `${isOpening(group) ? group : 'Traded'} ${heading}` : heading;
  });
  const grouped = repeated.length > 0 ? parseHeader(headings, header.line, reader) : header;
  return grouped.missing.length === 0 ? grouped : header;
}

/** Follows a header as it is repeated, or changes, or takes a second row in another language or for Long and Short. */
export class HeaderTracker {
  layout: PositionLayout;
  /** A header that lacks a column. The rows below it cannot be read by the one before. */
  partial: Header<PositionColumn> | undefined;
  private readonly reader: PositionReader;
  private readonly layouts = new Map<string, PositionLayout>();
  private last: Header<PositionColumn>;
  private given: Cells = {};

  constructor(header: Header<PositionColumn>, reader: PositionReader) {
    this.reader = reader;
    this.last = header;
    this.layout = this.layoutFor(header);
  }

  /** Whether the row is a header, or part of one. Where one `isDue`, its headings need not be known. */
  takes(texts: readonly string[], line: number, isDue: boolean, { futures }: TitleFacts): boolean {
    if (texts.some((text) => /^[-(]?\d[\d,.]*\)?$/.test(text))) return false;
    const alone = parseHeader(texts, line, this.reader.below([futures ?? '']));
    const below = line === this.last.line + 1 && alone.at.size > 1;
    const filled = texts.filter(Boolean);
    const isWords = filled.length > 1 && !/\d/.test(filled.join(''));
    const isSure =
      alone.at.size > SURELY_HEADINGS ||
      (isWords &&
        (isDue || (filled.length > 2 && (alone.at.size === SURELY_HEADINGS || this.headsFigures(texts, line)))));
    if (!below && alone.missing.length > 0 && !isSure) return false;
    const stacked = below && stackedHeader(this.last, texts, this.reader, (upper) => !upper || upper === 'quantity');
    // A second header in another order replaces the first. One in the same order is its translation.
    const reordered =
      alone.missing.length === 0 && [...alone.at].some(([column, place]) => this.isElsewhere(column, place));
    this.last = stacked && stacked.missing.length === 0 && !reordered ? stacked : alone;
    this.partial = this.last.missing.length > 0 ? this.last : undefined;
    if (!this.partial) this.layout = this.layoutFor(this.last);
    return true;
  }

  /** Gives the coming rows what their titles state and their columns do not. The user may name the account instead. */
  useTitles({ account: titled, holder, accountType, side, futures }: TitleFacts): void {
    const { at } = this.last;
    const account = titled === null ? undefined : (titled ?? this.reader.account);
    if (namesNobody(at) && account === undefined) throw this.reader.lacking({ ...this.last, missing: ['account'] });
    this.given = {
      ...(namesNobody(at) && { account }),
      ...(holder && !at.has('holder') && { holder }),
      ...(accountType && !at.has('account_type') && { account_type: accountType }),
      ...(futures !== null && this.listsFutures(futures !== undefined || this.reader.untyped) && { type: 'F' }),
      ...(side && !at.has('side') && !at.has('long') && { side }),
    };
    this.layout = this.layoutFor(this.last);
  }

  /** A title is believed only if no column that we do not read could tell an option from a future. */
  private listsFutures(isTitled: boolean): boolean {
    const { at, headings } = this.last;
    if (CONTRACT_TERMS.some((column) => at.has(column)) || !at.has('expiry')) return false;
    const { own, meaningOf } = this.reader;
    const isPlain = (heading: string, place: number): boolean =>
      (heading === '' && place === headings.length - 1) ||
      Boolean(meaningOf(heading) ?? own.ofHeading(heading)) ||
      ['figure', 'value', 'multiplier', 'holder'].includes(topicOf(heading)) ||
      OF_THE_FIRM.test(heading);
    return (
      headings.some((heading) => own.ofHeading(heading)?.option === 'futures') ||
      (isTitled && !headings.some((heading) => MAY_BE_OF_OPTIONS.test(heading)) && headings.every(isPlain))
    );
  }

  /** Whether a row heads a narrower table of money or prices. One with gaps, or just below a header, may be part of that header. */
  private headsFigures(texts: readonly string[], line: number): boolean {
    const headings = texts.slice(0, texts.findLastIndex(Boolean) + 1);
    const isOfFigure = (text: string): boolean =>
      /^[^\s:：]+(?: [^\s:：]+)?$/.test(text) &&
      (['figure', 'value'].includes(topicOf(text)) || /^balance$|[結结][餘余]$/i.test(text));
    return (
      line > this.last.line + 2 &&
      headings.length < this.layout.width &&
      headings.every((text) => this.reader.meaningOf(text) ?? isOfFigure(text))
    );
  }

  private isElsewhere(column: PositionColumn, place: number): boolean {
    return (this.last.at.get(column) ?? place) !== place;
  }

  private layoutFor(header: Header<PositionColumn>): PositionLayout {
    return obtain(this.layouts, JSON.stringify([this.given, header.headings]), () =>
      buildLayout(header, this.layouts.size, this.reader, this.given),
    );
  }
}
