import type { AccountType, Party } from '../../../domain/model/book.ts';
import { oncePer, sortedBy } from '../../../domain/model/collections.ts';
import type { ReferenceLine } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Participant } from '../../../domain/model/participant.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { foldWords } from '../../tables/values/word-list.ts';
import { isFiller, saysSelf } from '../cells/no-name.ts';
import { RANK } from '../columns/columns.ts';
import { withCodes } from '../columns/own-columns.ts';
import { COMPANY } from '../sections/title-words.ts';
import { linked } from './linked.ts';
import type { ScannedFile } from './scanned-file.ts';

const NARROWEST_FIELD = 20;

export const MASKED = /[*•●＊]|x{3}/i;

/**
 * What tells one person's accounts apart, after a name of two words or in Chinese: a number, or anything after a dash or
 * in brackets. A place in brackets tells two companies apart.
 */
const ACCOUNT_SUFFIX =
  /(?<=^\p{sc=Han}{3}) ?\([^()]*\)$|(?<=^\p{sc=Han}{3})(?<![戶户口號号組组])[\dA-Z]$|(?<=\p{sc=Han}{2}|[A-Z] [A-Z]+\.?)(?<!客[戶户]|[戶户]口|[帳账賬][戶户]|CLIENT|CUSTOMER|ACCOUNT) ?(?:[-_#/] ?(?:\d\d?|(?<=[ \p{sc=Han}].)[A-Z])|\((?!(?:ASIA|EUROPE|AMERICAS?|CHINA|JAPAN|SINGAPORE|CAYMAN|BVI|HONG KONG|HK|UK|US|香港|[亞亚歐欧]洲|中[國国])\))[^()]*\)|(?<= )(?:HKD|USD|RMB|CN[HY])|(?<=^[A-Z]+ [A-Z]+ (?!FUND)[A-Z]+ )\d|(?:港[元幣币]|美[元金]|人民[幣币])[戶户]口?|(?:第?[一二三四五][號号]?|期[貨货權权])(?:[戶户]口?|[帳账賬][戶户])|(?<=[ \p{sc=Han}])[-–] ?[^()-]+|[(-][^()-]*(?:[戶户]口|[帳账賬][戶户]|ACCOUNT|A\/C|ONLINE|INTERNET|[網网]上)\)?)$/u;

const SHORT_FORMS: Readonly<Record<string, string>> = {
  'HONG KONG': 'HK',
  MANAGEMENT: 'MGT',
  MGMT: 'MGT',
  INTERNATIONAL: 'INTL',
  SECURITIES: 'SEC',
  SECS: 'SEC',
  INVESTMENTS: 'INV',
  INVESTMENT: 'INV',
  HOLDINGS: 'HLDGS',
  CAPITAL: 'CAP',
};
const LONG_FORM = new RegExp(Object.keys(SHORT_FORMS).join('|'), 'g');

/**
 * A name without what differs between two spellings of it, such as whether the surname is first or last. Marks between
 * digits stay, since 1-23 is not 12-3.
 */
export const nameKey = (name: string): string =>
  foldWords(
    idKey(name)
      .replace(
        /(?<=\D\D)[ (-]+(?:CASH|MARGIN|FUTURES|OPTIONS|現金|现金|保[證证]金|孖展)(?: A\/C| ACCOUNT|戶口)?\)?$/,
        '',
      )
      .replace(/(?<=\D\D)[ (-]+(?:SUB-? ?)?(?:A\/C|ACCOUNT|ACCT) ?(?:NO\.? ?)?\d{1,2}\)?$|(?<=[A-Z.]) ?\(\d\)$/, '')
      .replace(/(?<=\d)[^\w(]+(?=\d)/g, 'to')
      .replace(/\bLIMITED\b/, 'LTD')
      .replace(/\bCOMPANY\b/, 'CO')
      .replace(/^(?:MRS?|MS|MISS|DR)\b|先生$|小姐$|女士$/, '')
      .replace(/[., ]+/g, ' ')
      .trim()
      .replace(/^([A-Z]+) ([A-Z]+)[ -]([A-Z]+)$/, (_, a, b, c) => [a + b + c, b + c + a, c + a + b].sort()[0]),
  );

/** The same, without a company's form and what follows it, or a Chinese name beside an English one. */
const keyOfWhole = (name: string): string =>
  nameKey(
    name
      .replace(LONG_FORM, (word) => SHORT_FORMS[word] ?? word)
      .replace(/(?<=[A-Z.] ?)\(?\p{sc=Han}{2,}\)?$|^\p{sc=Han}{2,} ?(?=[A-Z]+ [A-Z])/u, '')
      .replace(/(?<= (?:AG|SA|NV|NA|BANK))\b\W+(?:\w+ ){1,2}BRANCH\)?$|(?<=[銀银]行).{2,3}分行$/, '')
      .replace(/^THE |(?:,? (?:CO|COMPANY)\b\.?)?,? (?:LTD|LIMITED|INC|CORP|CORPORATION|LLC|PLC)\b.*|有限公司.*/g, '')
      .replace(' & ', ' AND '),
  );

/** The same, without an account's suffix. */
export const looseKey = (name: string): string =>
  /[^!-~]/.test(name) ? keyOfWhole(idKey(name).replace(ACCOUNT_SUFFIX, '')) : nameKey(name);

/** What looks like a suffix may be part of the name. A name in both languages may be written in either of them elsewhere. */
export function looseKeys(name: string): string[] {
  const chinese = /[a-z]{2}.* [a-z]/i.test(name) ? /\p{sc=Han}{3,}/u.exec(name)?.[0] : undefined;
  const isName = chinese && !/[戶户帳账賬]|保[證证]金|先生|小姐|女士/.test(chinese);
  const whole = /[-–(（]/.test(name) ? [keyOfWhole(idKey(name))] : [];
  // A trustee or a prime broker puts its own name before that of the fund, and a company may give its former name.
  const fund = /\b(?:a\/c|trustee (?:of|for)|formerly(?: known as)?|f\.?k\.?a\.?) (\S+ [^()]+)/i.exec(name)?.[1];
  return [
    looseKey(name),
    ...whole,
    ...(fund && COMPANY.test(fund) ? [looseKey(fund)] : []),
    ...(isName ? [looseKey(chinese)] : []),
  ];
}

const ID_FIRST = /^([\w.-]*\d\w*)(?:[\s:：(（/|–-]+|(?=\p{sc=Han}))(\D.+?)[)）]?$/u;
const ID_LAST = /^(\D.+?)\s*(?:[(（[]|[-–/] )([\w.-]*\d\w*)[)）\]]?$/;
const KIND_OF_ACCOUNT =
  /^(?:cash|margin|futures|options|main|client|customer|現金|保證金|孖展|期貨|期權)(?: a\/c| account|戶口)?$/i;

/** The parts of a cell such as `C100 - Acme Ltd`. A part that it lacks is ''. */
export function idAndName(text: string): { id: string; name: string } {
  if (/^\D+ \D+\d\d?\)?$|^\p{sc=Han}+\W*\d\d?\)?$/u.test(text) && ACCOUNT_SUFFIX.test(idKey(text)))
    return { id: '', name: text };
  const [first, last] = /[^!-~]/.test(text) ? [ID_FIRST.exec(text), ID_LAST.exec(text)] : [];
  const [id, name] = first ? [first[1], first[2]] : [last?.[2], last?.[1]];
  if (id && name) return { id, name: KIND_OF_ACCOUNT.test(name) ? '' : name };
  return /\d/.test(text) ? { id: text, name: '' } : { id: '', name: text };
}

/** The keys of the participant's own id and names. */
export const firmKeys = ({ id, name }: Participant): string[] => [id, name.en, name['zh-HK']].map(looseKey);

/** What the reference files say of ids. */
export const onFile = oncePer(({ holders, approvals, accountTypes }: Participant) => {
  const holderOf = new Map(
    holders.flatMap(({ holder, accounts }) => accounts.map((id) => [idKey(id), holder] as const)),
  );
  const named = new Set([...holders, ...approvals].map(({ holder }) => idKey(holder)));
  const typeOf = ({ account, holder, accountType }: Party): AccountType =>
    accountType ?? accountTypes.get(idKey(account || holder)) ?? 'individual_client';
  return {
    holderOf: (account: string): string | undefined => holderOf.get(idKey(account)),
    isHolder: (id: string): boolean => named.has(idKey(id)),
    isEmpty: named.size === 0,
    typeOf,
    /** The participant holds its house accounts, whatever name is on them. */
    isClient: (party: Party): boolean => !['house', 'sink'].includes(typeOf(party)),
    /** Whether they say who the party's holder is, or who controls it. */
    places: ({ account, holder }: Party): boolean =>
      named.has(idKey(holder || account)) || (!holder && holderOf.has(idKey(account))),
  };
});

/** The party with this number, unless its cells could not be read. */
export function partyAt({ body }: ScannedFile, id: number | undefined): Party | undefined {
  const party = body.buffer.parties.values[id ?? -1];
  return party instanceof ParseError ? undefined : party;
}

export function partiesOf({ body }: Pick<ScannedFile, 'body'>): readonly Party[] {
  const { values } = body.buffer.parties;
  return body.buffer.hasBadParty
    ? values.filter((party): party is Party => !(party instanceof ParseError))
    : (values as Party[]);
}

export const idOf = ({ holder, account }: Party): string => idKey(holder || account);
export const rankOf = (file: ScannedFile, heading: string): number =>
  file.reader.meaningOf(heading)?.rank ?? RANK.vague;

/** The `column` cell that reads some values as holders, and gives each holder one spelling. */
export function holderColumn(values: readonly string[], keysOf = looseKeys): string {
  const whole = keysOf === looseKeys ? wholeNames(values) : cutNames(values);
  const respelt = linked([...new Set(values)], (value) => keysOf(whole.get(value) ?? value)).flatMap(
    ([first = '', ...rest]) =>
      rest.flatMap((value) => (idKey(value) === idKey(first) ? [] : [[value, first] as const])),
  );
  // Unless the line confirms it, a holder such as Own Account would raise a doubt of its own.
  const codes = new Map([...values.filter(saysSelf).map((value) => [value, value] as const), ...respelt]);
  return codes.size > 0 ? withCodes('holder', codes) : 'holder';
}

/** Each name such as Chan Tai Man Peter, to the name without its English given name, if the file has that too. */
function chineseNames(names: readonly string[]): [string, string][] {
  const longer = names.filter((name) => /^(?:[a-z]+[ ,]+){3}[a-z]+$/i.test(name) && !COMPANY.test(name));
  const byKey = new Map(longer.length > 0 ? names.map((name) => [nameKey(name), name]) : []);
  return longer.flatMap((name) => {
    const parts = [name.replace(/[ ,]+\w+$/, ''), name.replace(/^\w+[ ,]+/, '')];
    const short = parts.map((part) => byKey.get(nameKey(part))).find(Boolean);
    return short ? [[name, short]] : [];
  });
}

/** A system with a narrower field cuts a long name short. This gives the whole name of each that may have been cut. */
function cutNames(names: readonly string[]): Map<string, string> {
  const long = sortedBy([...new Set(names.filter((name) => name.length >= NARROWEST_FIELD))], (name) => [
    name.toUpperCase(),
  ]);
  // A name that fills a field of a usual width may lack only a letter. But Fund I is not Fund II cut short.
  const isCut = (name: string, next = ''): boolean =>
    next.toUpperCase().startsWith(name.toUpperCase()) &&
    next.length > name.length + (name.length % 10 === 0 && !/ [IVX]+$/.test(name) ? 0 : 3);
  const cut = long.flatMap((name, at) => (isCut(name, long[at + 1]) ? [[name, long[at + 1] as string] as const] : []));
  return new Map(cut);
}

/** One form for each name that may have two. */
const wholeNames = (names: readonly string[]): Map<string, string> =>
  new Map([...cutNames(names), ...chineseNames(names)]);

/** The sets of different holders that share a value, unless the reference files account for all of one. */
export function sharing(known: ReturnType<typeof onFile>, valued: readonly (readonly [Party, string])[]): Party[][] {
  const clients = valued.filter(([party, value]) => !isFiller(value) && known.isClient(party));
  const whole = wholeNames(clients.map(([, value]) => value));
  return linked(clients, ([, value]) => looseKeys(whole.get(value) ?? value))
    .map((group) => group.map(([party]) => party))
    .filter((group) => group.length > 1 && new Set(group.map(idOf)).size > 1 && !group.every(known.places));
}

/** The lines that give a holder some accounts. `holders.csv` takes an id with a comma for two ids, unless it has a line of its own. */
export const accountLines = (holder: string, accounts: readonly string[]): ReferenceLine[] => [
  { file: 'holders.csv', holder, accounts },
  ...accounts.flatMap((id) =>
    /[,|]/.test(id) && id !== holder ? ({ file: 'holders.csv', holder: id, accounts: [] } as const) : [],
  ),
];

/** The lines of `holders.csv` that make each group of accounts one holder. */
export function joining(known: ReturnType<typeof onFile>, groups: readonly (readonly Party[])[]): ReferenceLine[] {
  return groups.flatMap((group) => {
    const { account } = group.find(known.places) ?? (group[0] as Party);
    const accounts = group.map((party) => party.account).filter((id) => !known.holderOf(id));
    return accountLines(known.holderOf(account) ?? account, [...new Set(accounts)]);
  });
}
