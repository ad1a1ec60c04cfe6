import { uniqBy } from 'es-toolkit';
import type { Book } from '../../../domain/model/book.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { columnAnswer, slightly } from '../doubts/scanned-file.ts';
import type { Section } from './sections.ts';
import { looksLikeName } from './title-words.ts';

const MAX_UNEXPLAINED = 5;

/** The sections that have an account in common with another, and `bySeries` a series of it, as trades and positions would. */
function overlapping(
  sections: readonly Section[],
  { parties, series, rows }: Pick<Book, 'parties' | 'series' | 'rows'>,
  bySeries: boolean,
): Set<Section> {
  const ids = new Map(parties.map(({ account, holder }, at) => [idKey(account || holder), at]));
  const owners = parties.map(({ account, holder }) => ids.get(idKey(account || holder)) ?? 0);
  const firsts = new Map<number, Section>();
  const found = new Set<Section>();
  let at = 0;
  rows.line.forEach((line, row) => {
    while ((sections[at + 1]?.line ?? Infinity) <= line) at++;
    const section = sections[at] as Section;
    const key = (owners[rows.party[row] ?? 0] ?? 0) * series.length + (bySeries ? (rows.series[row] ?? 0) : 0);
    const first = firsts.get(key) ?? section;
    firsts.set(key, first);
    if (first.name !== section.name) found.add(first).add(section);
  });
  return found;
}

const doubtOf = ({ name, line }: Section): Doubt => ({
  id: `section ${name}`,
  question: phrase('doubt:section.question', { name }),
  line,
  taken: columnAnswer(name, 'positions', 'doubt:section.positions'),
  others: [columnAnswer(name, 'not-positions', 'doubt:section.other')],
});

/** The sections that were counted, and may not be open positions. */
export function sectionDoubts(all: readonly Section[], book: Pick<Book, 'parties' | 'series' | 'rows'>): Doubt[] {
  const counted = all.filter(({ kind, header }) => kind !== 'other' && header.missing.length === 0);
  if (new Set(counted.map(({ name }) => name)).size < 2) return [];
  const repeats = overlapping(counted, book, true);
  const someHold = counted.some(({ holds }) => holds);
  const isDoubtful = (section: Section): boolean =>
    section.kind === 'unsure' ||
    (section.kind === 'plain' &&
      (someHold
        ? !section.holds || (repeats.has(section) && counted.every(({ holds }) => holds))
        : repeats.has(section)));
  // Any other title over an account that has been listed may head plans or orders, which would offset its positions.
  const unexplained = counted
    .slice(1)
    .filter((section) => section.kind === 'plain' && !isDoubtful(section) && !looksLikeName(section.name));
  const returning = unexplained.length > 0 ? overlapping(counted, book, false) : repeats;
  const doubtful = uniqBy(counted.filter(isDoubtful), ({ name }) => name);
  const slight = uniqBy(unexplained, ({ name }) => name).filter(
    (section) => returning.has(section) && !doubtful.some(({ name }) => name === section.name),
  );
  return [...doubtful.map(doubtOf), ...slight.slice(0, MAX_UNEXPLAINED).map(doubtOf).map(slightly)];
}
