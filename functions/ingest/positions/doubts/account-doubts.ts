import type { AccountType, Party } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import type { Answer, Doubt, ReferenceLine } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Participant } from '../../../domain/model/participant.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { withCodes } from '../columns/own-columns.ts';
import { COMPANY } from '../sections/title-words.ts';
import type { ColumnProfile } from './column-profile.ts';
import { MARGIN_BASIS } from './heading-topic.ts';
import { namesPool } from './name-columns.ts';
import { accountLines, MASKED, onFile, partiesOf, partyAt } from './parties.ts';
import { columnAnswer, headingOf, type ScannedFile } from './scanned-file.ts';

const MAY_BE_SHARED =
  /^(?:clients?|customers?|客[戶户]|unknown|various|undisclosed|multiple|others?|tb[acd]|不[詳详]|其他)$/i;
const SAYS_OMNIBUS =
  /(?<![a-z])(?:omni(?:bus)?|nominees?|(?:pooled|sundry) clients|clients \(aggregated\))(?![a-z])|客[戶户][總总][戶户]|代[理名]人|\b(?:client|cust(?:omer)?)s?'? (?:a\/c|acc(?:oun)?t|seg(?:regated)?)\W*$|(?:[(-]|a\/c) ?(?:clients|seg(?:regated)?)\)?$|(?:ltd|limited)\W+a\/c client$|(?:期[貨货]|[證证]券|公司)[(（]客[戶户][)）]$|\bseg(?:regated)? (?:a\/c|account)$|[(（-] ?代客|[(（][綜综]合[)）]|客[戶户](?:[戶户]口|[帳账賬][戶户]?)\W*$|[綜综]合(?:客[戶户]|[帳账賬戶户])/i;
const REMARKS_SHARED =
  /(?<!\b(?:not|non)[- ](?:an? )?)\b(?:omnibus|nominees?|pooled)\b|\b(?:several|multiple|various|underlying) (?:clients|customers|owners)|(?<!非)(?:代名人|[綜综]合[帳账賬戶户])|多[名個个位]客[戶户]/i;

const SAYS_HOUSE =
  /^(?:house|prop(?:rietary)?|firm|sink|err(?:or)?|suspense|facilitation|(?:hedg(?:e|ing)|principal|company)(?= a\/c| account| trading$|\W*\d*$)|own (?:a\/c|account)|(?:dealing|trading) error|本公司|index arb\w*|delta (?:one|1))(?![a-z])|(?:[-(] ?(?:house|error|prop(?:rietary)?)\)?|(?<!clearing )\b(?:house|error|suspense) (?:a\/c|acc(?:oun)?t))$|\b(?:desk|(?:hedg\w+|trading) book)$|自[營营]|^[對对][沖冲][盤盘戶户]|公司[戶户帳账賬]|[錯错][盤盘誤误單单]/i;

const SAYS_MARKET_MAKER = /^(?:market[ _-]?mak(?:er|ing)|mm(?:\W*\d\d?)?$)|[莊庄]家/i;

export const typeLine = (account: string, account_type: AccountType): ReferenceLine => ({
  file: 'accounts.csv',
  account,
  account_type,
});

const typed = (accounts: readonly string[], type: AccountType, key: string): Answer => ({
  meaning: phrase(key),
  lines: accounts.map((account) => typeLine(account, type)),
});

/** Whether the accounts are those of a clearing house's report, where P1 is the firm's own and A1 or C1 pools its clients. */
const hasClearingCodes = (parties: readonly Party[]): boolean =>
  parties.every(({ account }) => /^(?:[ACHMP]\d|sink|daily)$/i.test(account)) &&
  parties.some(({ account }) => /^(?:[HP]1|sink)$/i.test(account)) &&
  new Set(parties.map(({ account }) => account[0])).size > 1;

/** A column that is headed only Name is not read, since it may be the contract's. */
export const namesColumn = ({ body }: ScannedFile): ColumnProfile | undefined =>
  [...body.profiles.values()].find(({ heading }) => /^(?:name|名[稱称])$/i.test(heading));

export const sharedDoubt = (accounts: readonly string[]): Doubt => ({
  id: 'shared accounts',
  question: phrase('doubt:shared.question', { ids: someOf(accounts.map(excerpt), 3) }),
  taken: typed(accounts, 'individual_client', 'doubt:shared.one'),
  others: [typed(accounts, 'omnibus_client', 'doubt:shared.several')],
});

