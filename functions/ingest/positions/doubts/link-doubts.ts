import { memoize } from 'es-toolkit';
import type { Party } from '../../../domain/model/book.ts';
import { type Answer, columnLine, type Doubt, type ReferenceLine } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { DITTO } from '../cells/no-name.ts';
import { RANK } from '../columns/columns.ts';
import { withCodes } from '../columns/own-columns.ts';
import { textOf } from '../sections/text-lines.ts';
import { tellingWords } from '../sections/title-words.ts';
import { type ColumnProfile, TOGETHER } from './column-profile.ts';
import { linked } from './linked.ts';
import { accountLines, idOf, onFile, partiesOf, partyAt, rankOf } from './parties.ts';
import { type PartyFinder, partyFinder } from './party-finder.ts';
import { columnAnswer, headingOf, type ScannedFile, slightly } from './scanned-file.ts';

/** Some parties that a cell or a line puts together. */
type Link = readonly (Party | undefined)[];

const ALL_TOGETHER =
  /\b(?:all|both|these|above|following) (?:\w+ )?accounts (?:\w+ ){1,4}(?:same|one) (?:\w+ )?(?:client|customer|owner|holder|person|control)|\b(?:all|both|these) accounts (?:are )?(?:owned by|under common control)|(?:以[上下]|上述|所有|全部).{0,3}[戶户].{0,2}[均皆都]由(?!本公司|客[戶户]).{2,12}(?:操作|控制|[擁拥持]有)|(?:以[上下]|上述|所有|全部).{0,3}[戶户].{0,5}同一(?:[實实][際际益])?(?:客[戶户]|人|持有人|控制|[擁拥]有)/i;
/** What a report's filter says besides the accounts that it was run for. */
const FILTER_WORDS =
  /\b(?:clients?|customers?|acct|nos?|id|code|from|to|thru|through|range|selected|selection|filter|included?)\b|客戶|[編帳]號|號碼|範圍|[由從至到]/g;

/** Below the last row, such a line speaks of all the rows. */
const NAMES_OWNER = /^(?:beneficial owner|investment manager|[實实]益[擁拥]有人) ?[:：] ?(?!self|same|n\/a)\S/i;
const MAX_PAIRED = 1000;
const AS_ABOVE =
  /^same (?:client|customer|(?:beneficial )?owner|u?bo|holder|person)(?: as (?:the )?(?:above|previous|row above))?\W*$|^(?:(?:aggregated?|combined?) with (?:the )?above|(?:[與与]上.{0,2}[為为屬属]?)?同[一上](?:客[戶户]|人|持有人|(?:[實实]益)?[擁拥]有人))\W*$/i;

/** Row holders win over `holders.csv`, so two of them are joined in `columns.csv`. */
function joiningAnswers(file: ScannedFile, groups: readonly (readonly Party[])[]): Answer[] {
  const known = onFile(file.reader.participant);
  const heading = headingOf(file, 'holder') ?? '';
  const lines: ReferenceLine[] = [];
  const codes = new Map<string, string>();
  for (const group of groups) {
    const first = group.find(known.places) ?? group.find(({ holder }) => holder) ?? (group[0] as Party);
    const holder = first.holder || known.holderOf(first.account) || first.account;
    const unnamed = group.filter((party) => !party.holder && !known.holderOf(party.account));
    if (unnamed.length > 0) lines.push(...accountLines(holder, [...new Set(unnamed.map(({ account }) => account))]));
    for (const party of group) if (party.holder && party.holder !== holder) codes.set(party.holder, holder);
  }
  const own = file.reader.own.ofHeading(heading)?.codes ?? [];
  const respelt = heading && codes.size > 0 ? [columnLine(heading, withCodes('holder', [...own, ...codes]))] : [];
  return [lines, respelt].flatMap((some) =>
    some.length > 0 ? { meaning: phrase('doubt:spelling.together'), lines: some } : [],
  );
}

/** `source` is the heading or the line that makes the links, and `column` is what sets it aside. */
export function linkDoubt(file: ScannedFile, links: readonly Link[], source: string, column = 'ignore'): Doubt[] {
  if (links.length === 0) return [];
  const known = onFile(file.reader.participant);
  const holderOf = (party: Party): string => idKey(party.holder || known.holderOf(party.account) || party.account);
  const clients = links
    .map((link) => link.filter((party): party is Party => party !== undefined && known.isClient(party)))
    .filter((link) => new Set(link.map(holderOf)).size > 1 && !link.every(known.places));
  const groups = linked(clients, (link) => link.map(idOf)).map((same) => [...new Set(same.flat())]);
  const others = joiningAnswers(file, groups);
  if (others.length === 0) return [];
  const ids = someOf([...new Set(groups.flat().map(({ account, holder }) => excerpt(account || holder)))], 4);
  const question = phrase('doubt:link.question', { ids, source: excerpt(source) });
  return [{ id: `link ${source}`, question, taken: columnAnswer(source, column, 'doubt:spelling.apart'), others }];
}

const isPhrase = (text: string): boolean => /[^\w./-]/.test(text);

/** Whether two of the first parties each have the other's id in a column, which then gives them no holder in common. */
function nameEachOther(file: ScannedFile, { ofParty }: ColumnProfile, find: PartyFinder): boolean {
  const first = new Map(
    Array.from(ofParty.keys())
      .slice(0, MAX_PAIRED)
      .map((id) => [partyAt(file, id), find.named(ofParty.get(id) ?? '')]),
  );
  return [...first].some(([own, other]) => other !== undefined && other !== own && first.get(other) === own);
}

