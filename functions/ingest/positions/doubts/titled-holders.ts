import { groupBy } from '../../../domain/model/collections.ts';
import { columnLine, type Doubt } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { someOf } from '../../../domain/model/some-of.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { productNamed } from '../../tables/values/product-names.ts';
import type { Total } from '../rows/raw-position-buffer.ts';
import { BARE_TITLE } from '../sections/title-facts.ts';
import { looksLikeName } from '../sections/title-words.ts';
import { topicOf } from './heading-topic.ts';
import { firmKeys, idOf, joining, looseKey, onFile, partyAt, sharing } from './parties.ts';
import { columnAnswer, headingOf, type ScannedFile } from './scanned-file.ts';

const ALL_CLIENTS = /^(?:client|customer|客[戶户])$/i;

const nameIn = (total: string): string =>
  total.replace(/(?:sub-? ?)?total(?: for| of)?|[小合總总][計计]|[#\d,.:]+/gi, '').trim();

/** The rows above each subtotal such as `Client C100 Total` or `Total for Acme Ltd`. A stock has a company's name too. */
function totalledNames(totals: readonly Total[], ourNames: readonly string[], rulebook: Rulebook) {
  // Beside House Total, Client Total is that of all the clients.
  const isOfAll =
    totals.some(({ text }) => /^(?:total )?(?:house|prop|firm)\b|^(?:公司|自[營营])[小合總总]/i.test(text)) &&
    totals.filter(({ text }) => /client|customer|客/i.test(text)).length === 1;
  const named = totals.filter(({ text }) => {
    const name = nameIn(text);
    if (/^(?:all \w+|(?:全部|所有).{0,2})(?: \w+)?$|全部$/i.test(name)) return false;
    if (isOfAll && ALL_CLIENTS.test(name)) return false;
    const isOfFirm = ourNames.includes(looseKey(name)) || /^公司$|分公司/.test(name);
    return (
      topicOf(name.slice(0, 30)) === 'holder' || (looksLikeName(name) && !isOfFirm && !productNamed(name, rulebook))
    );
  });
  return named.map(({ text, at }, place) => ({
    label: 'Total:',
    // Two subtotals with the same words are two clients.
    value: `#${place + 1} ${text.replace(/(?: [-\d,.]+)+$/, '')}`,
    from: named[place - 1]?.at ?? 0,
    until: at,
  }));
}

/** A title or a subtotal may name the client of several accounts. */
export function titledHolders(file: ScannedFile, rulebook: Rulebook): Doubt[] {
  const { buffer, names, header } = file.body;
  if (header.at.has('holder')) return [];
  const known = onFile(file.reader.participant);
  const { party, length } = buffer.rows;
  const hasSubAccounts = /sub|子|分[戶户]/i.test(headingOf(file, 'account') ?? '');
  const ourNames = firmKeys(file.reader.participant);
  const spans = [
    ...names.map((name, at) => ({ ...name, until: names[at + 1]?.from ?? length })),
    ...totalledNames(buffer.totals, ourNames, rulebook),
  ];
  return [...groupBy(spans, ({ label }) => label)].flatMap(([label, own]) => {
    // One title over the whole table is the name of the firm, unless it says whose name it is.
    const isFirm =
      label === BARE_TITLE &&
      own.length === 1 &&
      own[0].from === 0 &&
      (own[0].until === length || names[1]?.label !== '') &&
      !hasSubAccounts;
    const isOurs = label !== BARE_TITLE && own.every(({ value }) => ourNames.includes(looseKey(value)));
    if (label === '' || isOurs || file.reader.own.ofHeading(label) || isFirm) return [];
    const valued = own.flatMap(({ value, from, until }) =>
      Array.from(new Set(party.subarray(from, until)), (id) => partyAt(file, id)).flatMap((one) =>
        one ? [[one, value] as const] : [],
      ),
    );
    const groups = sharing(known, valued);
    const isByAccount =
      new Set(valued.map(([one]) => idOf(one))).size ===
      new Set(valued.map(([one, value]) => `${idOf(one)} ${value}`)).size;
    // A title such as `Sub-account: 1` may also divide one account among several holders.
    const divides = !isByAccount && label !== BARE_TITLE && label !== 'Total:';
    if (!divides && (groups.length === 0 || !isByAccount)) return [];
    const lines =
      divides || (known.isEmpty && label !== 'Total:') ? [columnLine(label, 'holder')] : joining(known, groups);
    return {
      id: `titles ${label}`,
      question: phrase('doubt:titled.question', {
        names: someOf(
          own.map(({ value }) => excerpt(value)),
          2,
        ),
      }),
      taken: columnAnswer(label, 'ignore', 'doubt:titled.byAccount'),
      others: [{ meaning: phrase('doubt:titled.byTitle'), lines }],
      // One name below all the rows is more probably the firm's.
      limitsOnly:
        label === 'Total:' &&
        own.length === 1 &&
        own[0].until === length &&
        (!/client|客/i.test(own[0].value) || ALL_CLIENTS.test(nameIn(own[0].value))),
    };
  });
}
