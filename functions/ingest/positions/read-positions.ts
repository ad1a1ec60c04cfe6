import type { Book } from '../../domain/model/book.ts';
import { adviceOf, columnLine, type ReferenceLine, withLines } from '../../domain/model/doubt.ts';
import { phrase } from '../../domain/model/phrase.ts';
import { Refusal } from '../../domain/model/refusal.ts';
import type { Source } from '../../domain/model/source.ts';
import { inFile, SeveralTables } from '../tables/layout/find-table.ts';
import { sheetName } from '../tables/layout/join-sheets.ts';
import { RefusalWithLines } from './columns/missing-columns.ts';
import { type PositionContext, readBook, rereader } from './read-book.ts';

/** Whether the file can be read with the lines that a refusal would advise. */
async function adviceWorks(file: Source, context: PositionContext, lines: readonly ReferenceLine[]): Promise<boolean> {
  try {
    const book = await rereader(file, context)(withLines(context.participant, lines));
    return book.rejected <= book.rows.line.length;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.faults.every(({ code }) => code === 'no-date');
  }
}

const OF_A_SUMMARY = /summary|pivot|^(?:lop|limits?(?: check)?|greeks|recon\w*|T-1)$|[匯汇][總总]|摘要/i;

/** Two tables may be the parts of one. Or one may be a summary, if the file can be read only without it. */
async function withSheetAdvice(file: Source, context: PositionContext, error: SeveralTables): Promise<Refusal> {
  const advised = (key: string, lines: readonly ReferenceLine[], name = ''): Refusal =>
    new Refusal([
      ...error.faults,
      { code: 'several-tables', message: phrase(key, { name, advice: adviceOf(context.participant, lines) }) },
    ]);
  const parts = error.sheets.map((sheet) => columnLine(sheetName(sheet), 'positions'));
  const summaries: string[] = [];
  for (const name of error.sheets.length === 2 ? error.sheets.map(sheetName) : [])
    if (await adviceWorks(file, context, [columnLine(name, 'not-positions')])) summaries.push(name);
  const [name, another] = summaries.length > 1 ? summaries.filter((one) => OF_A_SUMMARY.test(one)) : summaries;
  if (name && !another) return advised('doubt:sheet.summary', [columnLine(name, 'not-positions')], name);
  return (await adviceWorks(file, context, parts)) ? advised('doubt:sheet.parts', parts) : error;
}

/** A table that lacks only a type column needs none, if every product is written as `HSI Futures` is. */
async function namedFutures(file: Source, context: PositionContext, { faults }: Refusal): Promise<Book | undefined> {
  if (!faults.some(({ code, message }) => code === 'missing-column' && message.values?.column === 'type'))
    return undefined;
  try {
    const book = await readBook(file, { ...context, untyped: true, onProgress: undefined });
    return book.problems.some(({ code }) => code === 'missing-column') ? undefined : book;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Reads one position file into a book. It throws a `Refusal` if the file cannot be understood. */
export function readPositions(file: Source, context: PositionContext): Promise<Book> {
  return inFile(file, async () => {
    try {
      return await readBook(file, context);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const futures = await namedFutures(file, context, error);
      if (futures) return futures;
      if (error instanceof RefusalWithLines && (await adviceWorks(file, context, error.lines))) throw error.advised;
      const refused = error instanceof SeveralTables ? await withSheetAdvice(file, context, error) : error;
      throw await (await import('../market/misplaced-file.ts')).unlessMisplaced(file, refused);
    }
  });
}