/** A cell may name another account. In a column of codes, a few that match an account's number do so by chance. */
function columnLinks(file: ScannedFile, profile: ColumnProfile, find: PartyFinder): Link[] {
  if (!profile.mayLink) return [];
  const { party } = file.body.buffer.rows;
  const mayName = (text: string): boolean => profile.mayNameHolders || isPhrase(text);
  const numbered = profile.values.filter((value) => /\d/.test(value) && mayName(value));
  const isLinking = TOGETHER.test(profile.heading);
  const within = memoize((text: string) => find.within(text, isLinking));
  const naming = numbered.filter((value) => within(value)[0]);
  // A column that gives each account a holder has a doubt of its own.
  const isOfHolders =
    profile.topic === 'holder' &&
    !profile.variesInParty &&
    !naming.some(isPhrase) &&
    !nameEachOther(file, profile, find);
  const isOfAccounts = !isOfHolders && (profile.invitesLinks || 2 * naming.length > numbered.length);
  const links = profile.notes.flatMap(({ row, text }): Link[] => {
    const own = partyAt(file, party[row]);
    if (AS_ABOVE.test(text)) return [[partyAt(file, party[row - 1]), own]];
    if (DITTO.test(text)) return profile.mayNameHolders ? [[partyAt(file, party[row - 1]), own]] : [];
    const named = isOfAccounts || (!isOfHolders && /[^!-~]/.test(text)) ? within(text) : [];
    const owner = find.ownerIn(text, own);
    return named.length > 0 || owner ? [[...named, owner, own]] : [];
  });
  if (isOfAccounts)
    for (const [id, text] of profile.cellsOfParties(file.body.buffer.rows)) {
      const [named, own] = [mayName(text) ? within(text) : [], partyAt(file, id)];
      if (named.some((one) => one !== own)) links.push([...named, own]);
    }
  return links;
}

/** A ditto mark for a name gives the row the holder of the row above. */
function dittoDoubts(file: ScannedFile): Doubt[] {
  const heading = headingOf(file, 'holder_name');
  if (!heading || rankOf(file, heading) === RANK.own) return [];
  const dittos = new Set<Party | undefined>(partiesOf(file).filter(({ holderName }) => DITTO.test(holderName)));
  if (dittos.size === 0) return [];
  const { party, length } = file.body.buffer.rows;
  const links: Link[] = [];
  for (let row = 1; row < length; row++)
    if (party[row] !== party[row - 1] && dittos.has(partyAt(file, party[row])))
      links.push([partyAt(file, party[row - 1]), partyAt(file, party[row])]);
  return linkDoubt(file, links, heading, 'holder_name');
}

/** A note may name several accounts, or speak of all of them, or name one and mean the rows beside it too. */
function lineLinks(file: ScannedFile, note: TextRow, find: PartyFinder): Link[] {
  const text = textOf(note).slice(0, 1000);
  const { line, party, length } = file.body.buffer.rows;
  if (ALL_TOGETHER.test(text) || (note.line > (line[length - 1] ?? 0) && NAMES_OWNER.test(text)))
    return [partiesOf(file)];
  const saysTogether = TOGETHER.test(text);
  if (!saysTogether && (!/\d\D+\d/.test(text) || !tellingWords(text).replace(FILTER_WORDS, '').trim())) return [];
  const named = find.within(text);
  if (new Set(named).size > 1) return [named];
  // A line of another sheet has no rows beside it.
  if (!saysTogether || named.length === 0 || note.line === 0) return [];
  const next = line.subarray(0, length).findIndex((at) => at > note.line);
  const beside = (next < 0 ? [length - 1] : [next - 1, next]).map((row) => partyAt(file, party[row]));
  return [[...named, beside.findLast((one) => one && one !== named[0])]];
}

/** A cell's comment speaks of its own row. */
function commentLinks(file: ScannedFile, comment: TextRow, find: PartyFinder): Link[] {
  const text = textOf(comment).slice(0, 1000);
  const { line, party, length } = file.body.buffer.rows;
  const row = line.subarray(0, length).indexOf(comment.line);
  if (row < 0) return lineLinks(file, comment, find);
  const own = partyAt(file, party[row]);
  const above = AS_ABOVE.test(text.replace(/^[^:]{1,30}: /, '')) ? partyAt(file, party[row - 1]) : undefined;
  return [[above, ...(TOGETHER.test(text) ? find.within(text) : []), find.ownerIn(text, own), own]];
}

/** A workbook may have many comments, so they are one doubt. */
function commentDoubts(file: ScannedFile, comments: readonly TextRow[], find: PartyFinder): Doubt[] {
  const linking = comments
    .map((comment) => ({ text: excerpt(textOf(comment)), links: commentLinks(file, comment, find) }))
    .filter(
      ({ text, links }) =>
        !file.reader.own.ofText(text) && links.some((link) => new Set(link.filter(Boolean)).size > 1),
    );
  const lines = [...new Set(linking.map(({ text }) => text))].map((text) => columnLine(text, 'ignore'));
  return linkDoubt(
    file,
    linking.flatMap(({ links }) => links),
    linking[0]?.text ?? '',
  ).map((doubt) => slightly({ ...doubt, taken: { ...doubt.taken, lines } }));
}

/** Whatever is not read, and names one account of the file beside another, may say that the two have one holder. */
export function linkDoubts(file: ScannedFile, titles: readonly TextRow[], comments: readonly TextRow[]): Doubt[] {
  const find = partyFinder(file);
  const notes = [...titles, ...file.body.notes].filter((note) => !file.reader.own.ofText(textOf(note)));
  return [
    ...[...file.body.profiles.values()].flatMap((profile) =>
      linkDoubt(file, columnLinks(file, profile, find), profile.heading),
    ),
    ...dittoDoubts(file),
    ...notes.flatMap((note) => linkDoubt(file, lineLinks(file, note, find), excerpt(textOf(note)))),
    ...commentDoubts(file, comments, find),
  ];
}
