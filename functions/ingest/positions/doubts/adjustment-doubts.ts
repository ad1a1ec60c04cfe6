import type { Doubt } from '../../../domain/model/doubt.ts';
import { HELD_APART, headingWords, isOpening, namesAPosition, namesMoney, sideInHeading } from './heading-topic.ts';
import { columnsRead, netOf, WHOLE } from './quantity-doubts.ts';
import { columnAnswer, columnDoubt, type ScannedFile } from './scanned-file.ts';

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
  /\b(?:(?:transfer\w*|xfer|give(?: up)?|allocated) in|taken? up|adj|adjustments?|late|un(?!cover|hedg|chang|fill|execut|exercis|assign|report|expir|realis|realiz|us)\w+ed|block trades?|efp)\b|轉入|未(?:入帳|[確确][認认]|配[對对]|交收)|[調调]整|[補补]錄/;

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

/** Transfers and adjustments are usually in the position already, as they surely are in a report that has the opening one too. */
function adjustments(file: ScannedFile): Doubt[] {
  const { header, profiles, buffer } = file.body;
  const isRolled = header.headings.some(isOpening) && columnsRead(file).some(namesAPosition);
  return [...profiles.values()].flatMap((profile) => {
    const { heading, topic, values } = profile;
    const words = headingWords(heading);
    const isCount =
      ['unknown', 'quantity'].includes(topic) && (HELD_APART.test(words) || (!isRolled && ADJUSTMENT.test(words)));
    if (!isCount || !values.some((value) => WHOLE.test(value) && /[1-9]/.test(value))) return [];
    if (!HELD_APART.test(words) && isReconciled(file, heading)) return [];
    const mayBeShort = !values.some((value) => /[-(]/.test(value) && /\d/.test(value));
    const hasShorts = buffer.quantities.values.length > 0 || buffer.rows.short.some(Boolean);
    return columnDoubt(file, heading, {
      id: `adjustment ${heading}`,
      others: [
        columnAnswer(heading, 'extra_quantity', 'doubt:column.extra'),
        ...(mayBeShort && hasShorts ? [columnAnswer(heading, 'extra_short', 'doubt:column.extraShort')] : []),
      ],
      limitsOnly: true,
    });
  });
}

const FREE_PART = /\b(?:avail(?:able)?|sellable|closable|free|settled|can sell)\b|可[用平賣]|已交收/;
const OTHER_PART = /\b(?:frozen|locked|blocked|unsettled|pending|reserved|on hold)\b|凍結|冻结|[鎖锁]定|[未待]交收/;

/** Contracts that are frozen for an order are still open. If Available is read as the position, it lacks them. */
function frozenParts(file: ScannedFile): Doubt[] {
  if (!columnsRead(file).some((heading) => FREE_PART.test(headingWords(heading)))) return [];
  return file.body.header.headings
    .filter((heading) => OTHER_PART.test(headingWords(heading)) && !namesMoney(heading))
    .filter((heading) => !file.reader.own.ofHeading(heading) && !netOf(file, [heading]).some(Number.isNaN))
    .map((heading) => {
      const added = columnAnswer(heading, `extra_${sideInHeading(heading) ?? 'quantity'}`, 'doubt:column.extra');
      return columnDoubt(file, heading, { id: `adjustment ${heading}`, others: [added] });
    });
}

export const adjustmentDoubts = (file: ScannedFile): Doubt[] => [
  ...adjustments(file),
  ...frozenParts(file),
  ...closedParts(file),
];
