import { RowBuilder } from '../formats/row-builder.ts';
import type { Sheet } from '../formats/sheet.ts';

/** Each worksheet's lines are numbered from the next multiple of this, so that row 5 is line 1,005 or 2,005. */
const LINE_STEP = 1000;

/** Several worksheets, read as the sections of the first. */
export interface JoinedSheet extends Sheet {
  /** Each worksheet alone, and what is added to its row numbers. They are known after a scan. */
  readonly parts: readonly { readonly sheet: Sheet; readonly offset: number }[];
}

/** A worksheet or an archived file, as `columns.csv` names it. */
export const sheetName = ({ part }: Sheet): string => part?.replace(/^.*: |\.\w{3,4}$/g, '') ?? '';

const renumbered = (sheet: Sheet, offset: number): Sheet => ({
  ...sheet,
  scan: (onRow) =>
    sheet.scan((row) => {
      row.line += offset;
      onRow(row);
      row.line -= offset;
    }),
});

/** Each later worksheet's name becomes the title of its rows. */
export function joinSheets(sheets: readonly Sheet[]): JoinedSheet {
  const parts: JoinedSheet['parts'][number][] = [];
  return {
    ...(sheets[0] as Sheet),
    parts,
    async scan(onRow): Promise<void> {
      let last = 0;
      for (const [at, sheet] of sheets.entries()) {
        const offset = at === 0 ? 0 : LINE_STEP * (Math.floor(last / LINE_STEP) + 1);
        parts[at] = { sheet: renumbered(sheet, offset), offset };
        if (at > 0) new RowBuilder(onRow).emit(offset, [sheetName(sheet)]);
        await parts[at].sheet.scan((row) => {
          last = row.line;
          onRow(row);
        });
      }
    },
  };
}
