import { sumBy } from 'es-toolkit';
import type { Book, Party } from '../../../domain/model/book.ts';
import { type Answer, type Doubt, doubtKey, withLines } from '../../../domain/model/doubt.ts';
import type { Participant } from '../../../domain/model/participant.ts';
import { Refusal } from '../../../domain/model/refusal.ts';
import { marketMakerDoubts, partlyFilledDoubts } from '../../../ingest/positions/doubts/account-doubts.ts';

/** A day's files, as one participant's reference lines have them read. */
export interface ReadDay {
  readonly participant: Participant;
  readonly books: readonly { readonly name: string; readonly book: Book }[];
}

export type DayDoubt = Doubt & { readonly file?: string };

/** Some doubts, each answered in another way than it was taken. */
export type Departures = readonly { readonly doubt: DayDoubt; readonly answer: Answer }[];

/** Each reading costs a pass over the files, so fewer are tried for a large day. */
const MAX_READINGS = 300;
const MIN_READINGS = 12;
const MAX_ROWS_READ = 5_000_000;

export function doubtsOf({ participant, books }: ReadDay): DayDoubt[] {
  const own = books.flatMap(({ book }) => book.doubts.map((doubt) => ({ ...doubt, file: book.reading.file })));
  const parties = ([] as Party[]).concat(...books.map(({ book }) => book.parties));
  const all = [...own, ...marketMakerDoubts(participant, parties), ...partlyFilledDoubts(participant, parties)];
  // One reference line answers the same doubt in every book.
  return [...new Map(all.map((doubt) => [doubtKey(doubt), doubt])).values()];
}

/** The day as it is read with some answers. Undefined if the files are then refused, which rules those answers out. */
export async function answered<Day extends ReadDay>(day: Day, answers: readonly Answer[]): Promise<Day | undefined> {
  const lines = answers.flatMap((answer) => answer.lines);
  const participant = withLines(day.participant, lines);
  if (lines.every(({ file }) => file !== 'columns.csv') && day.books.every(({ book }) => book.doubts.length === 0))
    return { ...day, participant };
  try {
    const books = [];
    for (const { name, book } of day.books) books.push({ name, book: await book.readAgain(participant) });
    return { ...day, participant, books };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/**
 * Visits the other ways to read a day: each doubt alone first, and then two or more together, since two doubts may
 * matter only together. It goes no deeper once a visit has returned true. It returns false if there were too many.
 */
export async function visitReadings<Day extends ReadDay>(
  day: Day,
  visit: (other: Day, departures: Departures) => Promise<boolean>,
): Promise<boolean> {
  const rows = sumBy(day.books, ({ book }) => book.rows.line.length);
  let left = Math.max(MIN_READINGS, Math.min(MAX_READINGS, Math.floor(MAX_ROWS_READ / rows)));
  const stepsFrom = (from: Day, departures: Departures, closed: readonly string[]) => {
    // A slight doubt is tried only alone.
    if (departures[0]?.doubt.slight) return [];
    const open = doubtsOf(from).filter(({ id, slight }) => !closed.includes(id) && !(slight && departures.length > 0));
    return open.flatMap((doubt, at) => {
      const now = [...closed, ...open.slice(0, at + 1).map(({ id }) => id)];
      return doubt.others.map((answer) => ({ departures: [...departures, { doubt, answer }], closed: now }));
    });
  };
  let matters = false;
  for (let steps = stepsFrom(day, [], []); steps.length > 0 && !matters; ) {
    const next: typeof steps = [];
    for (const { departures, closed } of steps) {
      if (left-- === 0) return matters;
      const other = await answered(
        day,
        departures.map(({ answer }) => answer),
      );
      if (!other) continue;
      if (await visit(other, departures)) matters = true;
      if (next.length <= left) next.push(...stepsFrom(other, departures, closed).slice(0, left + 1));
    }
    steps = next;
  }
  return true;
}
