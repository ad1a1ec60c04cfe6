import { type Book, NO_DELTA, type Reading } from '../../domain/model/book.ts';
import type { IsoDate } from '../../domain/model/date.ts';
import { type ReferenceLine, withLines } from '../../domain/model/doubt.ts';
import type { Participant } from '../../domain/model/participant.ts';
import type { Rulebook } from '../../domain/model/rulebook.ts';
import type { Source } from '../../domain/model/source.ts';
import type { Sheet } from '../tables/formats/sheet.ts';
import { type FoundTable, findTable, type TextRow } from '../tables/layout/find-table.ts';
import type { Header } from '../tables/layout/header.ts';
import { sheetName } from '../tables/layout/join-sheets.ts';
import type { Dialect } from '../tables/values/dialect.ts';
import { excerpt } from '../tables/values/parse-error.ts';
import { inferDecimalMark } from './cells/infer-decimal-mark.ts';
import { checkDescriptions, checkShares } from './check-descriptions.ts';
import { checkHasPositions, checkParticipantColumn, checkUnreadRows } from './check-file.ts';
import { POSITION_COLUMNS, type PositionColumn, positionReader } from './columns/columns.ts';
import { ownColumns } from './columns/own-columns.ts';
import { checkShortYears, type DateSources, inferDate, inferDateOrder } from './dates/infer-date.ts';
import { isOfDeltas, nameDates, type StatedDate, titleDates } from './dates/stated-dates.ts';
import { companyAccounts, houseAccounts, sharedAccounts } from './doubts/account-doubts.ts';
import { adjustmentDoubts } from './doubts/adjustment-doubts.ts';
import { codeDoubts, codeNumberOf, describedDoubts, multiplierDoubts } from './doubts/code-doubts.ts';
import { columnDoubts, evidentColumns } from './doubts/column-doubts.ts';
import { evidentZones, laterLotDoubts, lotDates, weeklyDoubts, zoneDoubts } from './doubts/date-doubts.ts';
import { deltaDoubts, otherDeltas, staleDeltas } from './doubts/delta-doubts.ts';
import { holderDoubts, loneIdAsAccount } from './doubts/holder-doubts.ts';
import { idDoubts } from './doubts/id-doubts.ts';
import { linkDoubts } from './doubts/link-doubts.ts';
import { nameDoubts } from './doubts/name-doubts.ts';
import { ownerDoubts } from './doubts/owner-doubts.ts';
import { openingDoubts } from './doubts/quantity-doubts.ts';
import { headingOf, type ScannedFile } from './doubts/scanned-file.ts';
import { sheetDoubts } from './doubts/sheet-doubts.ts';
import { codedSideDoubts } from './doubts/side-doubts.ts';
import { applySigns, signDoubts } from './doubts/sign-doubts.ts';
import { subtotalDoubts } from './doubts/subtotal-doubts.ts';
import { wordingDoubts } from './doubts/wording-doubts.ts';
import { hashingSource } from './hashing-source.ts';
import { PositionBody } from './rows/position-body.ts';
import { validateRows } from './rows/validate-rows.ts';
import { widenSample } from './rows/widen-sample.ts';
import { checkClosing, checkOneDay } from './sections/check-closing.ts';
import { checkFilters } from './sections/check-filters.ts';
import { checkNilReturn } from './sections/check-nil-return.ts';
import { joinBooks } from './sections/join-books.ts';
import { readCoverSheets } from './sections/other-sheets.ts';
import {
  checkComments,
  checkControlColumns,
  checkRemarks,
  checkShiftedRemarks,
  checkUnits,
} from './sections/remarks.ts';
import { sectionDoubts } from './sections/section-doubts.ts';
import { checkSummarySheets, withoutSummaries } from './sections/summaries.ts';
import { textOf } from './sections/text-lines.ts';
import { titleDoubts } from './sections/title-doubts.ts';

export interface PositionContext {
  readonly rulebook: Rulebook;
  readonly participant: Participant;
  /** The position date, if the user gave one. */
  readonly date?: IsoDate | undefined;
  /** The account of a file that names none. */
  readonly account?: string | undefined;
  /** The file is of proposed trades, so a list of trades is not refused. */
  readonly ofTrades?: boolean;
  /** A header needs no type column. The name of each row's product must then say that it is a future. */
  readonly untyped?: boolean;
  onProgress?(bytesRead: number): void;
}

