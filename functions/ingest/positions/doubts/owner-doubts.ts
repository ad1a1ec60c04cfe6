import { once } from 'es-toolkit';
import type { Party } from '../../../domain/model/book.ts';
import { groupBy } from '../../../domain/model/collections.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { TextRow } from '../../tables/layout/find-table.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { titleKindOf } from '../sections/section-title.ts';
import { labelledText } from '../sections/text-lines.ts';
import { BARE_TITLE } from '../sections/title-facts.ts';
import { COMPANY, looksLikeName, splitTitle } from '../sections/title-words.ts';
import { namesColumn } from './account-doubts.ts';
import { CONTACT } from './column-profile.ts';
import { topicOf } from './heading-topic.ts';
import { linkDoubt } from './link-doubts.ts';
import { firmKeys, looseKey, MASKED, partiesOf, partyAt } from './parties.ts';
import { partyFinder } from './party-finder.ts';
import { headingOf, type ScannedFile, slightly } from './scanned-file.ts';

const OWNER_OF_ACCOUNTS =
  /\b(?:accounts|a\/cs|sub-? ?funds|portfolios)(?: \w+){0,3} (?:of|to|under|for) (\D+)$|^(\D+?)\W+(?:(?:all|sub|group|related|linked)\W*)+accounts\b|^(\D+?) ?[各旗名屬属的之下所有]*(?:子|分|[關关][連连聯联]|各|全部|所有)(?:[戶户]口|[帳账賬][戶户])/i;
const OF_THE_TRADE =
  /securities|futures|broker|financial|\bbank\b|clearing|exchange|systems?\b|software|[證证]券|期[貨货]|金融|[銀银]行|[結结]算|交易所/i;
const A_CLIENT = /^(?:client|customer|客[戶户])[ _-]+(.{2,})/i;
const HONORIFIC = /^(?:mrs?|ms|miss|dr)\b\.? \w|(?:先生|女士|小姐)(?: ?[台鈞][啟启鑒鉴])?$/i;

/** One English word that is not about the report, as in `Client Heron`. */
const isOneName = (text: string): boolean =>
  /^(?!acc|data|side|overview|lop$)[a-z]+$/i.test(text) &&
  titleKindOf(text) === 'unknown' &&
  topicOf(text) === 'unknown';

/** The client that a title or a worksheet's name gives with no label. A report's first company is the firm itself. */
function ownerIn(text: string, isBelowFirm: boolean): string | undefined {
  if (splitTitle(text).label) return undefined;
  const stated = OWNER_OF_ACCOUNTS.exec(text.slice(0, 200))?.slice(1).find(Boolean);
  if (stated && looksLikeName(stated) && !OF_THE_TRADE.test(stated)) return stated;
  const client = A_CLIENT.exec(text)?.[1];
  if (client && !OF_THE_TRADE.test(client) && (looksLikeName(client) || isOneName(client))) return client;
  if (/[:：\d]|ed by\b/i.test(text) || text.length > 50 || !(looksLikeName(text) || HONORIFIC.test(text)))
    return undefined;
  const isFund = /\bfund\b(?! manage| serv| admin)|基金(?!管理)/i.test(text);
  return !COMPANY.test(text) || ((isBelowFirm || isFund) && !OF_THE_TRADE.test(text)) ? text : undefined;
}

/** A statement that names one client at its top may hold only that client's accounts. */
function addressees(file: ScannedFile, titles: readonly TextRow[], sheet: string): Doubt[] {
  const ours = firmKeys(file.reader.participant);
  const texts = titles.map(labelledText);
  const firm = texts.findIndex((text) => COMPANY.test(text));
  const isTranslation = (text: string): boolean => /[a-z]/i.test(text) !== /[a-z]/i.test(texts[firm] ?? '');
  const line = [...texts, sheet].find((text, at) => {
    const owner = ownerIn(text, firm >= 0 && at > firm && !(at === firm + 1 && isTranslation(text)));
    // A title that has others like it further down heads only its own rows.
    const isOneOfMany = file.body.names.length > 1 && file.body.names[0]?.value === text;
    return owner && !ours.includes(looseKey(owner)) && !isOneOfMany && !file.reader.own.ofText(text);
  });
  return line ? linkDoubt(file, [partiesOf(file)], excerpt(line)) : [];
}

/** What more accounts than this share is the firm's own, or a filler. */
const MAX_SHARING = 20;