/** A masked id, a filler, or an account that is called an omnibus may be several people, whose positions must not net. */
export function sharedAccounts(file: ScannedFile): Doubt[] {
  const { rows, parties, boundaries } = file.body.buffer;
  const { accountTypes } = file.reader.participant;
  if (parties.values.every((party) => party instanceof ParseError || party.accountType || party.holder)) return [];
  const names = namesColumn(file);
  const isOfClearing = hasClearingCodes(partiesOf(file));
  const notes = [...file.body.profiles.values()].flatMap(({ notes }) => notes);
  const remarked = new Set(notes.flatMap(({ row, text }) => (REMARKS_SHARED.test(text) ? rows.party[row] : [])));
  const suspects = parties.values.map((party, id) => {
    if (party instanceof ParseError || party.holder !== '' || party.accountType) return undefined;
    const { account } = party;
    const holderName = party.holderName || (names?.ofParty.get(id) ?? '');
    const isSuspect =
      (isOfClearing && /^[AC]1$/i.test(account)) ||
      remarked.has(id) ||
      MASKED.test(account) ||
      MAY_BE_SHARED.test(account) ||
      namesPool('Account Name', holderName) ||
      SAYS_OMNIBUS.test(`${account} ${holderName}`);
    return isSuspect && !accountTypes.has(idKey(account)) ? account : undefined;
  });
  if (!suspects.some(Boolean)) return [];
  const held = groupBy(
    Array.from({ length: rows.length }, (_, row) => row).filter((row) => suspects[rows.party[row] ?? 0]),
    (row) => suspects[rows.party[row] ?? 0] ?? '',
  );
  // One statement of one account is one person's, however its number is printed.
  const isOneStatement = parties.values.length === 1 && !boundaries.some((at) => at > 0 && at < rows.length);
  const accounts = [...held].flatMap(([account, own]) => {
    const repeats = new Set(own.map((row) => rows.series[row])).size < own.length;
    return !MASKED.test(account) || (own.length > 1 && (repeats || !isOneStatement)) ? account : [];
  });
  return accounts.length > 0 ? [sharedDoubt(accounts)] : [];
}

/** Clearing systems mark the firm's own accounts with codes, such as P1 for principal and M1 for market maker. They margin an omnibus account gross. */
export function typeOfCode(heading: string, value: string): AccountType {
  if (/^(?:non[- ]?seg\w*|nseg|hous|hse|prop(?:rietary)? (?:desk|trading)|own(?: account| a\/c)?)$/i.test(value))
    return 'house';
  if (
    MARGIN_BASIS.test(heading)
      ? /^(?:gross|[總总毛][額额])/i.test(value)
      : /^disclosed\W*$/i.test(heading) && /^no?$/i.test(value)
  )
    return 'omnibus_client';
  if (!/clearing|capacity|^p\/a$|principal.agen|origin|ccass|dcass|[結结]算|身[份分]/i.test(heading))
    return 'individual_client';
  return /^[PHF]\d?$/i.test(value) ? 'house' : /^M\d$/i.test(value) ? 'market_maker' : 'individual_client';
}

/** An account type of "Company" is the firm's own at a clearing house, and a corporate client's at a broker. */
export function companyAccounts(file: ScannedFile): Doubt[] {
  const heading = headingOf(file, 'account_type');
  const { typeWords } = file.body.buffer;
  const words = [...typeWords].filter((word) => /^(?:company|公司)/i.test(word));
  if (!heading || words.length === 0) return [];
  const names = new Set(
    partiesOf(file).map((party) => party.accountType === 'house' && (party.holder || party.holderName)),
  );
  const besidePeople = [...typeWords].some((word) =>
    /^(?:individual|joint|[個个]人|[聯联]名)(?! ?(?:client|客))/i.test(word),
  );
  if (!besidePeople && [...names].filter(Boolean).length < 2) return [];
  const codes = file.reader.own.ofHeading(heading)?.codes ?? [];
  const answer = (type: AccountType, key: string): Answer =>
    columnAnswer(heading, withCodes('account_type', [...codes, ...words.map((word) => [word, type] as const)]), key);
  return [
    {
      id: 'company accounts',
      question: phrase('doubt:house.company', { type: words.map(excerpt) }),
      taken: answer('house', 'doubt:marketMakers.own'),
      others: [answer('individual_client', 'doubt:house.clients')],
    },
  ];
}

