import { phrase } from '../../../domain/model/phrase.ts';
import { Refusal } from '../../../domain/model/refusal.ts';
import type { Source } from '../../../domain/model/source.ts';
import { refusal } from '../formats/bounds.ts';
import { openSheets } from '../formats/open-sheets.ts';
import { decodeCells, type Row } from '../formats/row.ts';
import type { BatchReader, Sheet } from '../formats/sheet.ts';
import { excerpt } from '../values/parse-error.ts';
import { foldWords } from '../values/word-list.ts';
import { type Header, type HeaderRules, parseHeader, stackedHeader } from './header.ts';
import { type JoinedSheet, joinSheets, sheetName } from './join-sheets.ts';
import { isBlank } from './non-data-lines.ts';

/** How many rows with text in them may come before the header. */
export const MAX_TITLES = 200;
const LONGEST_TITLE = 500;

export interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Takes the rows below a header. */
export interface RowConsumer extends Partial<BatchReader> {
  take(row: Row): void;
  /** Refuses a file that has grown too large. It is called before each row, or each batch of a delimited file. */
  checkSize?(): void;
  isEmpty(): boolean;
  /** Whether the sheet turned out to hold something else under the same headings, such as trades. */
  isSetAside?(): boolean;
}

/** The top of a sheet. If it has no whole header, `header` is the row that came nearest. */
export interface SheetHead<Column> {
  readonly sheet: Sheet;
  readonly titles: readonly TextRow[];
  readonly header: Header<Column> | undefined;
}

export interface TableReader<Column> extends HeaderRules<Column> {
  /** What to say of a header that lacks a column. */
  lacking(header: Header<Column>): Refusal;
  /** The rules for a header below these titles, which may state what a column would. */
  below?(titles: readonly string[]): TableReader<Column>;
  /** Whether worksheets that each have a table are the parts of one. */
  joins?(sheets: readonly SheetHead<Column>[]): boolean;
}

/** `subtitle` is a title just below the header, if the header is whole only with what that states. */
type Start<Column, Rows> = (
  sheet: Sheet,
  header: Header<Column>,
  titles: readonly TextRow[],
  subtitle?: TextRow,
) => Rows;

export interface FoundTable<Column, Rows> extends SheetHead<Column> {
  readonly sheet: Sheet | JoinedSheet;
  readonly body: Rows;
  /** The sheets that have text and no header. */
  readonly others: readonly SheetHead<Column>[];
  readonly setAside: readonly Sheet[];
}

class NoHeader extends Error {}

const filled = ({ headings }: Header<unknown>): number => headings.filter(Boolean).length;

function nearer<Column>(best: Header<Column> | undefined, next: Header<Column>): Header<Column> {
  const merit = (header: Header<Column>): number => (filled(header) > 2 ? header.at.size + 1.5 : header.at.size);
  return !best || merit(next) > merit(best) ? next : best;
}

/** A header with nothing after it is a nil return, unless the file has plainly stopped inside it. */
function stopsInAHeading<Column>(cells: readonly string[], rules: HeaderRules<Column>): boolean {
  const last = foldWords(cells.at(-1) ?? '');
  return !rules.meaningOf(last) && rules.names.some((name) => name.startsWith(last));
}