/** Two accounts with one email address, telephone number or postal address may be one person's. */
function sharedContacts(file: ScannedFile): Doubt[] {
  return [...file.body.profiles.values()].flatMap(({ heading, topic, ofParty }) => {
    const known =
      topic !== 'holder' && CONTACT.test(heading)
        ? [...ofParty].filter(([, cell]) => /[\d@]|\S \S+ \S/.test(cell) && !MASKED.test(cell))
        : [];
    const links = [...groupBy(known, ([, cell]) => idKey(cell)).values()]
      .filter((same) => same.length > 1 && same.length <= MAX_SHARING)
      .map((same) => same.map(([id]) => partyAt(file, id)));
    return linkDoubt(file, links, heading);
  });
}

const JOINED_NAMES = / ?(?:[/&及與与、]| and ) ?/i;

/** Each holder of a joint account may have an account of their own too. */
function jointAccounts(file: ScannedFile): Doubt[] {
  const column = namesColumn(file);
  const heading = headingOf(file, 'holder_name') ?? column?.heading;
  if (!heading || file.reader.own.ofHeading(heading)) return [];
  const named =
    column && heading === column.heading
      ? Array.from(column.ofParty, ([id, name]) => [partyAt(file, id), name] as const)
      : partiesOf(file).map((party) => [party, party.holderName] as const);
  const joint = named.filter(([, name]) => JOINED_NAMES.test(name) && !COMPANY.test(name));
  if (joint.length === 0) return [];
  const byName = new Map(named.map(([party, name]) => [looseKey(name), party]));
  const links = joint.map(([party, name]) => [
    ...name
      .split(JOINED_NAMES)
      .filter(looksLikeName)
      .map((one) => byName.get(looseKey(one))),
    party,
  ]);
  return linkDoubt(file, links, heading, column?.heading === heading ? 'ignore' : 'holder_name');
}

/** Such a person has a part in an account, and neither owns nor controls it. */
const BYSTANDER =
  /\b(?:a\/?e|dealer|sales\w*|rm|maker|checker|officer|broker|executive|relationship|input|refer\w+|introduc\w+|(?:check|review|approv|enter|prepar)ed)\b|[經经][紀纪手辦办理]|介[紹绍]|推[薦荐]|主任/i;

/** A number alone may match an account's by chance. */
const LETTERED_ID = /^[a-z]+\d{3,}$/i;

/** Any other cell that has another client's id or whole name may give the account's owner or controller. */
function namedClients(file: ScannedFile, raised: readonly Doubt[]): Doubt[] {
  const find = partyFinder(file);
  const byOwnName = once(() => new Map(partiesOf(file).map((party) => [party.holderName, party])));
  return [...file.body.profiles.values()].flatMap((profile) => {
    const { heading, mayLink, values } = profile;
    const isAsked = raised.some(({ id }) => [`link ${heading}`, `column ${heading}`].includes(id));
    const mayName = values.some((value) => /[^!-~]/.test(value) || (LETTERED_ID.test(value) && find.named(value)));
    if (!mayLink || !mayName || isAsked || BYSTANDER.test(heading)) return [];
    const namedBy = (text: string): (Party | undefined)[] => {
      if (/name|名/i.test(heading)) return looksLikeName(text) ? [byOwnName().get(text)] : [];
      return LETTERED_ID.test(text) ? [find.named(text)] : find.namedIn(text);
    };
    const links = [...profile.cellsOfParties(file.body.buffer.rows)].flatMap(([id, text]) => {
      const named = BYSTANDER.test(text) ? [] : namedBy(text).filter(Boolean);
      return named.length > 0 ? [[...named, partyAt(file, id)]] : [];
    });
    return linkDoubt(file, links, heading);
  });
}

/** Small signs that several accounts have one holder, unless one of the `raised` doubts asks the same. */
export function ownerDoubts(
  file: ScannedFile,
  titles: readonly TextRow[],
  sheet: string,
  raised: readonly Doubt[],
): Doubt[] {
  const isTitled = file.reader.own.ofHeading(BARE_TITLE) || raised.some(({ id }) => id === `titles ${BARE_TITLE}`);
  const found = [...(isTitled ? [] : addressees(file, titles, sheet)), ...sharedContacts(file), ...jointAccounts(file)];
  return [...found, ...namedClients(file, [...raised, ...found])].map(slightly);
}
