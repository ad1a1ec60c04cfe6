import type { Party } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import { type Answer, columnLine, type Doubt, type ReferenceLine } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { productOf } from '../../tables/values/parse-product.ts';
import { cellScore } from '../../tables/wording/classify.ts';
import { isFiller, saysSelf } from '../cells/no-name.ts';
import { RANK } from '../columns/columns.ts';
import { codeKey, withCodes } from '../columns/own-columns.ts';
import { looksLikeName } from '../sections/title-words.ts';
import { namesColumn } from './account-doubts.ts';
import { CONTACT, type ColumnProfile } from './column-profile.ts';
import { namesControllers } from './heading-topic.ts';
import { holdsNames, holdsShortNames, namesPool, namesSeveral } from './name-columns.ts';
import { holderColumn, idOf, MASKED, onFile, partiesOf, partyAt, rankOf, sharing } from './parties.ts';
import { columnAnswer, headingOf, type ScannedFile } from './scanned-file.ts';

/** A value that more holders than this share, on average, is a category such as a branch. */
const MAX_ACCOUNTS_A_HOLDER = 10;
const MAX_CODES = 8;
/** Below this score, a column of words is known to name no holder. */
const NO_HOLDER = -2;

const ANY_GROUP = /^(?:(?:account|client|customer) )?group$|^(?:客[戶户])?[組组][別别]?$/i;
const KIND_OF_CLIENT =
  /^(?:online|internet|phone|others?|normal|vip|hnw|inst|corp|staff|margin|cash|普通|一般|[專专][業业](?:投[資资]者)?|[網网]上|其他)$/i;