async function scanSheet<Column, Rows extends RowConsumer>(
  sheet: Sheet,
  reader: TableReader<Column>,
  start: Start<Column, Rows>,
): Promise<SheetHead<Column> & { body: Rows | undefined }> {
  const titles: TextRow[] = [];
  let header: Header<Column> | undefined;
  let above: Header<Column> | undefined;
  let body: Rows | undefined;
  let rules = reader.below?.([sheetName(sheet)]) ?? reader;
  const seek = (row: Row): void => {
    const cells = decodeCells(row);
    if (isBlank(cells) || (row.line === 1 && /^sep=/i.test(cells[0] ?? ''))) return;
    const alone = parseHeader(cells, row.line, rules);
    const stack = alone.missing.length > 0 && above && above.at.size > 1 && !/\d/.test(cells.join(''));
    const next = stack && above ? stackedHeader(above, cells, rules, () => true) : alone;
    const previous = above;
    above = alone;
    if (next.missing.length === 0 && next.at.size > 0) {
      if (row.unended && stopsInAHeading(cells, reader))
        throw refusal('cut-off', phrase('intake:file.cutHeader'), row.line);
      header = next;
      body = start(sheet, next, titles);
    } else {
      header = nearer(header, alone);
      const texts = cells.filter(Boolean);
      const before = rules;
      rules = rules.below?.([texts.join(' ')]) ?? rules;
      const titled = rules !== before && previous && parseHeader(previous.headings, previous.line, rules);
      if (titled && titled.missing.length === 0 && texts.length < filled(titled)) {
        header = titled;
        titles.pop();
        body = start(sheet, titled, titles, { line: row.line, cells });
        body.take(row);
        return;
      }
      if (titles.push({ line: row.line, cells: cells.map((cell) => cell.slice(0, LONGEST_TITLE)) }) > MAX_TITLES)
        throw new NoHeader();
    }
  };
  const take = (row: Row): void => (body ? body.take(row) : seek(row));
  const takeAlone = (row: Row): void => {
    body?.checkSize?.();
    take(row);
  };
  try {
    await sheet.scan(sheet.delimiter === null ? takeAlone : take, {
      lookAhead(rows, count): void {
        body?.checkSize?.();
        body?.lookAhead?.(rows, count);
      },
      takeBatch(text): boolean {
        body?.checkSize?.();
        return body?.takeBatch?.(text) ?? false;
      },
    });
  } catch (error) {
    if (!(error instanceof NoHeader)) throw error;
  }
  return { sheet, titles, header, body };
}

export class SeveralTables extends Refusal {
  readonly sheets: readonly Sheet[];

  constructor(sheets: readonly Sheet[]) {
    const parts = sheets.map(({ part }) => excerpt(part ?? ''));
    super(refusal('several-tables', phrase('intake:file.severalTables', { parts })).faults);
    this.sheets = sheets;
  }
}

/** Reads the one table in a file, in whichever sheet it is, or in the `only` one given. */
export async function findTable<Column, Rows extends RowConsumer>(
  source: Source,
  reader: TableReader<Column>,
  start: Start<Column, Rows>,
  only?: Sheet,
): Promise<FoundTable<Column, Rows>> {
  const headingCount = (cells: readonly string[]): number => cells.filter((cell) => reader.meaningOf(cell)).length;
  const others: SheetHead<Column>[] = [];
  const setAside: Sheet[] = [];
  let table: (SheetHead<Column> & { body: Rows }) | undefined;
  const later: SheetHead<Column>[] = [];
  for await (const sheet of only ? [only] : openSheets(source, { format: [], part: null }, headingCount)) {
    const { body, ...top } = await scanSheet(sheet, reader, start);
    if (!body && top.header) others.push(top);
    else if (body && table && body.isSetAside?.()) setAside.push(sheet);
    else if (body && (!table || table.body.isEmpty())) {
      if (table?.body.isSetAside?.()) setAside.push(table.sheet);
      table = { ...top, body };
    } else if (body && table && !body.isEmpty()) later.push(top);
  }
  if (table && later.length > 0) {
    const sheets = [table, ...later].map(({ sheet }) => sheet);
    if (!reader.joins?.([table, ...later])) throw new SeveralTables(sheets);
    table = (await scanSheet(joinSheets(sheets), reader, start)) as typeof table;
  }
  if (table) return { ...table, others, setAside };
  const nearest = others.flatMap(({ header }) => header ?? []).reduce<Header<Column> | undefined>(nearer, undefined);
  if (!nearest) throw refusal('empty-file', phrase('intake:file.empty'));
  throw reader.lacking(nearest);
}

/** Runs `read`, and adds the file's name to any refusal. */
export async function inFile<Result>(source: Source, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.faults.map((fault) => ({ file: source.name, ...fault })))
      : error;
  }
}
