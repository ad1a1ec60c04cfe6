import type { Party } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import { type Answer, columnLine, type Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { DITTO } from '../cells/no-name.ts';
import { RANK } from '../columns/columns.ts';
import { codeKey, withCodes } from '../columns/own-columns.ts';
import { COMPANY, looksLikeName } from '../sections/title-words.ts';
import { linked } from './linked.ts';
import {
  accountLines,
  holderColumn,
  idAndName,
  idOf,
  joining,
  looseKey,
  looseKeys,
  MASKED,
  nameKey,
  onFile,
  partiesOf,
  partyAt,
  rankOf,
  sharing,
} from './parties.ts';
import { columnAnswer, headingOf, type ScannedFile } from './scanned-file.ts';
import { titledHolders } from './titled-holders.ts';

const OWN_CARD = /^(?:(?:client|customer) )?hkid(?: no\.?)?$|^(?:香港)?身[份分][證证](?:[號号][碼码]?)?$/i;

/** A test of whether some people each have a Hong Kong identity card of their own. One person may have several passports. */
function namesakeTest(file: ScannedFile): (group: readonly Party[]) => boolean {
  const cells = [...file.body.profiles.values()].find(({ heading }) => OWN_CARD.test(heading))?.ofParty ?? [];
  const cardOf = new Map(
    Array.from(cells, ([id, cell]) => [partyAt(file, id), /^([A-Z]{1,2}\d{6}) ?\(?[\dA]\)?$/.exec(cell)?.[1]]),
  );
  return (group) => {
    const cards = new Set(group.map((party) => cardOf.get(party)));
    return (
      !cards.has(undefined) && cards.size === group.length && !group.some(({ holderName }) => COMPANY.test(holderName))
    );
  };
}

/** Two people may share a name, one person may have two accounts, and two names may share an account. */
function sharedNames(file: ScannedFile): Doubt[] {
  const [heading, holder] = [headingOf(file, 'holder_name'), headingOf(file, 'holder')];
  if (!heading || rankOf(file, heading) === RANK.own || (holder && rankOf(file, holder) > RANK.vague)) return [];
  const known = onFile(file.reader.participant);
  const parties = partiesOf(file).filter(
    (party) => party.holderName && !DITTO.test(party.holderName) && known.typeOf(party) !== 'omnibus_client',
  );
  const areNamesakes = namesakeTest(file);
  const groups = sharing(
    known,
    parties.map((party) => [party, party.holderName] as const),
  ).filter((group) => !areNamesakes(group));
  const split = [...groupBy(parties, idOf).values()].filter(
    (same) =>
      same.length > 1 && known.isClient(same[0]) && new Set(same.map(({ holderName }) => nameKey(holderName))).size > 1,
  );
  if (groups.length + split.length === 0) return [];
  const column = holderColumn(
    parties.map(({ holderName }) => holderName),
    split.length > 0 ? (name) => [nameKey(name)] : looseKeys,
  );
  const byName = [columnLine(heading, column), ...(holder ? [columnLine(holder, 'ignore')] : [])];
  // With names for ids, the holders that the reference files know by other ids would lose their controllers.
  const lines = known.isEmpty || holder || split.length > 0 ? byName : joining(known, groups);
  const names = someOf(
    [...groups.map((group) => group[0]), ...split.flat()].map((party) => excerpt(party?.holderName ?? '')),
    2,
  );
  return [
    {
      id: 'names',
      question: phrase('doubt:names.question', { heading: excerpt(heading), names }),
      taken: columnAnswer(heading, 'holder_name', 'doubt:names.byId'),
      others: [{ meaning: phrase('doubt:names.byName'), lines }],
      // Many clients have the same masked name.
      limitsOnly: split.length === 0 && groups.flat().every(({ holderName }) => MASKED.test(holderName)),
    },
  ];
}

/** One holder may be spelt in two ways, as "Acme Ltd" and "Acme Limited." are, or "C100" and "C100 - Acme". */
function spellings(file: ScannedFile): Doubt[] {
  const heading = headingOf(file, 'holder');
  if (!heading || file.body.buffer.unusualParties.every(({ holder }) => /^[A-Z\d]*$/.test(holder))) return [];
  const known = onFile(file.reader.participant);
  const codes = file.reader.own.ofHeading(heading)?.codes ?? new Map<string, string>();
  const ids = [...new Map(partiesOf(file).map(({ holder }) => [idKey(holder), holder])).values()];
  const groups = linked(ids, (cell) => {
    const { id, name } = idAndName(cell);
    return id && id !== cell ? [nameKey(id), ...looseKeys(name)] : looseKeys(cell);
  }).filter((same) => same.length > 1 && !same.every((id) => known.isHolder(id) || codes.has(codeKey(id))));
  if (groups.length === 0) return [];
  const answer = (key: string, spelt: (id: string, same: readonly string[]) => string): Answer =>
    columnAnswer(
      heading,
      withCodes('holder', [...codes, ...groups.flatMap((same) => same.map((id) => [id, spelt(id, same)] as const))]),
      key,
    );
  return [
    {
      id: 'spellings',
      question: phrase('doubt:spelling.question', { ids: someOf(groups.flat().map(excerpt), 4) }),
      taken: answer('doubt:spelling.apart', (id) => id),
      others: [answer('doubt:spelling.together', (id, same) => same.find(known.isHolder) ?? same[0] ?? id)],
    },
  ];
}

/** A client may be a manager, whose portfolios are funds that are each a holder. */
function fundsOfClient(file: ScannedFile): Doubt[] {
  const [account, holder] = [headingOf(file, 'account'), headingOf(file, 'holder')];
  if (!account || !holder || rankOf(file, holder) > RANK.vague) return [];
  const funds = partiesOf(file).filter(
    (party) => party.holder && /[^!-~]/.test(party.account) && looksLikeName(party.account),
  );
  const several = [...groupBy(funds, idOf).values()].filter((same) =>
    same.some((party) => party !== same[0] && looseKey(party.account) !== looseKey(same[0].account)),
  );
  if (several.length === 0) return [];
  const names = someOf(
    several.flat().map((party) => excerpt(party.account)),
    2,
  );
  return [
    {
      id: 'funds',
      question: phrase('doubt:names.question', { heading: excerpt(account), names }),
      taken: columnAnswer(holder, 'holder', 'doubt:names.byId'),
      others: [columnAnswer(holder, 'ignore', 'doubt:names.byName')],
      limitsOnly: true,
    },
  ];
}

/** A pivot table names each holder once, on the first row of its first account. */
function pivotHolders(file: ScannedFile): Doubt[] {
  const { header, buffer } = file.body;
  if ((header.at.get('holder') ?? Infinity) > (header.at.get('account') ?? -1)) return [];
  const known = onFile(file.reader.participant);
  const groups = new Map<string, Set<Party>>();
  let last: Set<Party> | undefined;
  for (const id of buffer.rows.party.subarray(0, buffer.rows.length)) {
    const party = partyAt(file, id);
    if (!party) continue;
    if (party.holder ? groups.has(party.holder) : !last) return [];
    if (party.holder) {
      last = new Set();
      groups.set(party.holder, last);
    } else if (known.typeOf(party) === 'individual_client' && !known.places(party)) last?.add(party);
  }
  const below = [...groups].flatMap(([holder, parties]) => [...parties].map(({ account }) => ({ holder, account })));
  const first = new Set(partiesOf(file).flatMap(({ holder, account }) => (holder ? account : [])));
  const open = below.filter(({ account }) => !first.has(account));
  if (open.length === 0) return [];
  const answer = (key: string, field: 'holder' | 'account'): Answer => ({
    meaning: phrase(key),
    lines: open.flatMap((one) => accountLines(one[field], [one.account])),
  });
  const ids = someOf(
    open.map(({ account }) => excerpt(account)),
    3,
  );
  return [
    {
      id: 'pivot',
      question: phrase('doubt:pivot.question', { ids }),
      taken: answer('doubt:pivot.own', 'account'),
      others: [answer('doubt:pivot.above', 'holder')],
    },
  ];
}

export const nameDoubts = (file: ScannedFile, rulebook: Rulebook): Doubt[] => [
  ...sharedNames(file),
  ...spellings(file),
  ...titledHolders(file, rulebook),
  ...fundsOfClient(file),
  ...pivotHolders(file),
];