const NOT_AN_ID =
  /^(?:[yn]|yes|no|true|false|-?\d*\.\d+|\d{4}-\d\d-\d\d.*|20\d\d-(?:0[1-9]|1[0-2])|\d\d?:\d\d.*|\d\d?\/\d\d?\/20\d\d|\d\d?-(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d+|20\d\d年.*)$|futures?\b|options?\b|\bindex\b|期[貨货權权指]/i;
/** An id has a digit in it, and a name has two words or is in Chinese. "Active" and "HK" are neither. */
const ID_OR_NAME = /\d|\S \S|^\p{sc=Han}{3,}$/u;
const CATEGORY =
  /^(?:default|standard|general|retail|institution(?:al)?|corporate|individual|professional|零售|[機机][構构]|[個个]人)$/i;
const OF_THE_EXCHANGE = /^(?:hkcc|seoch|hkscc|hkex|hkfe|sehk|ccp|clearing house|exchange|港交所|[結结]算所)$/i;
const OF_THE_SYSTEM =
  /batch|^block(?: ?(?:id|no\.?))?$|status|^g\/?l\b|\baction|follow.?up|gateway|server|terminal|批次|[狀状][態态]|席位/i;
const MAY_BE_FILLER =
  /^(?:0+|9{3,}|x{2,}|z{3,}|na|others?|clients?|customers?|default|dummy|misc\w*|general|retail(?: clients?)?|散[戶户]|pool\w*|individual|corporate|yes|no|pending|verified|confirmed|declared|on file|(?:see|refer to|per) (?:kyc|file|form|remarks?|notes?|attach\w+)|not (?:required|stated|declared|recorded)|其他|客[戶户]|[個个]人|[是否]|待[定補补查]|待[確确][認认]|已核[實实])$/i;

/** Many brokers have Futures in their names. */
const isNoId = (value: string): boolean =>
  NOT_AN_ID.test(value) && !/(?:futures|options)\b.{0,15} (?:ltd|limited)\b|期[貨货].{0,8}公司/i.test(value);

/** Under a heading that `namesHolders`, one word may be a name. */
export const mayNameHolder = (value: string, namesHolders = false): boolean =>
  (ID_OR_NAME.test(value) ||
    (namesHolders &&
      /^[a-z]{4,}$/i.test(value) &&
      !KIND_OF_CLIENT.test(value) &&
      !MAY_BE_FILLER.test(value) &&
      !saysSelf(value))) &&
  !isNoId(value) &&
  !CATEGORY.test(value);

/** A controller's holders are each tested alone too, so their positions must not be made one holder's. */
function controllerAnswers(file: ScannedFile, valued: readonly (readonly [Party, string])[]): Answer[] {
  const known = onFile(file.reader.participant);
  const lines = valued.flatMap(([party, value]) => {
    const holder = party.holder || known.holderOf(party.account) || party.account;
    const line = { file: 'holders.csv', holder, controllers: [value.replace(/\s*[,;，；、|]\s*/g, ' ')] } as const;
    return known.isClient(party) && !known.isHolder(holder) && idKey(holder) !== idKey(value)
      ? [[idKey(holder), line] as const]
      : [];
  });
  return lines.length > 0 ? [{ meaning: phrase('doubt:column.controller'), lines: [...new Map(lines).values()] }] : [];
}

/** The classifier's best score for a column's first cells. */
export const holderScore = ({ heading, values }: ColumnProfile): number =>
  Math.max(...values.flatMap((cell) => (isFiller(cell) ? [] : cellScore('holder', heading, cell))));

/** The classifier may set aside a column of words whose heading says little, but never one of ids or names. */
function isCategory(profile: ColumnProfile): boolean {
  const { heading, topic, values } = profile;
  const cells = values.filter((value) => !isFiller(value));
  if (ANY_GROUP.test(heading))
    return cells
      .map((cell) => cell.replace(/[組组]$|客[戶户]$/, ''))
      .every((cell) => KIND_OF_CLIENT.test(cell) || CATEGORY.test(cell));
  const mayBeName = (cell: string): boolean =>
    /^\S*\d\S*$|^[A-Z]\S*(?: (?:[A-Z]\S*|of|and|the|&))*$/.test(cell) || looksLikeName(cell);
  return !['holder', 'code'].includes(topic) && !cells.some(mayBeName) && holderScore(profile) < NO_HOLDER;
}

/** A column that is not read may join accounts into one holder, split an account into several, or name one on file. */
export function holderAnswers(
  file: ScannedFile,
  profile: ColumnProfile,
  rulebook: Rulebook,
  isSuggested = profile.topic === 'holder',
): Answer[] {
  const { heading, topic, ofParty, variesInParty } = profile;
  const holder = headingOf(file, 'holder');
  if ((!isSuggested && OF_THE_SYSTEM.test(heading)) || profile.values.some(isNoId)) return [];
  if (
    ofParty.size === 0 ||
    (topic !== 'holder' && CONTACT.test(heading)) ||
    (!isSuggested && holder && rankOf(file, holder) > RANK.vague)
  )
    return [];
  const namesProduct = (value: string): boolean => rulebook.products.has(productOf(value, rulebook) ?? '');
  if (isCategory(profile) || (/group/i.test(heading) && profile.values.every(namesProduct))) return [];
  if (!isSuggested && variesInParty && !namesSeveral(file, profile, rulebook)) return [];
  if (topic === 'description' && !isSuggested && !holdsNames(file, profile, rulebook)) return [];
  const valued = [...ofParty].flatMap(([id, value]) => {
    const party = partyAt(file, id);
    const isNobody = isFiller(value) || saysSelf(value) || CATEGORY.test(value) || OF_THE_EXCHANGE.test(value);
    return !party || isNobody ? [] : [[party, value] as const];
  });
  const known = onFile(file.reader.participant);
  const namesOneOnFile = valued.some(([party, value]) => known.isHolder(value) && !known.places(party));
  const distinct = new Set(valued.map(([, value]) => idKey(value))).size;
  const looksLikeIds =
    (distinct > 1 ||
      valued.length < ofParty.size ||
      (profile === namesColumn(file) && holdsNames(file, profile, rulebook))) &&
    valued.length <= MAX_ACCOUNTS_A_HOLDER * distinct &&
    (valued.every(([, value]) => ID_OR_NAME.test(value) || looksLikeName(value)) ||
      holdsShortNames(file, profile, rulebook));
  // A suffix such as 01 is numbered again for each client.
  if (/sub|子/i.test(heading) && valued.every(([, value]) => /^(?:\d{1,3}|[a-z])$/i.test(value))) return [];
  // A parent account's own row may leave the column empty.
  const namesAnother = new Set(isSuggested ? partiesOf(file).map(idOf) : []);
  const hasParent =
    isSuggested &&
    valued.some(
      ([party, value]) => idKey(value) !== idOf(party) && namesAnother.has(idKey(value)) && !known.places(party),
    );
  // One legal entity on nearly every row is the firm that books them.
  if (
    /entity/i.test(heading) &&
    distinct === 1 &&
    !/\bfund\b|基金/i.test(valued[0]?.[1] ?? '') &&
    valued.length > 0.8 * ofParty.size &&
    !variesInParty
  )
    return [];
  const regroups = hasParent || variesInParty || ((isSuggested || looksLikeIds) && sharing(known, valued).length > 0);
  if (!namesOneOnFile && !regroups) return [];
  const inTheWay = holder && rankOf(file, holder) === RANK.own ? [columnLine(holder, 'ignore')] : [];
  const controls = variesInParty ? undefined : namesControllers(heading);
  const controlled = controls ? controllerAnswers(file, valued) : [];
  if (controls === 'surely' && controlled.length > 0) return controlled;
  return [
    ...controlled,
    {
      meaning: phrase('doubt:column.holder'),
      lines: [columnLine(heading, holderColumn(valued.map(([, value]) => value))), ...inTheWay],
    },
  ];
}

/** A filler names nobody. Nor does the name of an omnibus account's own client. */
function fillerHolders(file: ScannedFile): Doubt[] {
  const heading = headingOf(file, 'holder');
  if (!heading || !file.body.header.at.has('account')) return [];
  const known = onFile(file.reader.participant);
  const codes = file.reader.own.ofHeading(heading)?.codes ?? new Map<string, string>();
  const parties = file.reader.participant.accountTypes.size > 0 ? partiesOf(file) : file.body.buffer.unusualParties;
  const named = parties.filter(({ holder }) => holder !== '' && !(codes.size > 0 && codes.has(codeKey(holder))));
  const omnibus = groupBy(
    named.filter((party) => known.typeOf(party) === 'omnibus_client'),
    ({ account }) => idKey(account),
  );
  const alone = [...omnibus.values()].filter(
    (group) =>
      new Set(group.map(idOf)).size === 1 &&
      (rankOf(file, heading) !== RANK.exact || idKey(group[0].account) === idOf(group[0])),
  );
  const fillers = named.filter(
    ({ holder }) =>
      (MAY_BE_FILLER.test(holder) || namesPool(heading, holder) || saysSelf(holder) || MASKED.test(holder)) &&
      !known.isHolder(holder),
  );
  const ids = [...new Set([...fillers, ...alone.flat()].map(({ holder }) => holder))];
  if (ids.length === 0) return [];
  const coded = (word: (id: string) => string): string =>
    withCodes('holder', [...codes, ...ids.map((id) => [id, word(id)] as const)]);
  const isMost = ids.length > MAX_CODES && 2 * fillers.length > file.body.buffer.parties.values.length;
  return [
    {
      id: 'fillers',
      question: phrase('doubt:filler.question', { heading: excerpt(heading), ids: someOf(ids.map(excerpt), 3) }),
      taken: columnAnswer(heading, coded(String), 'doubt:filler.person'),
      others: [columnAnswer(heading, isMost ? 'ignore' : coded(() => 'none'), 'doubt:filler.nobody')],
    },
  ];
}

/** The row's holder wins over `holders.csv`. So a client number that is really an account would lose its controllers. */
function clientNumbers(file: ScannedFile): Doubt[] {
  const heading = headingOf(file, 'holder');
  if (!heading || rankOf(file, heading) > RANK.vague || file.reader.participant.holders.length === 0) return [];
  const known = onFile(file.reader.participant);
  const clients = partiesOf(file).filter((party) => party.holder !== '' && known.typeOf(party) !== 'omnibus_client');
  const isAnothers = (account: string, holder: string): boolean =>
    idKey(known.holderOf(account) ?? holder) !== idKey(holder);
  const others = [
    ...(clients.some(({ holder }) => isAnothers(holder, holder))
      ? [columnAnswer(heading, 'account', 'doubt:id.account')]
      : []),
    ...(clients.some(({ account, holder }) => isAnothers(account, holder) && !known.isHolder(holder))
      ? [columnAnswer(heading, 'ignore', 'doubt:id.neither')]
      : []),
  ];
  const question = phrase('doubt:id.question', { heading: excerpt(heading) });
  return others.length > 0
    ? [{ id: 'ids', question, taken: columnAnswer(heading, 'holder', 'doubt:id.holder'), others }]
    : [];
}

export const holderDoubts = (file: ScannedFile): Doubt[] => [...fillerHolders(file), ...clientNumbers(file)];

/**
 * A heading such as "Client No." on the file's only id. It is the account if the reference files list it as one, or if
 * it is an omnibus account's, since that names nobody behind it. The doubt is for what then still speaks for a holder.
 */
export function loneIdAsAccount(file: ScannedFile): { lines: ReferenceLine[]; doubts: Doubt[] } {
  const heading = headingOf(file, 'holder');
  const none = { lines: [], doubts: [] };
  if (!heading || file.body.header.at.has('account')) return none;
  const { column, rank } = file.reader.meaningOf(heading) ?? {};
  const known = onFile(file.reader.participant);
  const parties = partiesOf(file);
  const listed = parties.filter(({ holder }) => idKey(known.holderOf(holder) ?? holder) !== idKey(holder));
  const typed = parties.some(({ holder }) => file.reader.participant.accountTypes.has(idKey(holder)));
  const pooled = parties.some((party) => ['omnibus_client', 'market_maker'].includes(known.typeOf(party)));
  const isExact = column === 'holder' && rank === RANK.exact;
  if (rank === RANK.own || !(listed.length > 0 || (!isExact && (typed || pooled)))) return none;
  const [account, holder] = [
    columnAnswer(heading, 'account', 'doubt:id.account'),
    columnAnswer(heading, 'holder', 'doubt:id.holder'),
  ];
  const doubt = { id: 'ids', question: phrase('doubt:id.question', { heading: excerpt(heading) }) };
  if (isExact) return { lines: [], doubts: [{ ...doubt, taken: holder, others: [account] }] };
  const isOpen = (pooled && !typed) || listed.some((party) => known.isHolder(party.holder));
  return { lines: [...account.lines], doubts: isOpen ? [{ ...doubt, taken: account, others: [holder] }] : [] };
}
