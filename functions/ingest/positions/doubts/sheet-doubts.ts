import type { Party } from '../../../domain/model/book.ts';
import type { Answer, Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { decodeCells } from '../../tables/formats/row.ts';
import { MAX_TITLES, type SheetHead, type TextRow } from '../../tables/layout/find-table.ts';
import { sheetName } from '../../tables/layout/join-sheets.ts';
import { parseAccountType } from '../../tables/values/parse-word.ts';
import type { PositionColumn } from '../columns/columns.ts';
import { isCoverLine } from '../sections/other-sheets.ts';
import { titleKindOf } from '../sections/section-title.ts';
import { labelledText } from '../sections/text-lines.ts';
import { labelsHolder, namesNoHolder, splitTitle, typeSuggested } from '../sections/title-words.ts';
import { typeLine } from './account-doubts.ts';
import { TOGETHER } from './column-profile.ts';
import { isOfTrades, topicOf } from './heading-topic.ts';
import { mayNameHolder } from './holder-doubts.ts';
import { linkDoubt } from './link-doubts.ts';
import { idOf, joining, onFile, partiesOf, sharing } from './parties.ts';
import { type PartyFinder, partyFinder } from './party-finder.ts';
import { columnAnswer, type ScannedFile, slightly } from './scanned-file.ts';

/** What a sheet says of a party, under which heading or label. */
interface Remark {
  readonly party: Party;
  readonly heading: string;
  readonly value: string;
}

type Other = SheetHead<PositionColumn>;
type Parties = ReadonlyMap<string, Party>;

const partyIn = (cells: readonly string[], parties: Parties): Party | undefined =>
  cells.map((cell) => parties.get(idKey(cell))).find(Boolean);

const pairsAccounts = (rows: readonly TextRow[], parties: Parties): boolean =>
  rows.some(({ cells }) => new Set(cells.map((cell) => parties.get(idKey(cell))).filter(Boolean)).size > 1);

/** The rows that name an account. Only the top of a long sheet has been seen, so one that lists holders is read again. */
async function rowsOfAccounts({ sheet, titles, header }: Other, parties: Parties): Promise<TextRow[]> {
  if (
    titles.length <= MAX_TITLES ||
    !(header?.at.has('account_type') || header?.headings.some(labelsHolder) || pairsAccounts(titles, parties))
  )
    return titles.filter(({ cells }) => partyIn(cells, parties));
  const rows: TextRow[] = [];
  await sheet.scan((row) => {
    const cells = decodeCells(row);
    if (partyIn(cells, parties)) rows.push({ line: row.line, cells });
  });
  return rows;
}

/** What a cover sheet says of all the accounts, as `Client: Acme` does. */
function coverRemarks(file: ScannedFile, { titles }: Other, parties: Parties): Remark[] {
  return titles.flatMap((row) => {
    const cells = row.cells.filter(Boolean);
    const { label, value } = splitTitle(labelledText(row));
    const isTelling = labelsHolder(label)
      ? !namesNoHolder(value) && !file.reader.meaningOf(value)
      : !/\d|^[A-Z]{1,2}$/.test(label) && typeSuggested(value);
    return isTelling && cells.length <= 2
      ? Array.from(parties.values(), (party) => ({ party, heading: label, value }))
      : [];
  });
}

/** A row that names an account speaks of that account. A sheet with no such row is a cover. */
function remarksIn(file: ScannedFile, other: Other, rows: readonly TextRow[], parties: Parties): Remark[] {
  if (!rows[0]) return coverRemarks(file, other, parties);
  const { header, sheet } = other;
  const headings = header && header.line < rows[0].line ? header.headings : [];
  return rows.flatMap(({ cells }) => {
    const party = partyIn(cells, parties) as Party;
    const own = cells.map((value, at) => ({ party, heading: headings[at] ?? '', value }));
    return [...own, { party, heading: 'Remark', value: sheetName(sheet) }];
  });
}

function typeAnswers(file: ScannedFile, remarks: readonly Remark[]): Answer[] {
  const lines = remarks.flatMap(({ party: { account, accountType }, heading, value }) => {
    const isOfType = value.length > 1 || /type|[類类]/i.test(heading);
    const type = typeSuggested(value) ?? (isOfType ? parseAccountType(value) : undefined);
    const isOpen = account && !accountType && !file.reader.participant.accountTypes.has(idKey(account));
    return isOpen && typeof type === 'string' && type !== 'individual_client'
      ? [[account, typeLine(account, type)] as const]
      : [];
  });
  return lines.length > 0 ? [{ meaning: phrase('doubt:sheet.types'), lines: [...new Map(lines).values()] }] : [];
}

function holderAnswers(file: ScannedFile, remarks: readonly Remark[]): Answer[] {
  const known = onFile(file.reader.participant);
  const answers = [...new Set(remarks.map(({ heading }) => heading))].flatMap((heading) => {
    const valued = remarks
      .filter((one) => one.heading === heading && one.party.account && !one.party.holder)
      .map(({ party, value }) => [party, value] as const);
    const isNamed = labelsHolder(heading);
    const varies = new Set(valued.map(([, value]) => value)).size > 1;
    const isOpen = isNamed || topicOf(heading) === 'code' || (topicOf(heading) === 'unknown' && (varies || !heading));
    const groups = sharing(
      known,
      valued.filter(
        ([, value]) =>
          isOpen && mayNameHolder(value, topicOf(heading) === 'holder') && (isNamed || !/^[-\d,.]+$/.test(value)),
      ),
    );
    return groups.length > 0 ? { meaning: phrase('doubt:sheet.holders'), lines: joining(known, groups) } : [];
  });
  return [...new Map(answers.map((answer) => [JSON.stringify(answer.lines), answer])).values()];
}

/** A row may name related accounts side by side, and a sheet of related accounts may only list them. */
function linksIn(other: Other, find: PartyFinder, rows: readonly TextRow[]): Party[][] {
  const { sheet, header, titles } = other;
  const [name, headings] = [sheetName(sheet), header?.headings ?? []];
  if (['other', 'mention'].includes(titleKindOf(name)) || headings.some((one) => isOfTrades(one, headings))) return [];
  const mayName = headings.map(
    (one) =>
      ['holder', 'code', 'unknown', 'description'].includes(topicOf(one)) &&
      !/refer+e|introduc|介[紹绍]|推[薦荐]/i.test(one),
  );
  const namedIn = ({ cells }: TextRow): Party[] =>
    cells.flatMap((cell, place) => ((mayName[place] ?? true) ? find.within(cell) : []));
  if (TOGETHER.test(name) && titles.every(({ cells }) => cells.filter(Boolean).length === 1))
    return [titles.flatMap(namedIn)];
  // The lines of a cover sheet have doubts of their own.
  return [
    ...titles.filter((row) => !isCoverLine(other, row)),
    ...rows.filter(({ line }) => line > (titles.at(-1)?.line ?? 0)),
  ].map(namedIn);
}

/** A worksheet that holds no positions may still say whose the accounts are. */
export async function sheetDoubts(file: ScannedFile, others: readonly Other[]): Promise<Doubt[]> {
  if (others.length === 0) return [];
  const parties = new Map(partiesOf(file).map((party) => [idKey(party.account) || idOf(party), party]));
  const find = partyFinder(file);
  const doubts: Doubt[] = [];
  for (const other of others) {
    const name = sheetName(other.sheet);
    if (file.reader.own.ofText(name)) continue;
    const rows = await rowsOfAccounts(other, parties);
    const remarks = remarksIn(file, other, rows, parties);
    const answers = [...typeAnswers(file, remarks), ...holderAnswers(file, remarks)];
    const question = phrase('doubt:sheet.question', { name });
    const taken = columnAnswer(name, 'not-positions', 'doubt:sheet.harmless');
    if (answers.length > 0) doubts.push({ id: `sheet ${name}`, question, taken, others: answers });
    else doubts.push(...linkDoubt(file, linksIn(other, find, rows), name, 'not-positions').map(slightly));
  }
  return doubts;
}
