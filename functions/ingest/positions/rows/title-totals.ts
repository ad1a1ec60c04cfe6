import type { TextRow } from '../../tables/layout/find-table.ts';
import { statedRowCount, statedTotal, totalLabelOf } from '../../tables/layout/non-data-lines.ts';
import { textOf } from '../sections/text-lines.ts';
import type { TotalKind } from './row-kind.ts';

/** A title's cells, joined again where the comma of a number has split them, as in `Total long: 16,120`. */
export const unsplit = ({ cells }: TextRow): readonly string[] =>
  /: ?\d{1,3}$/.test(cells[0] ?? '') && /^\d{3}\b/.test(cells[1] ?? '') ? [cells.filter(Boolean).join()] : cells;

/** The kind of total that a line above the header is. Below another table, a total is that table's. */
export function titleTotalKind(title: TextRow, titles: readonly TextRow[]): TotalKind | undefined {
  if (titles.some((other) => other !== title && other.cells.filter(Boolean).length > 2)) return undefined;
  const [text, filled] = [textOf(title), title.cells.filter(Boolean)];
  if (statedRowCount(text) !== undefined) return 'count';
  if (/^total (?:long|short)/i.test(text)) return filled.length > 2 ? 'stated' : 'plain';
  if (statedTotal(filled) !== undefined) return 'stated';
  // A spreadsheet may have each column's sum above its heading.
  return title.cells.length > 2 && totalLabelOf(filled[0] ?? '') === 'plain' ? 'plain' : undefined;
}
