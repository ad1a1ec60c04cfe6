import type { Rows } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import type { Spans } from '../../tables/formats/row.ts';
import { type Header, headingAt } from '../../tables/layout/header.ts';
import type { PositionColumn } from '../columns/columns.ts';
import type { OwnColumns } from '../columns/own-columns.ts';
import { ColumnProfile } from '../doubts/column-profile.ts';
import { type Topic, topicOf } from '../doubts/heading-topic.ts';
import { isDayOpened, OpeningDays } from '../doubts/opening-days.ts';

export interface WatchedColumn {
  readonly place: number;
  readonly profile: Pick<ColumnProfile, 'add' | 'addAll'>;
}

/** Words or an id, and not a number, a date, a currency or a flag. */
const isWords = (cell: string): boolean =>
  /[a-z]{4}|[a-z]{2} [a-z]{2}|^[a-z]{1,2}\d{3}|\p{sc=Han}{3}/iu.test(cell) && !/^[\d#]|\b20\d\d\b/.test(cell);

function holdsHarmlessFigures({ at }: Header<PositionColumn>, heading: string, topic: Topic): boolean {
  // Close may be a price, or the closing position.
  if (topic === 'figure')
    return !/^close$/i.test(heading) && (at.has('long') || !/^premium$|^期[權权]金$/i.test(heading));
  return (topic === 'multiplier' && at.has('series')) || (topic === 'value' && at.has('long'));
}

/** Chooses the columns that are not read and could still matter, and gathers what they hold. */
export class ColumnWatch {
  /** By heading, the columns that are neither read, nor plainly harmless, nor set aside by the user. */
  readonly profiles = new Map<string, ColumnProfile>();
  readonly openingDays = new Map<string, OpeningDays>();
  /** The header that `watched` is for. */
  header: Header<PositionColumn> | undefined;
  watched: readonly WatchedColumn[] = [];
  /** The headings of figures that have words below them. Such a column is taken for a description. */
  private readonly worded = new Set<string>();
  private readonly own: OwnColumns;

  constructor(own: OwnColumns) {
    this.own = own;
  }

  /** Prepares for a row under this header. `texts` are its cells, if it is one of the first. */
  follow(header: Header<PositionColumn>, texts: readonly string[]): void {
    const { size } = this.worded;
    for (const [place, text] of texts.entries()) {
      const heading = headingAt(header.headings, place);
      if (isWords(text) && topicOf(heading) === 'figure') this.worded.add(heading);
    }
    if (header === this.header && this.worded.size === size) return;
    const read = new Set([...header.at.values(), ...header.twins.flat()]);
    this.header = header;
    this.watched = header.headings.flatMap((_, place) => {
      const profile = read.has(place) ? undefined : this.profileOf(header, headingAt(header.headings, place));
      return profile ? { place, profile } : [];
    });
  }

  /** Adds the cells of the position at `at`. */
  add(row: Spans, rows: Rows, at: number): void {
    for (const { place, profile } of this.watched) profile.add(row, place, rows, at);
  }

  private profileOf(header: Header<PositionColumn>, heading: string): WatchedColumn['profile'] | undefined {
    if (isDayOpened(heading)) return obtain(this.openingDays, heading, () => new OpeningDays());
    const topic = topicOf(heading);
    const isHarmless = holdsHarmlessFigures(header, heading, topic);
    if (this.own.ofHeading(heading) || (isHarmless && !this.worded.has(heading))) return undefined;
    return obtain(this.profiles, heading, () => new ColumnProfile(heading, isHarmless ? 'description' : topic));
  }
}
