import { decodeCells } from '../row.ts';
import type { FileContent, Sheet } from '../sheet.ts';

const ACTIVITY = /^"?(?:Statement|Account Information|Open Positions)"?[,;\t|] ?"?Header"?[,;\t|]/im;

/** Other back-office systems also write BOF and HEADER, so a record must have a Flex section code too. */
const FLEX =
  /^"?BOS"?[,;\t|] ?"?[A-Z]{4}"?[,;\t|]|^"?HEADER"?[,;\t|] ?"?POST"?[,;\t|]|^"?HEADER"?[,;\t|].*ClientAccountID/m;

/** Returns the open positions of an Interactive Brokers statement. Any other sheet is returned unchanged. */
export async function statementSheet(csv: Sheet, start: string): Promise<Sheet> {
  const isActivity = ACTIVITY.test(start);
  if (!isActivity && !FLEX.test(start)) return csv;
  const scan = isActivity
    ? (await import('./scan-activity-statement.ts')).scanActivityStatement
    : (await import('./scan-flex-csv.ts')).scanFlexCsv;
  return {
    ...csv,
    format: [...csv.format, isActivity ? 'activity-statement' : 'flex'],
    addressed: true,
    scan: (onRow, batches) =>
      scan(csv, (row) => {
        // The reader checks its memory use in `lookAhead`, so it must still be called.
        batches?.lookAhead([], 0);
        onRow(row);
      }),
  };
}

/** Reading a worksheet's first row costs a pass over all of it, so a larger workbook is not tried as a statement. */
const LARGEST_WORKBOOK = 1024 ** 2;

class FirstRow extends Error {}

async function firstRowOf(sheet: Sheet): Promise<string> {
  try {
    await sheet.scan((row) => {
      throw new FirstRow(decodeCells(row).join());
    });
  } catch (error) {
    if (error instanceof FirstRow) return error.message;
    throw error;
  }
  return '';
}

/** People open an activity statement in Excel, and save it as a workbook. */
export async function* withStatements({ size }: FileContent, sheets: AsyncIterable<Sheet>): AsyncIterable<Sheet> {
  for await (const sheet of sheets) {
    const start =
      (size ?? 0) <= LARGEST_WORKBOOK && /^xlsx?$/.test(sheet.format.at(-1) ?? '') ? await firstRowOf(sheet) : '';
    yield ACTIVITY.test(start) ? await statementSheet(sheet, start) : sheet;
  }
}
