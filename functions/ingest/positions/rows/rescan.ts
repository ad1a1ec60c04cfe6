import type { Row } from '../../tables/formats/row.ts';
import type { Sheet } from '../../tables/formats/sheet.ts';
import type { Section } from '../sections/sections.ts';

/** Scans a sheet again for the rows at some rising `lines`. `take` gets each with its place among them, and its headings. */
export async function rescan(
  sheet: Sheet,
  lines: Int32Array,
  sections: readonly Section[],
  take: (row: Row, at: number, headings: readonly string[]) => void,
): Promise<void> {
  let [at, section] = [0, 0];
  await sheet.scan((row) => {
    if (row.line !== lines[at]) return;
    while ((sections[section + 1]?.line ?? Infinity) <= row.line) section++;
    take(row, at++, sections[section]?.header.headings ?? []);
  });
}
