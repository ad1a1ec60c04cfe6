import { decodeCell, decodeCells } from '../../tables/formats/row.ts';
import type { Sheet } from '../../tables/formats/sheet.ts';
import { isOpening, sideInHeading } from '../doubts/heading-topic.ts';
import type { PositionBody } from './position-body.ts';
import { rescan } from './rescan.ts';

const MAX_ADDED = 50;

const countIn = (text: string): number => Number(text.replace(/[, ]/g, '').replace(/^\((.*)\)$/, '-$1'));

/**
 * How a second column of contracts relates to the position is worked out from the first rows. But an adjustment or a
 * break is rare, so this scans the file again, and adds to those rows each later one whose columns agree in a new way.
 */
export async function widenSample(
  { header, profiles, sample, buffer, sections }: PositionBody,
  sheet: Sheet,
): Promise<void> {
  const { headings, at } = header;
  const isCount = (heading: string): boolean =>
    ['closing', 'position', 'quantity', 'covered'].includes(profiles.get(heading)?.topic ?? '');
  const { line, length } = buffer.rows;
  if (length <= sample.length || !headings.some(isCount)) return;
  const sides = at.has('long') ? [at.get('long'), at.get('short')] : [at.get('quantity')];
  const others = [...headings.keys()].filter(
    (place) => isCount(headings[place] ?? '') || isOpening(headings[place] ?? ''),
  );
  const places = [...sides.flatMap((place) => place ?? []), ...others];
  const signs = places.map((place) => (sideInHeading(headings[place] ?? '') === 'short' ? -1 : 1));
  const patternOf = (cell: (place: number) => string): string => {
    const counts = places.map((place, index) => countIn(cell(place)) * (signs[index] ?? 1));
    const [first = 0, second = 0] = counts.slice(0, sides.length);
    const known = [0, first + second, first - second, ...counts].map(Math.abs);
    return counts.map((count) => known.indexOf(Math.abs(count)) * Math.sign(count)).join();
  };
  const seen = new Set(sample.map((texts) => patternOf((place) => texts[place] ?? '')));
  const most = sample.length + MAX_ADDED;
  await rescan(sheet, line.subarray(0, length), sections.all, (row, _, own) => {
    if (sample.length === most || !places.every((place) => place < row.count && own[place] === headings[place])) return;
    const pattern = patternOf((place) => decodeCell(row, place));
    if (!seen.has(pattern)) sample.push(decodeCells(row));
    seen.add(pattern);
  });
}
