import { RowBuilder } from '../formats/row-builder.ts';
import type { Sheet } from '../formats/sheet.ts';

/** Each worksheet's lines are numbered from the next multiple of this, so that row 5 is line 1,005 or 2,005. */
const LINE_STEP = 1000;

/** Several worksheets, read as the sections of the first. */
export interface JoinedSheet extends Sheet {
  /** What is added to the row numbers of each later worksheet. It is known after a scan. */
  readonly offsets: ReadonlyMap<Sheet, number>;
}

/** A worksheet or an archived file, as `columns.csv` names it. */
export const sheetName = ({ part }: Sheet): string => part?.replace(/^.*: |\.\w{3,4}$/g, '') ?? '';

/** Each later worksheet's name becomes the title of its rows. */
export function joinSheets(first: Sheet, later: readonly Sheet[]): JoinedSheet {
  const offsets = new Map<Sheet, number>();
  return {
    ...first,
    offsets,
    async scan(onRow): Promise<void> {
      const titles = new RowBuilder(onRow);
      let last = 0;
      for (const sheet of [first, ...later]) {
        const offset = sheet === first ? 0 : LINE_STEP * (Math.floor(last / LINE_STEP) + 1);
        if (sheet !== first) {
          offsets.set(sheet, offset);
          titles.emit(offset, [sheetName(sheet)]);
        }
        await sheet.scan((row) => {
          row.line = last = row.line + offset;
          onRow(row);
          row.line -= offset;
        });
      }
    },
  };
}
