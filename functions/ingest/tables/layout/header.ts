import { foldWords, languageParts } from '../values/word-list.ts';

/** What a heading stands for. Of two headings for one column, the higher rank wins. */
export interface HeadingMatch<Column> {
  readonly column: Column;
  readonly rank: number;
  /** A second meaning, used if the header would otherwise lack that column. */
  readonly otherwise?: Column;
  /** The heading has no meaning if the header has this column. */
  readonly unless?: Column;
}

/** How a reader knows its table. */
export interface HeaderRules<Column> {
  /** The headings that it knows, folded. */
  readonly names: readonly string[];
  meaningOf(heading: string): HeadingMatch<Column> | undefined;
  /** Whether a heading over several others makes them another day's, or the day's trades. */
  setsApart?(group: string): boolean;
  /** The columns that a header must have and these lack. */
  missing(present: ReadonlySet<Column>): Column[];
}

export interface Header<Column> {
  readonly line: number;
  readonly headings: readonly string[];
  /** Where each column is. */
  readonly at: ReadonlyMap<Column, number>;
  /** Pairs of columns with the same meaning and rank. Their cells must be equal. */
  readonly twins: readonly (readonly [number, number])[];
  readonly missing: readonly Column[];
}

const UNIT =
  /[(（[](?:(?:no\.? of |number of |in )?(?:lots?|contracts?)|合[約约][張张]?[數数]目?|qty|hkd?\$?|pts?|points|%|[ymd]{2,}[-/. ymd]*|(?!b\/f)[a-z](?:\/[a-z])+|[張张手點点]|港元)[)）\]]/gi;

/** Looks a heading up among folded names. If it is in two languages, either will do, and the English prevails. */
export function lookUpHeading<Found>(names: ReadonlyMap<string, Found>, heading: string): Found | undefined {
  if (heading.length > 200) return undefined;
  const whole = names.get(foldWords(heading));
  if (whole !== undefined) return whole;
  const folded = foldWords(heading.replace(UNIT, ''));
  return [folded, ...languageParts(folded)].map((name) => names.get(name)).find((found) => found !== undefined);
}

/** A column with no heading is known by its number. */
export const headingAt = (headings: readonly string[], place: number): string =>
  headings[place] || `Column ${place + 1}`;

export function parseHeader<Column>(
  headings: readonly string[],
  line: number,
  rules: HeaderRules<Column>,
): Header<Column> {
  const first = headings.map((_, place) => rules.meaningOf(headingAt(headings, place)));
  const meanings = first.map((meaning) => {
    if (meaning?.unless && first.some((other) => other?.column === meaning.unless)) return undefined;
    if (!meaning?.otherwise) return meaning;
    const lacking = rules.missing(new Set(first.flatMap((other) => other?.column ?? [])));
    return lacking.includes(meaning.otherwise) ? { column: meaning.otherwise, rank: meaning.rank } : meaning;
  });
  const at = new Map<Column, number>();
  const twins: [number, number][] = [];
  meanings.forEach((meaning, place) => {
    if (!meaning || meanings.some((other) => other?.column === meaning.column && other.rank > meaning.rank)) return;
    const taken = at.get(meaning.column);
    if (taken === undefined) at.set(meaning.column, place);
    else twins.push([taken, place]);
  });
  return { line, headings, at, twins, missing: rules.missing(new Set(at.keys())) };
}

/** Combines a header of two rows. The lower heading is used where `yields` returns true for the upper one. */
export function stackedHeader<Column>(
  upper: Header<Column>,
  lower: readonly string[],
  rules: HeaderRules<Column>,
  yields: (upper: Column | undefined) => boolean,
): Header<Column> {
  const headings = Array.from({ length: Math.max(upper.headings.length, lower.length) }, (_, place) => {
    const below = lower[place] ?? '';
    // A heading that spans a pair such as Long and Short is written only above the first.
    const isRepeated = below !== '' && lower.indexOf(below) !== lower.lastIndexOf(below);
    const group = isRepeated ? upper.headings.slice(0, place + 1).findLast(Boolean) : undefined;
    const spans =
      group && (rules.setsApart?.(group) || (rules.meaningOf(`${group} ${below}`) && !rules.meaningOf(group)));
    if (spans) return `${group} ${below}`;
    const above = upper.headings[place] ?? '';
    const [column, joined] = [rules.meaningOf(above)?.column, rules.meaningOf(`${above} ${below}`)?.column];
    if (above !== '' && joined !== undefined && joined !== column) return `${above} ${below}`;
    return rules.meaningOf(below) && yields(column) ? below : above;
  });
  return parseHeader(headings, upper.line, rules);
}
