import { sumBy } from 'es-toolkit';
import { inWords } from '../../../../templates/words.ts';
import { CAPITAL_LIMITS } from '../../../domain/model/capital.ts';
import { type Phrase, phrase } from '../../../domain/model/phrase.ts';
import type { Problem } from '../../../domain/model/problem.ts';
import type { Result } from '../../../domain/model/result.ts';
import { agreedFindings, type Differences, differences, isNone } from './differences.ts';
import { doubtProblem, figuresIn, type TriedAnswer } from './doubt-problem.ts';
import { answered, type Departures, doubtsOf, type ReadDay, visitReadings } from './other-readings.ts';

/** Above this, it costs too much to list every check just to show the figure of one that is within its limit. */
const MAX_ROWS_FOR_FIGURES = 20_000;
const MAX_DOUBTS_SHOWN = 5;

/** The result of one reading. Undefined if that reading cannot be checked, as on a date outside the calendar. */
type Check<Day> = (day: Day, all: boolean) => Promise<Result | undefined>;

const isSmall = ({ books }: ReadDay): boolean =>
  sumBy(books, ({ book }) => book.rows.line.length) <= MAX_ROWS_FOR_FIGURES;

const withRejected = ({ rows }: Result, figures: Phrase): Phrase =>
  rows.rejected > 0 ? phrase('doubt:figures.rejected', { figures, rows: rows.rejected }) : figures;

/** Each answer to the last of some doubts is tried, so that the message advises no line that fails. */
async function problemOf<Day extends ReadDay>(
  day: Day,
  check: Check<Day>,
  departures: Departures,
  differing: Differences,
) {
  const [also, { doubt }] = [departures.slice(0, -1), departures.at(-1) as Departures[number]];
  const tried: TriedAnswer[] = [];
  for (const answer of [doubt.taken, ...doubt.others]) {
    const other = await answered(day, [...also.map((one) => one.answer), answer]);
    const result = other && (await check(other, isSmall(day)));
    if (result) tried.push({ answer, figures: withRejected(result, figuresIn(result, differing)) });
  }
  return doubtProblem(day.participant, doubt, tried, also);
}

/** The most contracts that any holder could have, however the rows are shared out. */
const contractsIn = ({ books }: ReadDay): number =>
  sumBy(books, ({ book: { rows } }) => rows.long.reduce((sum, long, row) => sum + long + (rows.short[row] ?? 0), 0));

/**
 * RULES section 4, "Two readings": a finding stands only if every fair reading gives it, and a doubt that changes no
 * finding costs the user nothing. `lowestLevel` is the lowest reporting level of the day's contracts.
 */
export async function checkReadings<Day extends ReadDay>(
  day: Day,
  taken: Result,
  { check, lowestLevel }: { check: Check<Day>; lowestLevel: number },
): Promise<Result> {
  const problems = new Map<string, Problem>();
  let result = taken;
  let contracts = contractsIn(day);
  const triedAll = await visitReadings(day, async (other, departures) => {
    const second = await check(other, false);
    contracts = Math.max(contracts, contractsIn(other));
    const doubts = departures.map(({ doubt }) => doubt);
    const differing = second && differences(taken, second, doubts);
    if (!second || !differing || isNone(differing)) return false;
    const [first = taken, full = second] = isSmall(day) ? [await check(day, true), await check(other, true)] : [];
    result = agreedFindings(result, full, differences(result, second, doubts), first.limits);
    const id = departures.at(-1)?.doubt.id ?? '';
    const isShown = problems.has(id) || problems.size === (departures.length === 1 ? MAX_DOUBTS_SHOWN : 1);
    if (!isShown) problems.set(id, await problemOf(day, check, departures, differing));
    return true;
  });
  if (!triedAll && contracts >= lowestLevel) {
    for (const doubt of doubtsOf(day).slice(0, MAX_DOUBTS_SHOWN)) {
      const answers = [doubt.taken, ...doubt.others];
      const tried: TriedAnswer[] = [];
      for (const answer of answers)
        if (await answered(day, [answer])) tried.push({ answer, figures: phrase('doubt:figures.untried') });
      problems.set(doubt.id, doubtProblem(day.participant, doubt, tried, []));
    }
  }
  if (problems.size === 0) return taken;
  const statuses = [...result.limits, ...CAPITAL_LIMITS.flatMap((rule) => result.capital?.[rule] ?? [])];
  return {
    ...result,
    outcome: statuses.some(({ status }) => status === 'breach') ? 'breach' : 'incomplete',
    complete: false,
    problems: [...[...problems.values()].map(inWords), ...result.problems],
  };
}
