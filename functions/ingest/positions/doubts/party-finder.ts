import { memoize, once } from 'es-toolkit';
import type { Party } from '../../../domain/model/book.ts';
import { groupBy, obtain } from '../../../domain/model/collections.ts';
import { idKey } from '../../../domain/model/id.ts';
import { COMPANY, looksLikeName } from '../sections/title-words.ts';
import { TOGETHER } from './column-profile.ts';
import { looseKey, partiesOf, partyAt } from './parties.ts';
import type { ScannedFile } from './scanned-file.ts';

export interface PartyFinder {
  named(id: string): Party | undefined;
  /** `isLinking` says that the text stands under a heading such as Aggregate With. */
  within(text: string, isLinking?: boolean): Party[];
  /** The clients whose whole names are in a text. */
  namedIn(text: string): Party[];
  /** The party that a remark such as `Owned by Acme Ltd` names, or else the first whose remark named that owner. */
  ownerIn(text: string, own: Party | undefined): Party | undefined;
}

const OWNED_BY =
  /\b(?:(?:owned|controlled|operated) by|subsidiary of|(?:beneficial owner|ubo) ?(?::|is)|same (?:\w+ )?as) (.+)|由(.+?)(?:全[資资])?(?:[擁拥]有|控制)|[實实]益[擁拥]有人[:：為为](.+)/i;

const APART =
  /(?:\bnot (?:to be )?(?:related|linked|connected|aggregated|the same)\b|[與与][^,;，；。]*[無无][關关])(?:(?! - | but )[^,;，；。])*/gi;

const LONGEST_NAME = 12;
/** People call a company by its first word, unless that is a place. */
const SHORT_NAME = /^(?!CHINA|HONG|ASIA|中[國国]|香港)(?:[A-Z]{4,}|\p{sc=Han}{2})/u;

/** English words, and single Chinese characters. */
const wordsIn = (text: string): string[] => text.toUpperCase().match(/[A-Z&]+|\p{sc=Han}/gu) ?? [];
const startOf = (words: readonly string[], at: number): string => `${words[at]} ${words[at + 1]}`;

/** The runs of words in a text that start as some name does. */
function phrasesIn(text: string, starts: ReadonlySet<string>): string[] {
  return wordsIn(text).flatMap((_, at, words) =>
    starts.has(startOf(words, at))
      ? words.slice(at + 1, at + LONGEST_NAME).map((_, more) => words.slice(at, at + more + 2).join(' '))
      : [],
  );
}

const YEAR = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?: \d\d?,)? 20\d\d\b|20\d\d ?年/gi;

/** Finds the accounts and holders that a text names. A number of one or two digits could be anything. */
export function partyFinder(file: ScannedFile): PartyFinder {
  const byId = once(() => {
    const found = new Map<string, Party>();
    for (const party of partiesOf(file)) {
      if (party.holder) found.set(idKey(party.holder), party);
      // An omnibus account has many holders, and is none of them.
      if (party.account && party.accountType !== 'omnibus_client') found.set(idKey(party.account), party);
    }
    return found;
  });
  const named = (id: string): Party | undefined => (/^\d{0,2}$/.test(id) ? undefined : byId().get(idKey(id)));
  // A clerk may leave out the letters before an account's number.
  const byNumber = once(() => new Map([...byId()].map(([id, party]) => [id.replace(/^[A-Z]+-?(?=\d{3})/, ''), party])));
  const names = once(() => {
    const columns = [...file.body.profiles.values()].filter(({ heading }) => /name|名/i.test(heading));
    return [
      ...partiesOf(file).map((party) => [party.holderName || party.holder || party.account, party] as const),
      ...columns.flatMap(({ ofParty }) => Array.from(ofParty, ([id, name]) => [name, partyAt(file, id)] as const)),
    ];
  });
  const byName = once(() => new Map(names().map(([name, party]) => [looseKey(name), party])));
  const starts = once(() => new Set(names().map(([name]) => startOf(wordsIn(name), 0))));
  const namedIn = memoize((text: string): Party[] =>
    phrasesIn(text, starts()).flatMap((name) => byName().get(looseKey(name.replace(/ (?=\p{sc=Han})/gu, ''))) ?? []),
  );
  const byShortName = once(() => {
    const groups = groupBy(
      names().filter(([name]) => COMPANY.test(name)),
      ([name]) => SHORT_NAME.exec(name.toUpperCase())?.[0] ?? '',
    );
    return new Map([...groups].flatMap(([short, same]) => (short && same.length === 1 ? [[short, same[0]]] : [])));
  });
  const shortNamedIn = (text: string): Party[] =>
    [...text.matchAll(/\b[A-Z]\w+(?: [A-Z]\w+)*|(?=(\p{sc=Han}{2}))/gu)].flatMap(([words, pair]) => {
      const written = (pair ?? words).toUpperCase();
      const [name = '', party] = byShortName().get(written.split(' ')[0] ?? '') ?? [];
      return party && name.toUpperCase().startsWith(written) ? party : [];
    });
  return {
    named,
    namedIn: (text) => namedIn(text.replace(APART, '').slice(0, 200)),
    ownerIn(text, own) {
      const name = OWNED_BY.exec(text.slice(0, 200))?.slice(1).find(Boolean);
      if (!name) return undefined;
      return looksLikeName(name) && !/family|parent|母公司|家族/i.test(name)
        ? obtain(byName(), looseKey(name), () => own)
        : byName().get(looseKey(name));
    },
    within(remark, isLinking) {
      const text = remark.replace(APART, '');
      const words =
        text
          .normalize('NFKC')
          .replace(YEAR, ' ')
          .match(/\w+(?:[-./]\w+)*/g) ?? [];
      const parts = words.flatMap((word) => (/^\d{1,4}\/\d\d?\/\d+$/.test(word) ? [] : word.split('/')));
      const ids = new Set([text, ...[...words, ...parts].filter((word) => /\d/.test(word))]);
      const saysTogether = isLinking || TOGETHER.test(text);
      const byNames = saysTogether ? [namedIn, shortNamedIn].flatMap((find) => find(text.slice(0, 200))) : [];
      return [
        ...[...ids].flatMap((id) => named(id) ?? ((saysTogether && /^\d{3,}$/.test(id) && byNumber().get(id)) || [])),
        ...byNames,
      ];
    },
  };
}
