import type { Party } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import type { Answer, Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { codeKey, withCodes } from '../columns/own-columns.ts';
import { typeSuggested } from '../sections/title-words.ts';
import { accountLines, idAndName, joining, looseKey, onFile, partiesOf, sharing } from './parties.ts';
import { columnAnswer, headingOf, type ScannedFile, slightly } from './scanned-file.ts';

/** What follows a client's number, or its short name, as in `7101-01`, `7101F` and `ORION-HEDGE`, or comes before it in `FUT-7101`. */
const SUFFIX =
  /(?<=\d{5})[-./_ ]0\d\d?$|(?<=\d{3})(?:\(\d\d?\)|[a-z]{3}\d?)$|(?<=\d)[-_ ]?\(?T\+1\)?$|^'|^(?:(?:fut|opt|hkd|usd)[-_]?|[fo](?=\d+$))(?=\d{4})|(?<=\d{3})(?:[-./_:#](?:\w{1,2}|[a-z]+)|[*a-z])$|(?<=^[a-z]{4,})[-./_:#](?:\d\d?|[a-z]+)$/i;
/** An account that is more than a plain id: it has a name in it, or a suffix. */
const COMPOUND =
  /[^!-~]|(?:\d{3}|^[a-zA-Z]{4,})[-./_:#](?:\w\w?|[a-zA-Z]+)$|\d{3}[*a-zA-Z]$|\d\)$|\+1$|\d{3}[A-Z]{3}\d?$|^'|\d{5}[-./_]0\d\d$|^(?:FUT|OPT|HKD|USD)[-_\d]|^[FO]\d{4}/;
const PADDING = /^([a-z]+)0+(?=\d{3})/i;
/** Unrelated clients' accounts may all start with such a word. */
const NO_NAME = /^(?:clients?|cust(?:omer)?|acc(?:oun)?t|cash|margin|retail|inst|corp|indiv|fund|futs|test|demo)[\W_]/i;

/** The stem of an account such as `7101-01` or `7101F`, or the parts of one that has a name in it. */
function partsOf(text: string): { id: string; name: string } {
  const { id, name } = SUFFIX.test(text) && !/ (?!\d+$)/.test(text) ? { id: text, name: '' } : idAndName(text);
  return { id: NO_NAME.test(id) && !/\d{3}/.test(id) ? id : id.replace(SUFFIX, ''), name };
}

const idsOf = (ids: readonly string[]) => ({ ids: someOf(ids.map(excerpt), 4) });

/** Asks whether the accounts that share a value are one holder's. */
function accountsInCommon(file: ScannedFile, valued: readonly (readonly [Party, string])[], part: string): Doubt[] {
  const known = onFile(file.reader.participant);
  const groups = sharing(known, valued);
  if (groups.length === 0) return [];
  const apart = groups.flat().flatMap((party) => (known.places(party) ? [] : [[party]]));
  return [
    {
      id: `accounts alike in ${part}`,
      question: phrase('doubt:spelling.accounts', idsOf(groups.flat().map(({ account }) => account))),
      taken: { meaning: phrase('doubt:spelling.apart'), lines: joining(known, apart) },
      others: [{ meaning: phrase('doubt:spelling.together'), lines: joining(known, groups) }],
    },
  ];
}

/** Accounts that have a name or the stem of an id in common may be one holder's. */
function alikeAccounts(file: ScannedFile, compound: readonly Party[]): Doubt[] {
  if (compound.length === 0) return [];
  const stems = new Set(compound.map(({ account }) => idKey(partsOf(account).id)));
  const plain = partiesOf(file).filter(({ account, holder }) => !holder && stems.has(idKey(account)));
  const parties = [...new Set([...compound, ...plain])];
  return (['name', 'id'] as const).flatMap((part) => {
    const valued = parties.map((party) => [party, partsOf(party.account)[part]] as const);
    // Many firms number unrelated clients so, by branch.
    const limitsOnly = part === 'id' && compound.every(({ account }) => SUFFIX.test(account));
    return accountsInCommon(file, valued, part).map((doubt) => ({ ...doubt, limitsOnly }));
  });
}

/** A letter before a client's number may give the kind of account: cash, margin, futures, options or securities. */
function letteredAccounts(file: ScannedFile): Doubt[] {
  const parties = file.body.header.at.has('holder') ? [] : partiesOf(file);
  const kindOf = ({ account }: Party): string =>
    account < 'A' ? '0' : 'CMFOS'.includes(account[0] ?? '') ? (account[0] ?? '') : '';
  const kinds = new Set(parties.map(kindOf));
  if (kinds.size - Number(kinds.has('')) < 2) return [];
  const numbered = parties.flatMap((party) => {
    const number = /^(?:[CMFOS][-_]?)?(\d{4,})$/.exec(party.account)?.[1];
    return number ? [[party, number] as const] : [];
  });
  const shared = [...groupBy(numbered, ([, number]) => number).values()].filter((same) => same.length > 1);
  return accountsInCommon(file, shared.flat(), 'number').map(slightly);
}

/** A client's short name may be numbered, as in `APEX1` and `APEX2`. A word that starts every account is the firm's. */
function numberedAccounts(file: ScannedFile): Doubt[] {
  const parties = file.body.header.at.has('holder') ? [] : partiesOf(file);
  const named = parties
    .filter(({ account }) => /^[a-z]{4,}\d\d?$/i.test(account))
    .map((party) => [party, party.account.replace(/\d+$/, '')] as const)
    .filter(([, name]) => !NO_NAME.test(`${name} `) && !typeSuggested(name));
  const isFirms = named.length === parties.length && new Set(named.map(([, name]) => idKey(name))).size === 1;
  return isFirms && named.length > 2 ? [] : accountsInCommon(file, named, 'short name').map(slightly);
}

/** An account may be typed with a hyphen or a space in it, and without one. */
function retypedAccounts(file: ScannedFile): Doubt[] {
  const parties = file.body.header.at.has('holder') ? [] : partiesOf(file);
  const spaced = parties.filter(({ account }) => /^(?:[a-z]{1,4}[- ]\d+|\w*\d\d[-, ]\d{3,}|\d,\d{3})$/i.test(account));
  if (spaced.length === 0 || spaced.length === parties.length) return [];
  const joined = new Map(spaced.map((party) => [idKey(party.account).replace(/[-, ]/, ''), party]));
  const pairs = parties.flatMap((party) => {
    const other = joined.get(idKey(party.account));
    return other ? [party, other].map((one) => [one, party.account] as const) : [];
  });
  return accountsInCommon(file, pairs, 'spelling');
}

/** One system may put more zeros after an account's letters than another. */
function paddedAccounts(file: ScannedFile): Doubt[] {
  const parties = file.body.header.at.has('holder') ? [] : partiesOf(file);
  if (parties.every(({ account }) => account.length === parties[0]?.account.length)) return [];
  const withZeros = parties.filter(({ account }) => PADDING.test(account));
  if (withZeros.length === 0) return [];
  const padded = new Map(withZeros.map((party) => [party.account.replace(PADDING, '$1'), party]));
  const pairs = parties.flatMap((party) => {
    const other = padded.get(party.account.replace(PADDING, '$1'));
    return other && other.account !== party.account ? [party, other].map((one) => [one, other.account] as const) : [];
  });
  return accountsInCommon(file, pairs, 'zeros').map(slightly);
}

/** The file may call a holder of `holders.csv` by its name, or put a name beside its id. It would lose its controllers. */
function holdersOnFile(file: ScannedFile, compound: readonly Party[]): Doubt[] {
  const { holders } = file.reader.participant;
  if (holders.length === 0) return [];
  const known = onFile(file.reader.participant);
  const heading = headingOf(file, 'holder') ?? '';
  const codes = file.reader.own.ofHeading(heading)?.codes ?? new Map<string, string>();
  const named = file.body.header.at.has('holder_name') && !heading ? partiesOf(file) : compound;
  const parties = [...named, ...file.body.buffer.unusualParties.filter(({ holder }) => /[^!-~]|^\D+$/.test(holder))];
  if (parties.length === 0) return [];
  const byName = new Map(
    holders.flatMap(({ holder, name }) => (name ? [name.en, name['zh-HK']] : []).map((one) => [looseKey(one), holder])),
  );
  byName.delete('');
  const found = parties.flatMap((party) => {
    if (known.places(party) || !known.isClient(party) || (party.holder && codes.has(codeKey(party.holder)))) return [];
    const text = party.holder || party.account;
    const { id, name } = partsOf(text);
    const holder =
      known.holderOf(id) ??
      (known.isHolder(id) ? id : byName.size > 0 && byName.get(looseKey(name || party.holderName)));
    return holder ? { text, holder, isAccount: !party.holder } : [];
  });
  return [true, false].flatMap((isAccount) => {
    const pairs = [...new Map(found.flatMap((one) => (one.isAccount === isAccount ? [[one.text, one.holder]] : [])))];
    const answer = (key: string, meant: readonly (readonly [string, string])[]): Answer => {
      const lines = meant.flatMap(([text, holder]) => accountLines(holder, [text]));
      return isAccount
        ? { meaning: phrase(key), lines }
        : columnAnswer(heading, withCodes('holder', [...codes, ...meant]), key);
    };
    if (pairs.length === 0) return [];
    const listed = someOf([...new Set(pairs.map(([, holder]) => holder))], 4);
    return {
      id: isAccount ? 'accounts on file' : 'holders on file',
      question: phrase('doubt:onFile.question', { ...idsOf(pairs.map(([text]) => text)), holders: listed }),
      taken: answer(
        'doubt:onFile.others',
        pairs.map(([text]) => [text, text]),
      ),
      others: [answer('doubt:onFile.same', pairs)],
    };
  });
}

export function idDoubts(file: ScannedFile): Doubt[] {
  const compound = file.body.header.at.has('holder')
    ? []
    : partiesOf(file).filter(({ account }) => COMPOUND.test(account));
  return [
    ...alikeAccounts(file, compound),
    ...letteredAccounts(file),
    ...numberedAccounts(file),
    ...retypedAccounts(file),
    ...paddedAccounts(file),
    ...holdersOnFile(file, compound),
  ];
}
