import { groupBy } from '../../../domain/model/collections.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { type CellMeaning, cellScore } from '../../tables/wording/classify.ts';
import { sharedDoubt } from './account-doubts.ts';
import type { ColumnProfile } from './column-profile.ts';
import { holderAnswers, holderScore } from './holder-doubts.ts';
import { linkDoubt } from './link-doubts.ts';
import { partyAt } from './parties.ts';
import { columnDoubt, leavingOut, type ScannedFile, slightly } from './scanned-file.ts';

/** Only a hidden breach can make these doubts matter, so a small chance is enough to raise one. */
const LEAST_SCORE = -1.5;
const MAX_CELLS = 2000;

function cellsThatSay(meaning: CellMeaning, { heading, values, notes }: ColumnProfile): string[] {
  const cells = [...new Set([...values, ...notes.map(({ text }) => text)])].slice(0, MAX_CELLS);
  return cells.filter((cell) => !isPlaceholder(cell) && cellScore(meaning, heading, cell) > LEAST_SCORE);
}

/** A row that is no open position may offset one that is. */
function notOpenDoubts(file: ScannedFile, profile: ColumnProfile): Doubt[] {
  const { heading } = profile;
  const cells = file.body.header.at.has('record_type') ? [] : cellsThatSay('not-open', profile);
  if (cells.length === 0 || profile.values.every((value) => cells.includes(value))) return [];
  return [columnDoubt(file, heading, { id: `not open ${heading}`, others: [leavingOut(heading, cells)] })];
}

function omnibusDoubts(file: ScannedFile, profile: ColumnProfile): Doubt[] {
  const cells = new Set(cellsThatSay('omnibus', profile));
  if (cells.size === 0) return [];
  const accounts = [...profile.cellsOfParties(file.body.buffer.rows)].flatMap(([id, cell]) => {
    const { account = '', accountType, holder } = (cells.has(cell) && partyAt(file, id)) || {};
    return account && !accountType && !holder && !file.reader.participant.accountTypes.has(idKey(account))
      ? account
      : [];
  });
  return accounts.length > 0 ? [{ ...sharedDoubt([...new Set(accounts)]), id: `omnibus ${profile.heading}` }] : [];
}

/** Two accounts may have one remark that says whose they are. */
function remarkDoubts(file: ScannedFile, profile: ColumnProfile): Doubt[] {
  if (profile.mayNameHolders) return [];
  const repeated = [...groupBy(profile.notes, ({ text }) => text)]
    .filter(([, same]) => same.length > 1)
    .slice(0, MAX_CELLS);
  const links = repeated.flatMap(([text, same]) =>
    cellScore('holder', profile.heading, text) > 0
      ? [same.map(({ row }) => partyAt(file, file.body.buffer.rows.party[row]))]
      : [],
  );
  return linkDoubt(file, links, profile.heading);
}

function holderDoubts(file: ScannedFile, profile: ColumnProfile, rulebook: Rulebook): Doubt[] {
  const { heading, topic, variesInParty, values } = profile;
  if (
    topic === 'holder' ||
    variesInParty ||
    values.every((value) => /^[-\d,.]{0,6}$/.test(value)) ||
    holderScore(profile) < (topic === 'description' ? 2.5 : 0)
  )
    return [];
  const others = holderAnswers(file, profile, rulebook, true);
  return others.length > 0 ? [columnDoubt(file, heading, { id: `holders ${heading}`, others })] : [];
}

/** What the classifier finds in the columns that are not read, unless one of the `raised` doubts asks the same. */
export function wordingDoubts(file: ScannedFile, rulebook: Rulebook, raised: readonly Doubt[]): Doubt[] {
  return [...file.body.profiles.values()].flatMap((profile) => {
    const asked = raised.filter(({ id }) => id === `column ${profile.heading}`).flatMap(({ others }) => others);
    const asks = (word: string): boolean =>
      asked.some(({ lines }) => lines.some((line) => 'column' in line && line.column.includes(word)));
    return [
      ...(asks('record_type') ? [] : notOpenDoubts(file, profile)),
      ...(asks('omnibus_client') ? [] : omnibusDoubts(file, profile)),
      ...(asks('holder') || raised.some(({ id }) => id === `link ${profile.heading}`)
        ? []
        : [...holderDoubts(file, profile, rulebook), ...remarkDoubts(file, profile)]),
    ].map(slightly);
  });
}
