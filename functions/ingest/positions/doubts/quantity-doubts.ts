import { sumBy } from 'es-toolkit';
import { groupBy } from '../../../domain/model/collections.ts';
import { type Answer, columnLine, type Doubt, type ReferenceLine } from '../../../domain/model/doubt.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { PLAIN_DIALECT } from '../../tables/values/dialect.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { parseContracts } from '../cells/read-quantities.ts';
import { RANK, SERIES_COLUMNS } from '../columns/columns.ts';
import { cellsUnder } from '../columns/layout.ts';
import type { ColumnProfile } from './column-profile.ts';
import {
  isOpening,
  namesAPosition,
  namesClosing,
  namesMoney,
  namesMovement,
  sideInHeading,
  topicOf,
} from './heading-topic.ts';
import { rankOf } from './parties.ts';
import { columnAnswer, columnDoubt, headingOf, type ScannedFile } from './scanned-file.ts';

export const AFTER_HOURS = /\bT ?\+ ?1\b|\baht\b|\bnight|after.?hours|夜[盤盘期市]/i;
const OF_THE_MARKET = /^(?:volume|open interest|oi)$/i;
export const WHOLE = /^[-+(]?\d[\d,' ]*(?:\.0+|(?:\.\d{3})+)?[-)]?$/;

/** Whether a column holds whole numbers that are not row numbers or long ids. */
export function holdsCounts({ values: all, topic }: ColumnProfile): boolean {
  const values = all.filter((value) => !isPlaceholder(value));
  const numbers = values.filter((value) => WHOLE.test(value));
  if (2 * numbers.length <= values.length || values.some((value) => /\.\d*[1-9]/.test(value) && !WHOLE.test(value)))
    return false;
  if (topic !== 'unknown') return true;
  const countsRows = numbers.length > 1 && numbers.every((value, at) => Number(value) - at === Number(numbers[0]));
  return !(countsRows && Number(numbers[0]) <= 2) && !numbers.every((value) => /^(?:0\d+|\d{6,})$/.test(value));
}

/** The net of some columns in each of the first rows. A column whose heading says short or sold is subtracted. */
export function netOf({ body: { header, sample } }: ScannedFile, headings: readonly string[]): number[] {
  return sample.map((texts) =>
    sumBy(headings, (heading) => {
      const count = Number(parseContracts(texts[header.headings.indexOf(heading)] ?? '', PLAIN_DIALECT));
      return sideInHeading(heading) === 'short' ? -count : count;
    }),
  );
}

/** The columns that are read as the position. */
export function columnsRead(file: ScannedFile): string[] {
  const sides = (['long', 'short'] as const).flatMap((column) => headingOf(file, column) ?? []);
  return sides.length > 0 ? sides : [headingOf(file, 'quantity') ?? ''];
}

/** Whether some columns equal the opening position plus the day's trades, which proves them the closing position. */
function rollsForward(file: ScannedFile, closing: readonly string[]): boolean {
  const others = file.body.header.headings.filter((heading) => !closing.includes(heading));
  const opening = others.filter(isOpening);
  const trades = others.filter((heading) => !isOpening(heading) && sideInHeading(heading) && !namesMoney(heading));
  const nets = netOf(file, closing);
  // Working orders have a side too, so the columns that are read are also tried alone.
  return [trades, trades.filter((heading) => columnsRead(file).includes(heading))].some(
    (some) =>
      opening.length > 0 &&
      some.length > 0 &&
      netOf(file, [...opening, ...some]).every((net, row) => net === nets[row]),
  );
}

/** Whether a column is the position plus an adjustment: in most rows it equals the position, or in all other columns explain it. */
function adjustsPosition(file: ScannedFile, heading: string): boolean {
  const read = columnsRead(file);
  const [own, net] = [netOf(file, [heading]), netOf(file, read)];
  const sides = read.map((one) => netOf(file, [one]));
  const gross = net.map((_, row) => sumBy(sides, (side) => Math.abs(side[row] ?? 0)));
  const sizes = [net, gross, ...sides];
  const equal = own.filter((count, row) => sizes.some((size) => Math.abs(size[row] ?? 0) === Math.abs(count))).length;
  if (equal === own.length) return false;
  const explains = (more: readonly string[]): boolean =>
    netOf(file, [...read, ...more]).every((sum, row) => sum === own[row]);
  const others = file.body.header.headings.filter((other) => other !== heading && !read.includes(other));
  const thirds = [...others.map((other) => [other]), others.filter(namesMovement)];
  return (
    (2 * equal >= own.length && own.some((count, row) => count !== 0 && count === net[row])) || thirds.some(explains)
  );
}

const withoutSide = (heading: string): string =>
  heading.replace(/long|short|buy|sell|bought|sold|\b[lsb]\b|[長长短好淡多空買买賣卖沽][入出]?/gi, '');

/** The columns that would be the position together: one, or a long and a short. None if this is the short one. */
function pairOf(file: ScannedFile, { heading, topic }: ColumnProfile): string[] {
  const side = sideInHeading(heading);
  const opposite = [...file.body.profiles.values()].filter(
    (other) => side && other.topic === topic && ![side, undefined].includes(sideInHeading(other.heading)),
  );
  const partner = opposite.find((other) => withoutSide(other.heading) === withoutSide(heading)) ?? opposite[0];
  if (!partner) return [heading];
  return side === 'short' && holdsCounts(partner) ? [] : [heading, partner.heading];
}

const linesFor = (pair: readonly string[], prefix = ''): ReferenceLine[] =>
  pair.map((heading) => columnLine(heading, pair.length > 1 || prefix ? prefix + sideInHeading(heading) : 'quantity'));

/** Whether a column is Net Long or Net Short, and agrees with the long and the short that are read. */
function isNetOfGross(file: ScannedFile, { heading }: ColumnProfile): boolean {
  const read = columnsRead(file);
  const net = file.body.header.headings.filter((one) => /^net/i.test(one) && sideInHeading(one));
  if (!net.includes(heading) || read.length < 2) return false;
  const gross = netOf(file, read);
  return netOf(file, net).every((count, row) => count === gross[row]);
}

/** Whether Covered and Uncovered add up to Short. */
function isPartOfShort(file: ScannedFile, covered: string): boolean {
  const [rest, short] = [
    file.body.header.headings.find((one) => /^(?:uncovered|naked|非備兌)/i.test(one)),
    headingOf(file, 'short'),
  ];
  if (!rest || !short) return false;
  const [parts, others] = [netOf(file, [covered]), netOf(file, [rest])];
  return netOf(file, [short]).every(
    (all, row) => Math.abs(all) === Math.abs(parts[row] ?? 0) + Math.abs(others[row] ?? 0),
  );
}

/** Whether some columns are another party's record of the same position, as DCASS Long and DCASS Short are. */
function isReconciliation(file: ScannedFile, pair: readonly string[]): boolean {
  const compares = /\b(?:[cd]cass|hkcc|seoch|hkex|diff\w*|variance|break|match\w*)\b|差[異异額额]/i;
  if (!file.body.header.headings.some((heading) => compares.test(heading))) return false;
  const differences = [...file.body.profiles.values()].filter(({ heading }) => /diff|variance|break|差/i.test(heading));
  if (differences.some(({ values }) => values.some((value) => /[1-9]/.test(value)))) return false;
  const [read, side] = [columnsRead(file), pair.length === 1 && sideInHeading(pair[0] ?? '')];
  const nets = netOf(file, side && read.length > 1 ? [headingOf(file, side) ?? ''] : read);
  return netOf(file, pair).every((net, row) => net === nets[row]);
}

/** The answer that adds a column's contracts: to the side in its heading, or else to the one that each row states. */
export function addedAnswer(file: ScannedFile, heading: string): Answer {
  const side = sideInHeading(heading);
  return !side && statesSides(file)
    ? columnAnswer(heading, 'extra_quantity: side', 'doubt:column.extraSide')
    : columnAnswer(heading, `extra_${side ?? 'quantity'}`, 'doubt:column.extra');
}

export const statesSides = ({ body: { header, sections } }: ScannedFile): boolean =>
  !header.at.has('long') && (header.at.has('side') || sections.facts.runs.some(({ side }) => side));

/** For each series that two accounts hold different quantities of, whether a column has one figure for it, as a price does. */
function staysInSeries(file: ScannedFile, heading: string): boolean[] {
  const { header, sample } = file.body;
  const [place, nets] = [header.headings.indexOf(heading), netOf(file, columnsRead(file))];
  const rows = sample.map((texts, row) => {
    const cells = cellsUnder(header, texts);
    return {
      series: SERIES_COLUMNS.map((column) => cells[column]).join(),
      id: cells.account || cells.holder,
      net: nets[row],
      figure: texts[place],
    };
  });
  return [...groupBy(rows, ({ series }) => series).values()]
    .filter((same) => same.some(({ id, net }) => id !== same[0].id && net !== same[0].net))
    .map((same) => same.every(({ figure }) => figure === same[0].figure));
}

/** Beside Buy or Qty, any count could be the position. Beside Long or Position, it needs a sign of its own. */
export function positionAnswers(file: ScannedFile, profile: ColumnProfile): Answer[] {
  const { heading, topic } = profile;
  const [read, quantity] = [columnsRead(file), headingOf(file, 'quantity')];
  if (!holdsCounts(profile) || rollsForward(file, read)) return [];
  if (isNetOfGross(file, profile)) return [];
  const stays = staysInSeries(file, heading);
  const isPrice = stays.length > 0 && stays.every(Boolean) && !profile.values.some((value) => /^0?$/.test(value));
  if (isPrice && ((topic === 'unknown' && !sideInHeading(heading)) || OF_THE_MARKET.test(heading))) return [];
  if (/^shares$|^股[數数]$/i.test(heading) && file.body.header.headings.some((one) => topicOf(one) === 'multiplier'))
    return [];
  if (topic === 'unknown' && !sideInHeading(heading) && profile.values.every((value) => /^0?$/.test(value))) return [];
  if (topic === 'covered' && isPartOfShort(file, heading)) return [];
  if (topic === 'covered') return [columnAnswer(heading, 'extra_short', 'doubt:column.extra')];
  // A second Long and Short are answered together, below.
  const isAfterHours = AFTER_HOURS.test(heading) && !(sideInHeading(heading) && topic === 'position');
  const added = isAfterHours && topic !== 'figure' ? [addedAnswer(file, heading)] : [];
  const { headings } = file.body.header;
  const isSure =
    file.reader.own.ofHeading(read[0] ?? '') ||
    [...read, quantity ?? ''].some((one) => namesAPosition(one) && rankOf(file, one) !== RANK.last);
  const hasTrades = headings.some(
    (other) => !read.includes(other) && namesMovement(other) && topicOf(other) !== 'side',
  );
  const isMarketData =
    OF_THE_MARKET.test(heading) && headings.some((other) => /^(?:bid|ask|high|low)\b|^last(?: price)?$/i.test(other));
  const isSecondSide =
    topic === 'position' &&
    read.length > 1 &&
    (file.reader.meaningOf(heading)?.rank ?? RANK.last) === RANK.last &&
    sideInHeading(heading) !== undefined;
  const couldBe =
    topic === 'closing' ||
    isSecondSide ||
    (/^close$/i.test(heading) && !isSure && stays.includes(false)) ||
    (topic === 'position' && quantity !== undefined && heading.startsWith(`${quantity} (`)) ||
    /^(?:per )?(?:hkcc|seoch|dcass)$/i.test(heading) ||
    (hasTrades && topic === 'quantity' && !namesMovement(heading) && !/qty|quantity|vol|lot/i.test(heading)) ||
    (['position', 'quantity', 'unknown'].includes(topic) && (isSure ? adjustsPosition(file, heading) : !isMarketData));
  const pair = couldBe ? pairOf(file, profile) : [];
  if (pair.length === 0 || isReconciliation(file, pair)) return added;
  // A long column with no short one of its own can take the place of only the long one.
  const side = pair.length === 1 && read.length > 1 ? sideInHeading(heading) : undefined;
  // The user's own line outranks Buy, Sell and Qty. Any other column must be ignored by a line of its own.
  const rivals = pair.length > 1 || side ? [quantity] : isSure ? [...new Set([...read, quantity])] : [];
  const ignored = rivals.flatMap((rival) => (rival ? columnLine(rival, 'ignore') : []));
  return [
    ...added,
    ...(isSecondSide ? [{ meaning: phrase('doubt:column.extra'), lines: linesFor(pair, 'extra_') }] : []),
    {
      meaning: phrase('doubt:column.position'),
      lines: [...(side ? [columnLine(heading, side)] : linesFor(pair)), ...ignored],
    },
  ];
}

/** The lines that name the closing position of a report whose Buy and Sell are the day's trades. */
export function closingColumns(file: ScannedFile): ReferenceLine[] {
  // The closing position includes the opening one, even if `columns.csv` names that too.
  const opening = (['opening', 'opening_short'] as const).flatMap((column) => headingOf(file, column) ?? []);
  const notAdded = opening.map((heading) => columnLine(heading, 'ignore'));
  if (columnsRead(file).every(namesClosing)) return notAdded;
  if (columnsRead(file).some(namesAPosition)) return [];
  const pairs = [...file.body.profiles.values()].filter(holdsCounts).map((profile) => pairOf(file, profile));
  const net = file.body.header.at.has('long') ? headingOf(file, 'quantity') : undefined;
  const closing = [...pairs, net ? [net] : []].find((pair) => pair.length > 0 && rollsForward(file, pair));
  return closing ? [...linesFor(closing), ...notAdded] : [];
}

/** Buy and Sell, or Today Long and Today Short, beside an opening position may be only the day's trades. */
export function openingDoubts(file: ScannedFile): Doubt[] {
  const isCount = (heading: string): boolean => netOf(file, [heading]).some((count) => !Number.isNaN(count));
  const opening = file.body.header.headings.filter(
    (heading) =>
      (isOpening(heading) || /overnight|\bT-1\b/i.test(heading)) &&
      !file.reader.own.ofHeading(heading) &&
      isCount(heading),
  );
  const [first] = opening;
  const isOfToday = (heading: string): boolean =>
    namesMovement(heading) || /\b(?:(?:to)?day|new\b)|[今本當当]日|新[開开增]|今[倉仓]/i.test(heading);
  if (!first || !columnsRead(file).every(isOfToday)) return [];
  const sides = opening.filter(sideInHeading);
  const lines = (sides.length > 0 ? sides : [first]).map((heading) =>
    columnLine(heading, sideInHeading(heading) === 'short' ? 'opening_short' : 'opening'),
  );
  const rest = sides.length > 0 ? opening.filter((heading) => !sides.includes(heading)) : opening.slice(1);
  const added = {
    meaning: phrase('doubt:column.opening'),
    lines: [...lines, ...rest.map((heading) => columnLine(heading, 'ignore'))],
  };
  return [columnDoubt(file, first, { id: 'opening', others: [added] }, opening)];
}
