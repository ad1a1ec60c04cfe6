import { damagedArchive } from '../archives/unpack.ts';
import { MAX, overLimit } from '../bounds.ts';
import { type Attributes, readXml } from '../markup/read-xml.ts';
import type { Row } from '../row.ts';
import { RowBuilder } from '../row-builder.ts';
import type { Bytes } from '../sheet.ts';
import { findMergedCells, parseColumn, worksheetRows } from './merged-cells.ts';
import { NOT_CALCULATED, type NumberStyle, numberText } from './number-styles.ts';
import { type SharedStrings, unescaped } from './shared-strings.ts';

interface Workbook {
  readonly date1904: boolean;
  readonly awaitsCalculation: boolean;
  readonly styles: readonly NumberStyle[];
  /** For each style, whether its font has a line through it. */
  readonly struck: readonly boolean[];
  readonly strings: SharedStrings;
}

function cellText(
  { t: type = 'n', s: style }: Attributes,
  stored: string,
  formula: boolean,
  workbook: Workbook,
): string {
  if (type === 'str' || type === 'inlineStr') return unescaped(stored);
  if (type === 'e') return /^#(?:N\/A|[A-Z/0_]+[!?])$/.test(stored) ? stored : '#VALUE!';
  if (stored === '') return formula ? NOT_CALCULATED : '';
  if (type === 'n') return numberText(stored, workbook.styles[Number(style ?? 0)] ?? 'number', workbook.date1904);
  if (type === 'b') return stored === '0' || stored === 'false' ? 'FALSE' : 'TRUE';
  const text = type === 's' ? workbook.strings(Number(stored)) : stored;
  if (text === undefined) throw damagedArchive();
  return text;
}

export async function scanWorksheet(part: Bytes, workbook: Workbook, onRow: (row: Row) => void): Promise<void> {
  const { merges, hasResults } = await findMergedCells(part);
  // XlsxWriter stores 0 for every formula, and asks Excel to calculate on opening.
  const zeroIsNoResult = workbook.awaitsCalculation && !hasResults;
  const rows = new RowBuilder(onRow);
  const endRow = worksheetRows(rows, merges);
  let cells: string[] = [];
  let cell: Attributes = {};
  let [line, column, length, stored] = [0, -1, 0, ''];
  /** The row's cells that have a line through them, less those that have none. */
  let struck = 0;
  let [inValue, inGuide, formula, valued] = [false, false, false, false];

  await readXml(part(), {
    open(name, attributes): void {
      inValue = (name === 'v' || name === 't') && !inGuide;
      valued ||= inValue;
      if (name === 'c') {
        cell = attributes();
        column = cell.r ? parseColumn(cell.r) : column + 1;
        stored = '';
        formula = false;
        valued = false;
      } else if (name === 'row') {
        const { r, hidden } = attributes();
        const next = r === undefined ? line + 1 : Number(r);
        if (!Number.isInteger(next) || next <= line) throw damagedArchive();
        if (next > MAX.rows) throw overLimit('rows');
        [line, column, length, cells, struck] = [next, -1, 0, [], 0];
        rows.start(line, hidden === '1' || hidden === 'true');
      } else if (name === 'f') formula = true;
      else if (name === 'rPh') inGuide = true;
    },
    text(text): void {
      if (inValue) stored += text;
      if (stored.length > MAX.rowBytes) throw overLimit('rowBytes', line);
    },
    close(name): void {
      inValue = false;
      if (name === 'row') {
        if (struck > 0) rows.strike();
        endRow(line, cells);
      } else if (name === 'rPh') inGuide = false;
      else if (name === 'c') {
        const uncalculated = formula && (!valued || (zeroIsNoResult && stored === '0'));
        const text = uncalculated ? NOT_CALCULATED : cellText(cell, stored, formula, workbook);
        if (text === '') return;
        if (column < 0 || cells[column] !== undefined) throw damagedArchive();
        if (column >= MAX.columns) throw overLimit('columns', line);
        length += text.length;
        if (length > MAX.rowBytes) throw overLimit('rowBytes', line);
        cells[column] = text;
        struck += cell.s && workbook.struck[Number(cell.s)] ? 1 : -1;
      }
    },
  });
}
