import type { Doubt } from '../../../domain/model/doubt.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import type { ColumnProfile } from './column-profile.ts';
import {
  HELD_APART,
  headingWords,
  isOpening,
  namesAPosition,
  namesMoney,
  namesMovement,
  sideInHeading,
} from './heading-topic.ts';
import { partiesOf } from './parties.ts';
import { AFTER_HOURS, addedAnswer, columnsRead, holdsCounts, netOf, statesSides, WHOLE } from './quantity-doubts.ts';
import { columnAnswer, columnDoubt, type ScannedFile, slightly } from './scanned-file.ts';

const CLOSED_PART =
  /^(?:closed(?: out)?|liquidated|exercised|assigned)(?: qty| quantity| lots)?$|^已?平倉(?:數量|張數|手數)$|^已平倉$/;

/** Beside Qty, which may be a lot as it was opened, closed contracts may not have been taken away yet. */
function closedParts(file: ScannedFile): Doubt[] {
  const { header } = file.body;
  if (columnsRead(file).some(namesAPosition) || header.at.has('closed_quantity')) return [];
  return header.headings
    .filter((heading) => CLOSED_PART.test(headingWords(heading)) && !file.reader.own.ofHeading(heading))
    .filter((heading) => !netOf(file, [heading]).some(Number.isNaN))
    .map((heading) =>
      columnDoubt(file, heading, {
        id: `closed ${heading}`,
        others: [columnAnswer(heading, 'closed_quantity', 'doubt:column.closedPart')],
        limitsOnly: true,
      }),
    );
}

const ADJUSTMENT =
  /\b(?:(?:transfer\w*|xfer|give(?: up)?|allocated) in|taken? up|adj|adjustments?|late|un(?!sign|clos|cover|hedg|chang|fill|execut|exercis|assign|report|expir|realis|realiz|us)\w+ed|block trades?|efp)\b|轉入|未(?:入帳|[確确][認认]|配[對对]|交收)|[調调]整|[補补]錄/;

/** Whether the file gives the position both with and without a column's contracts. */
function isReconciled(file: ScannedFile, heading: string): boolean {
  const read = columnsRead(file);
  const rest = file.body.header.headings.filter((other) => other !== heading && !read.includes(other));
  const [own, net] = [netOf(file, [heading]), netOf(file, read)];
  const differsByIt = (others: readonly string[]): boolean =>
    others.length > 0 &&
    netOf(file, others).every((count, row) => Math.abs(count - (net[row] ?? 0)) === Math.abs(own[row] ?? 0));
  return own.some(Boolean) && [...rest.map((other) => [other]), rest.filter(sideInHeading)].some(differsByIt);
}

const NO_ADDITION = /open interest|\b(?:oi|excess|over|lop|quota|level|hedged)\b|volume|[額额]度/i;

/** Whether only some rows have a number in a column that nothing explains, and it is never one of their quantities. */
function isOccasionalCount(file: ScannedFile, profile: ColumnProfile): boolean {
  const { heading, topic, values } = profile;
  if (!['unknown', 'quantity', 'position'].includes(topic) || sideInHeading(heading) || namesMovement(heading))
    return false;
  if (NO_ADDITION.test(heading) || AFTER_HOURS.test(heading)) return false;
  if (!holdsCounts(profile) || !values.some((value) => value === '0' || isPlaceholder(value))) return false;
  const isAccount = (value: string): boolean =>
    partiesOf(file).some(({ account }) => account.replace(/^\D+/, '') === value);
  if (values.every((value) => !/[1-9]/.test(value) || isAccount(value))) return false;
  const sizes = [...columnsRead(file).map((one) => [one]), columnsRead(file)].map((some) => netOf(file, some));
  // A price or a number of shares is far larger than the positions.
  const largest = Math.max(...sizes.flat().map((size) => Math.abs(size) || 0));
  const counts = netOf(file, [heading]);
  return (
    counts.every((count) => !(Math.abs(count) > 2 * largest)) &&
    counts.every((count, row) => !count || sizes.every((size) => Math.abs(size[row] ?? 0) !== Math.abs(count)))
  );
}

/** Transfers and adjustments are usually in the position already, as they surely are in a report that has the opening one too. */
function adjustments(file: ScannedFile): Doubt[] {
  const { header, profiles, buffer } = file.body;
  const isRolled = header.headings.some(isOpening) && columnsRead(file).some(namesAPosition);
  return [...profiles.values()].flatMap((profile) => {
    const { heading, topic, values } = profile;
    const words = headingWords(heading);
    const isCount =
      ['unknown', 'quantity'].includes(topic) && (HELD_APART.test(words) || (!isRolled && ADJUSTMENT.test(words)));
    if (!values.some((value) => WHOLE.test(value) && /[1-9]/.test(value))) return [];
    if (!isCount && (isRolled || !isOccasionalCount(file, profile))) return [];
    if (!HELD_APART.test(words) && isReconciled(file, heading)) return [];
    const mayBeShort = !values.some((value) => /[-(]/.test(value) && /\d/.test(value));
    const hasShorts = buffer.quantities.values.length > 0 || buffer.rows.short.some(Boolean);
    const doubt = columnDoubt(file, heading, {
      id: `adjustment ${heading}`,
      others: [
        columnAnswer(heading, 'extra_quantity', 'doubt:column.extra'),
        ...(mayBeShort && statesSides(file) && !sideInHeading(heading) ? [addedAnswer(file, heading)] : []),
        ...(mayBeShort && hasShorts ? [columnAnswer(heading, 'extra_short', 'doubt:column.extraShort')] : []),
      ],
      limitsOnly: true,
    });
    return isCount ? doubt : slightly(doubt);
  });
}

const FREE_PART = /\b(?:avail(?:able)?|sellable|closable|free|settled|can sell)\b|可[用平賣]|已交收/;
const OTHER_PART = /\b(?:frozen|locked|blocked|unsettled|pending|reserved|on hold)\b|凍結|冻结|[鎖锁]定|[未待]交收/;
const OF_TODAY = /\b(?:(?:to)?day|new)\b(?!.*\b(?:high|low|open)$)|今倉|今日|新開/;

/**
 * A user may map a column that has only some of the contracts. Those that are frozen for an order are still open, and
 * so are the day's new ones. Beside the whole position, pending contracts are more probably orders.
 */
function otherParts(file: ScannedFile): Doubt[] {
  const read = columnsRead(file);
  const isFree = read.some((heading) => FREE_PART.test(headingWords(heading)));
  const isOld = read.some((heading) => isOpening(heading) || /overnight/i.test(heading));
  return file.body.header.headings.flatMap((heading) => {
    const words = headingWords(heading);
    const isPart =
      (isFree && OTHER_PART.test(words)) ||
      (isOld && OF_TODAY.test(words)) ||
      (words === '今倉' && read.every(namesMovement));
    if (!isPart && !/^pending(?: (?:qty|quantity|lots|long|short))?$/.test(words)) return [];
    if (namesMoney(heading) || file.reader.own.ofHeading(heading) || netOf(file, [heading]).some(Number.isNaN))
      return [];
    const doubt = columnDoubt(file, heading, { id: `adjustment ${heading}`, others: [addedAnswer(file, heading)] });
    return isPart ? doubt : slightly(doubt);
  });
}

export const adjustmentDoubts = (file: ScannedFile): Doubt[] => [
  ...adjustments(file),
  ...otherParts(file),
  ...closedParts(file),
];
