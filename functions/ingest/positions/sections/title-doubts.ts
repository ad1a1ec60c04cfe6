import type { AccountType } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import { type Answer, columnLine, type Doubt } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { idOf } from '../doubts/parties.ts';
import { columnAnswer, isUnsigned, type ScannedFile } from '../doubts/scanned-file.ts';
import { accountIn } from './section-title.ts';
import type { TitledRows } from './title-facts.ts';
import { labelsHolder, splitTitle, suggestsShort, tellingWords, typeSuggested } from './title-words.ts';

/** More titles than this, with no word for a side in any, are a list of names. */
const MAX_SIDE_TITLES = 3;

const namesSomeone = (title: string): boolean =>
  accountIn(title) !== undefined || labelsHolder(splitTitle(title).label);
const isUnexplained = (title: string): boolean => tellingWords(title) !== '' && !namesSomeone(title);

const mayBeAClient = (title: string): boolean => isUnexplained(title) || labelsHolder(splitTitle(title).label);

/** The runs that have an account which an earlier run has too, as its long and its short positions would. */
function runsThatReturn({ body: { buffer, sections } }: ScannedFile): Set<TitledRows | undefined> {
  const { runs } = sections.facts;
  const ids = buffer.parties.values.map((party) => (party instanceof ParseError ? '' : idOf(party)));
  const firsts = new Map<string | undefined, number>();
  const found = new Set<TitledRows | undefined>();
  let at = -1;
  buffer.rows.line.subarray(0, buffer.rows.length).forEach((line, row) => {
    while ((runs[at + 1]?.line ?? Infinity) <= line) at++;
    const id = ids[buffer.rows.party[row] ?? 0];
    if (!firsts.has(id)) firsts.set(id, at);
    else if (firsts.get(id) !== at) found.add(runs[at]);
  });
  return found;
}

/** Where no quantity has a sign, a title may be all that makes its rows short, or that ends the short ones. */
function sideDoubts(file: ScannedFile): Doubt[] {
  const { header, sections } = file.body;
  const { runs } = sections.facts;
  if (runs.length === 0 || header.at.has('side') || !isUnsigned(file)) return [];
  const returning = runsThatReturn(file);
  let hasSubtitles = false;
  const found = runs.flatMap((run) => {
    const titles = run.titles.filter((title) => !file.reader.own.ofText(title));
    if (run.statesSide) hasSubtitles = titles.length > 0 && run !== runs[0];
    const hinted = run.side === 'short' ? undefined : titles.findLast(suggestsShort);
    const isCarriedOn = run.side === 'short' && !hasSubtitles;
    const title = hinted ?? (isCarriedOn ? titles.at(-1) : returning.has(run) && titles.findLast(isUnexplained));
    return title && !run.statesSide ? { run, name: excerpt(title), isLikely: Boolean(hinted) || isCarriedOn } : [];
  });
  const distinct = [...groupBy(found, ({ name }) => name).values()].map(([first]) => first);
  return distinct
    .filter(({ isLikely }) => isLikely || distinct.length <= MAX_SIDE_TITLES)
    .map(({ run: { line, side = 'long' }, name, isLikely }) => {
      const answer = (one: string): Answer => columnAnswer(name, `side: ${one}`, `doubt:title.${one}`);
      return {
        id: `side of ${name}`,
        question: phrase('doubt:title.side', { name }),
        line,
        taken: answer(side),
        others: [answer(side === 'long' ? 'short' : 'long')],
        limitsOnly: !isLikely,
      };
    });
}

/** `L` and `S` may be the sides. An `S` above every row, or among other letters, is only a name. */
function initialDoubts(file: ScannedFile): Doubt[] {
  const { header, sections, buffer } = file.body;
  const letters = sections.facts.runs.flatMap(({ titles, line }) =>
    titles.flatMap((title) =>
      /^[^\p{L}\d]*[a-z][^\p{L}\d]*$/iu.test(title) && !file.reader.own.ofText(title) ? { title, line } : [],
    ),
  );
  const short = letters.findLast(({ title }) => /s/i.test(title));
  const long = letters.find(({ title }) => /[lb]/i.test(title));
  if (!short || letters.some(({ title }) => !/[lbs]/i.test(title)) || header.at.has('side') || !isUnsigned(file))
    return [];
  if (short.line === buffer.rows.line[0] && (!long || long.line === short.line)) return [];
  const answer = (side: string): Answer => ({
    meaning: phrase(`doubt:title.${side}`),
    lines: [columnLine(short.title, `side: ${side}`), ...(long ? [columnLine(long.title, 'side: long')] : [])],
  });
  const question = phrase('doubt:title.side', { name: short.title });
  return [{ id: 'initials', question, line: short.line, taken: answer('long'), others: [answer('short')] }];
}

/** A title may give the type of its accounts in words of its own, or stand below "House" and be a desk or a client. */
function typeDoubts({ body: { header, sections }, reader }: ScannedFile): Doubt[] {
  if (header.at.has('account_type')) return [];
  const found = sections.facts.runs.flatMap(({ line, titles: all, accountType, typeAbove }) => {
    const titles = all.filter((title) => !reader.own.ofText(title));
    const hinted = titles.findLast(typeSuggested);
    const title = hinted ?? (typeAbove && typeAbove !== 'omnibus_client' && titles.findLast(mayBeAClient));
    const taken = accountType ?? 'individual_client';
    const other = hinted ? typeSuggested(hinted) : accountType ? 'individual_client' : typeAbove;
    return title && other && other !== taken ? { line, name: excerpt(title), taken, other } : [];
  });
  return [...groupBy(found, ({ taken, other }) => `${taken} ${other}`)].map(([id, same]) => {
    const names = [...new Set(same.map(({ name }) => name))];
    const answer = (type: AccountType): Answer => ({
      meaning: phrase(`doubt:title.${type}`),
      lines: names.map((name) => columnLine(name, `account_type: ${type}`)),
    });
    const [{ line, taken, other }] = same;
    const question = phrase('doubt:title.type', { names: someOf(names, 3) });
    return { id: `titled type ${id}`, question, line, taken: answer(taken), others: [answer(other)] };
  });
}

export const titleDoubts = (file: ScannedFile): Doubt[] => [
  ...sideDoubts(file),
  ...initialDoubts(file),
  ...typeDoubts(file),
];