function columnsOf({ headings, at }: Header<PositionColumn>): Reading['columns'] {
  const columns = new Map([...at].map(([column, place]) => [place, column]));
  return headings.flatMap((heading, place) =>
    heading ? [{ heading: excerpt(heading), column: columns.get(place) ?? null }] : [],
  );
}

/** The dates in the table's titles, or else on a cover sheet, and those in the file's name, or else in the sheet's. */
function statedDates(
  { titles, others, sheet, body }: FoundTable<PositionColumn, PositionBody>,
  name: string,
): Pick<DateSources, 'titles' | 'names'> {
  const datesIn = (rows: readonly TextRow[]): StatedDate[] => titleDates(rows.filter((row) => !isOfDeltas(row)));
  const own = [...datesIn(titles), ...datesIn(body.notes).filter(({ labelled }) => labelled)];
  const cover = others.flatMap((other) => datesIn(other.titles.slice(0, 20))).filter(({ labelled }) => labelled);
  const names = nameDates(name);
  return { titles: own.length > 0 ? own : cover, names: names.length > 0 ? names : nameDates(sheet.part ?? '') };
}

function distinct(table: FoundTable<PositionColumn, PositionBody>, column: PositionColumn): string[] {
  return [...new Set(table.body.buffer.series.values.map((cells) => cells[column] ?? ''))];
}

interface ScannedTable extends ScannedFile {
  readonly table: FoundTable<PositionColumn, PositionBody>;
  readonly sources: DateSources;
}

async function scanFile(
  source: Source,
  context: PositionContext,
  participant: Participant,
  part?: Sheet,
): Promise<ScannedTable> {
  const reader = positionReader(participant, context);
  const table = await findTable(
    source,
    reader,
    (sheet, header, titles, subtitle) => {
      const texts = [sheetName(sheet), ...titles.concat(subtitle ?? []).map(textOf)];
      return new PositionBody(sheet, header, titles, reader.below(texts), source);
    },
    part,
  );
  checkHasPositions(table, participant);
  const { body } = table;
  await widenSample(body, table.sheet);
  const sources = {
    buffer: body.buffer,
    expiries: distinct(table, 'expiry'),
    option: context.date,
    ...statedDates(table, source.name),
  };
  return { table, body, reader, sources };
}

function dialectOf(file: ScannedTable, column: 'date' | 'expiry', common: Dialect): Dialect {
  const { option } = file.reader.own.ofHeading(headingOf(file, column) ?? '') ?? {};
  return { ...common, zone: option === 'utc' || option === 'local' ? option : undefined };
}