/** Accounts that are named as the firm's own are one holder's, if that is what they are. */
export function houseAccounts(file: ScannedFile): Doubt[] {
  const { accountTypes, name } = file.reader.participant;
  const names = new Map(Array.from(namesColumn(file)?.ofParty ?? [], ([id, name]) => [partyAt(file, id), name]));
  const unnamed = partiesOf(file).filter(({ holder }) => !holder);
  const [letterhead = ''] = file.body.sections.facts.runs[0]?.titles ?? [];
  const firm = [name.en, name['zh-HK'], letterhead].filter((one) => COMPANY.test(one)).map((one) => one.toUpperCase());
  const named = new Map<string, AccountType>();
  const heading = hasClearingCodes(partiesOf(file)) ? 'clearing' : (headingOf(file, 'account') ?? '');
  for (const party of unnamed) {
    const { account, accountType } = party;
    const holderName = party.holderName || (names.get(party) ?? '');
    if (accountType || accountTypes.has(idKey(account))) continue;
    const says = (pattern: RegExp): boolean => pattern.test(account) || pattern.test(holderName);
    const isFirm = firm.includes(holderName.toUpperCase());
    const type = says(SAYS_MARKET_MAKER)
      ? 'market_maker'
      : says(SAYS_HOUSE) || isFirm
        ? 'house'
        : typeOfCode(heading, account);
    if (type !== 'individual_client') named.set(account, type);
  }
  if (named.size === 0) return [];
  // Beside an account called House, H001 may be the firm's too, unless most ids start so.
  const lettered = unnamed.filter(
    ({ account, accountType, holderName }) =>
      /^H0*\d$/i.test(account) && !accountType && !holderName && !accountTypes.has(idKey(account)),
  );
  if (2 * lettered.length < unnamed.length) for (const { account } of lettered) named.set(account, 'house');
  const known = onFile(file.reader.participant);
  const isOwn = (party: Party): boolean =>
    !known.isClient(party) || (!party.holder && known.typeOf(party) === 'market_maker');
  // Accounts that have one name have a doubt of their own.
  const different = new Set(
    unnamed.flatMap(({ account, holderName }) => (named.has(account) ? holderName || account : [])),
  );
  if (different.size === 1 && !partiesOf(file).some(isOwn)) return [];
  const accounts = [...named.keys()];
  const question = phrase('doubt:house.question', { ids: someOf(accounts.map(excerpt), 3) });
  const taken = typed(accounts, 'individual_client', 'doubt:house.clients');
  const own = { meaning: phrase('doubt:marketMakers.own'), lines: [...named].map((one) => typeLine(...one)) };
  return [{ id: 'house accounts', question, taken, others: [own] }];
}

/** A sheet that is kept by hand often gives the holder or the type on an account's first row only. */
function partlyFilled(participant: Participant, parties: readonly Party[], field: 'holder' | 'accountType'): Doubt[] {
  const unfilled = parties.filter((party) =>
    field === 'holder' ? !party.holder && party.accountType !== 'house' : !party.accountType,
  );
  if (unfilled.length === 0 || unfilled.length === parties.length) return [];
  const known = onFile(participant);
  const isOnFile = (account: string): boolean =>
    field === 'holder' ? known.holderOf(account) !== undefined : participant.accountTypes.has(idKey(account));
  const blank = new Set(unfilled.map(({ account }) => idKey(account)).filter(Boolean));
  for (const party of unfilled)
    if (party.accountType === 'omnibus_client' && !party.holder) blank.delete(idKey(party.account));
  const stated = parties.filter((party) => party[field] && blank.has(idKey(party.account)) && !isOnFile(party.account));
  const filled = [...groupBy(stated, ({ account }) => idKey(account)).values()].flatMap((same) => {
    const isOfClient = known.typeOf(same[0]) === 'individual_client';
    const isOne = new Set(same.map((party) => idKey(party[field] ?? ''))).size === 1;
    return isOne && isOfClient === (field === 'holder') ? same[0] : [];
  });
  if (filled.length === 0) return [];
  const answer = (key: string, isSame: boolean): Answer => ({
    meaning: phrase(key),
    lines: filled.flatMap(({ account, holder, accountType }) =>
      field === 'holder'
        ? accountLines(isSame ? holder : account, [account])
        : typeLine(account, (isSame && accountType) || 'individual_client'),
    ),
  });
  const ids = someOf(
    filled.map(({ account }) => excerpt(account)),
    3,
  );
  return [
    {
      id: `partly filled ${field}`,
      question: phrase(field === 'holder' ? 'doubt:partly.holder' : 'doubt:partly.type', { ids }),
      taken: answer('doubt:partly.apart', false),
      others: [answer('doubt:partly.same', true)],
    },
  ];
}

/** `parties` are those of all the day's books, since only another book may show that an account is an omnibus. */
export const partlyFilledDoubts = (participant: Participant, parties: readonly Party[]): Doubt[] =>
  (['holder', 'accountType'] as const).flatMap((field) => partlyFilled(participant, parties, field));

/**
 * A market maker account that names no holder is taken to be the participant's own. But a general clearing participant
 * clears for other firms, so two such accounts may be two holders. RULES section 1.
 */
export function marketMakerDoubts({ id, holders, accountTypes }: Participant, parties: readonly Party[]): Doubt[] {
  const unnamed = new Map<string, string>();
  for (const { account, accountType, holder } of parties) {
    if (holder !== '' || account === '') continue;
    const type = accountType ?? (accountTypes.size > 0 && accountTypes.get(idKey(account)));
    if (type === 'market_maker') unnamed.set(idKey(account), account);
  }
  if (unnamed.size > 1) for (const line of holders) for (const account of line.accounts) unnamed.delete(idKey(account));
  if (unnamed.size < 2) return [];
  const accounts = [...unnamed.values()].sort();
  const file = 'holders.csv';
  return [
    {
      id: 'market makers',
      question: phrase('doubt:marketMakers.question', { accounts: someOf(accounts, 3) }),
      taken: { meaning: phrase('doubt:marketMakers.own'), lines: [{ file, holder: id, accounts }] },
      others: [
        {
          meaning: phrase('doubt:marketMakers.others'),
          lines: accounts.map((account) => ({ file, holder: account, accounts: [account] })),
        },
      ],
      limitsOnly: true,
    },
  ];
}