/** `part` is one worksheet of several that are read together. */
export async function readBook(file: Source, context: PositionContext, part?: Sheet): Promise<Book> {
  const { rulebook, participant } = context;
  const source = hashingSource(file, context.onProgress);
  let scanned = await scanFile(source, context, participant, part);
  // When the cells show what a column is, that becomes a reference line, and the file is scanned again with it.
  const lone = loneIdAsAccount(scanned);
  const evident = [
    ...evidentColumns(scanned, rulebook),
    ...evidentZones(scanned, scanned.sources),
    ...lotDates(scanned, scanned.sources),
    ...lone.lines,
  ];
  if (evident.length > 0) scanned = await scanFile(source, context, withLines(participant, evident), part);
  const { table, body, reader, sources } = scanned;
  const { sheet } = table;
  const { buffer, header } = body;
  const namesFutures = (text: string): boolean => /(?:futures?|期[貨货])\)?$/i.test(text);
  if (context.untyped && !distinct(table, 'product').every(namesFutures))
    throw reader.lacking({ ...header, missing: ['type'] });
  checkParticipantColumn(table, participant);
  checkRemarks(scanned);
  const comments = ((await sheet.comments?.()) ?? []).map(({ line, text }) => ({
    line,
    cells: [text.replace(/\s+/g, ' ').trim()],
  }));
  checkComments(scanned, comments);
  checkControlColumns(scanned);
  checkUnits(scanned);
  if (sheet.delimiter === ',') checkShiftedRemarks(scanned);
  const coverLines = readCoverSheets(scanned, table.others);
  body.finish();
  checkNilReturn(scanned, table.titles);

  const common = {
    dateOrder: inferDateOrder(sources, participant.dateOrder),
    decimalMark: inferDecimalMark(buffer, distinct(table, 'strike'), sheet.delimiter),
    date1904: sheet.date1904,
  };
  const { date, dateFrom } = inferDate(sources, dialectOf(scanned, 'date', common));
  const dialect = dialectOf(scanned, 'expiry', common);
  if (!participant.dateOrder) checkShortYears(sources, date, dialect);
  const doubts = [
    ...lone.doubts,
    ...columnDoubts(scanned, rulebook),
    ...codedSideDoubts(scanned),
    ...adjustmentDoubts(scanned),
    ...linkDoubts(scanned, [...table.titles, ...coverLines], comments),
    ...openingDoubts(scanned),
    ...holderDoubts(scanned),
    ...nameDoubts(scanned, rulebook),
    ...idDoubts(scanned),
    ...titleDoubts(scanned),
    ...(await sheetDoubts(scanned, table.others)),
    ...sharedAccounts(scanned),
    ...houseAccounts(scanned),
    ...companyAccounts(scanned),
    ...zoneDoubts(scanned, sources),
    ...weeklyDoubts(scanned),
  ];
  doubts.push(...ownerDoubts(scanned, table.titles, sheetName(sheet), doubts));
  doubts.push(...wordingDoubts(scanned, rulebook, doubts));
  const doubtful = body.shape.finish(buffer);
  const terms = { rulebook, date, dialect, vocabulary: participant.vocabulary, codeNumber: codeNumberOf(scanned) };
  checkDescriptions(scanned, terms, participant);
  checkShares(scanned, terms);
  const valid = validateRows(buffer, { ...terms, participant }, doubtful);
  const readWith = (lines: readonly ReferenceLine[]): Promise<Book> =>
    readBook(file, { ...context, participant: withLines(participant, lines), onProgress: undefined }, part);
  // A summary may have a row that could not be read, and that the details lack.
  const detailed = buffer.log.rejected === 0 && (await withoutSummaries(scanned, valid, readWith));
  if (detailed) return detailed;
  checkUnreadRows(table, reader, rulebook);
  const sheets = [sheet, ...table.setAside, ...table.others.map((other) => other.sheet)];
  checkSummarySheets(scanned, table.others, valid, rulebook);
  checkOneDay(scanned, date);
  if (!part) checkFilters(scanned, [...table.titles, ...coverLines], valid, terms);
  checkClosing(scanned, table.titles, sheets.map(sheetName), date);
  if (reader.own.ofHeading(headingOf(scanned, 'delta') ?? '')?.option === 'nonzero')
    valid.rows.delta.set(valid.rows.delta.map((size) => size || NO_DELTA));
  await applySigns(scanned, valid, sheet);
  doubts.push(
    ...(await signDoubts(scanned, valid, sheet)),
    ...codeDoubts(scanned, terms),
    ...multiplierDoubts(scanned, terms, valid),
    ...describedDoubts(scanned, terms),
    ...subtotalDoubts(scanned, valid),
    ...laterLotDoubts(scanned, terms, ownColumns(participant.vocabulary)),
    ...deltaDoubts(scanned, valid, rulebook),
    ...otherDeltas(scanned),
    ...staleDeltas(scanned, table.titles, date),
    ...sectionDoubts(body.sections.finish(), valid),
  );

  const problems = buffer.log.problems(file.name, rulebook, participant.id);
  const lacking = POSITION_COLUMNS.filter((column) =>
    problems.some(({ code, values }) => code === 'missing-column' && values?.includes(column)),
  );
  if (lacking.length > 0 && valid.series.length === 0) throw reader.lacking({ ...header, missing: lacking });
  const reading: Reading = {
    file: file.name,
    sha256: await source.sha256(),
    format: sheet.format,
    encoding: sheet.encoding(),
    delimiter: sheet.delimiter,
    part: sheet.part,
    headerLine: sheet.format.some((format) => format === 'flex' || format === 'activity-statement')
      ? null
      : header.line,
    columns: columnsOf(header),
    dateOrder: dialect.dateOrder,
    dateFrom,
  };
  const readAgain = rereader(file, context);
  const book = { date, reading, ...valid, rejected: buffer.log.rejected, problems, doubts, readAgain };
  if (!('parts' in sheet)) return book;
  const parts: Book[] = [];
  for (const one of sheet.parts)
    parts.push(await readBook(file, { ...context, date, onProgress: undefined }, one.sheet));
  return joinBooks(book, parts, sheet, reader.own);
}

/** This is outside `readBook`, so that its closure does not keep the raw rows in memory. */
export function rereader(file: Source, context: PositionContext): Book['readAgain'] {
  return (participant) => readBook(file, { ...context, participant, onProgress: undefined });
}
