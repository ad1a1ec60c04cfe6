import { idKey } from '../../../domain/model/id.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import type { SheetHead, TextRow } from '../../tables/layout/find-table.ts';
import { sheetName } from '../../tables/layout/join-sheets.ts';
import { statedRowCount, statedTotal, totalLabelOf } from '../../tables/layout/non-data-lines.ts';
import { productOf } from '../../tables/values/parse-product.ts';
import { saysExportFailed } from '../../tables/wording/warnings.ts';
import type { PositionColumn } from '../columns/columns.ts';
import { topicOf } from '../doubts/heading-topic.ts';
import { partiesOf } from '../doubts/parties.ts';
import type { ScannedFile } from '../doubts/scanned-file.ts';
import type { PositionBody } from '../rows/position-body.ts';
import { addsContracts } from './adds-contracts.ts';
import { titleKindOf } from './section-title.ts';
import { labelledText, textOf } from './text-lines.ts';
import { typeStated } from './title-words.ts';

type OtherSheet = SheetHead<PositionColumn>;

/** A sheet that is kept by hand speaks of errors in many things besides the export. */
const OF_THE_EXPORT =
  /\b(?:export|extract|quer|report|job|batch|run|status|result|row|record|data|file|connect|load|position|quantit|lot|unit|option|futures|filter|branch|account)|[匯导導]出|查[詢询]|[報报][表告]|[狀状][態态]|[記记紀纪][錄录]|[數数][據据量]|[資资]料|持[倉仓]|[單单]位|期[權权貨货]|分行|[戶户]/i;
const ALL_WELL = /: (?:ok|done|none|nil|no|n\/a|pass(?:ed)?|checked|[無无否]|正常|完成)$|^check\b.*: (?:y|yes)$/i;
const LOG = /\b(?:logs?|messages|warnings)\b|^(?:errors?|status)$|日[誌志]/i;
const DAY = /\b\d{1,4}[-/]\d\d?[-/]\d{1,4}/;

function ofLastDay(log: readonly TextRow[]): TextRow[] {
  const days = log.map((row) => DAY.exec(textOf(row))?.[0]);
  const last = days.findLast(Boolean);
  return log.filter((_, at) => (days[at] ?? last) === last);
}

/** Whether a row has too few cells to be of a table. */
export const isCoverLine = ({ header }: OtherSheet, { cells }: TextRow): boolean =>
  cells.filter(Boolean).length <= (header?.at.has('account') ? 1 : 2);

/** The lines of a cover sheet, or of a log's last day. A table of clients or prices has remarks of its own, which are not among them. */
function linesOf(other: OtherSheet): TextRow[] {
  const { sheet, titles } = other;
  const rows = LOG.test(sheetName(sheet)) ? ofLastDay(titles) : titles.filter((row) => isCoverLine(other, row));
  return rows.map((row) => ({ line: 0, cells: [labelledText(row)] }));
}

/** The notes on a sheet of trades or margins are about those, and instructions speak of errors in general. */
const speaksOfPositions = (name: string): boolean =>
  !/margin|read ?me|instruction|help|guide|legend|[用寫写填][說说]明|指引/i.test(name) &&
  (/summary|摘要/i.test(name) || !['other', 'no-contracts'].includes(titleKindOf(name)));

/** Takes the warnings and row counts of the other sheets as if they were on this one. It returns all their lines. */
export function readCoverSheets({ body, reader }: ScannedFile, others: readonly OtherSheet[]): TextRow[] {
  return others.flatMap((other) => {
    const name = sheetName(other.sheet);
    if (reader.own.ofText(name) || !speaksOfPositions(name)) return [];
    const all = linesOf(other);
    const lines = all.filter((row) => !reader.own.ofText(textOf(row)));
    for (const row of lines) {
      const text = textOf(row);
      const isOfExport = OF_THE_EXPORT.test(text) || (LOG.test(name) && saysExportFailed(text));
      if (addsContracts(text) || (isOfExport && !ALL_WELL.test(text))) body.text.addWarning(row);
      // Beside a table, a count is that table's.
      const isTotal =
        (statedRowCount(text) ?? statedTotal(text.split(': '))) !== undefined ||
        /^total (?:long|short): [\d,]+$/i.test(text);
      if (all.length === other.titles.length && isTotal) body.buffer.addTotal('stated', row.line, {}, row.cells);
    }
    return lines;
  });
}

export const isSummaryName = (name: string): boolean =>
  /summary|total|^by (?:product|contract|series)|[匯汇]|摘要/i.test(name);

const COUNT = /^[-+(]?[1-9][\d,]*\)?$/;
const CONTRACT = /^[A-Z]{3}(?:[\d.]*[A-Z]\d\d?$|\W+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\W*\d{4})/i;

const idsIn = (body: PositionBody): Set<string> =>
  new Set(partiesOf({ body }).flatMap(({ account, holder }) => [idKey(account), idKey(holder)]));

/** Whether a sheet gives an account a contract and a count, under headings that do not say what it is. */
export function givesContracts({ sheet, titles, header }: OtherSheet, body: PositionBody, rulebook: Rulebook): boolean {
  // A summary or a table of margins repeats the rows' own accounts.
  const mayRepeat = titleKindOf(sheetName(sheet)) === 'no-contracts' || isSummaryName(sheetName(sheet));
  const namesContract = (cell: string): boolean =>
    CONTRACT.test(cell) && productOf(cell.slice(0, 3), rulebook) !== undefined;
  const isCount = (cell: string, place: number): boolean =>
    COUNT.test(cell) && ['closing', 'position', 'quantity', 'unknown'].includes(topicOf(header?.headings[place] ?? ''));
  const rows = titles.filter(({ cells }) => cells.some(namesContract));
  const known = rows.length > 0 ? idsIn(body) : new Set();
  const isKnown = (cell: string): boolean => cell !== '' && known.has(idKey(cell));
  const owner =
    header?.at.get('account') ?? header?.headings.findIndex((heading) => topicOf(heading) === 'holder') ?? -1;
  return rows.some(({ cells }) =>
    cells.some(isKnown)
      ? !mayRepeat && cells.some((cell, place) => !isKnown(cell) && isCount(cell, place))
      : Boolean(cells[owner]) &&
        !totalLabelOf(cells[owner] ?? '') &&
        cells.some((cell, place) => place !== owner && (mayRepeat ? isCount(cell, place) : COUNT.test(cell))),
  );
}

/** Whether a sheet with a name such as House or Other Brokers has a product and a count, in whatever layout. */
export function isNamedForHoldings({ sheet, titles }: OtherSheet, rulebook: Rulebook): boolean {
  const name = sheetName(sheet);
  const cells =
    typeStated(name) === 'house' || /other brokers?\b(?! (?:fee|comm|charge))/i.test(name)
      ? titles.flatMap((row) => row.cells)
      : [];
  return (
    cells.some((cell) => (cell.length === 3 || CONTRACT.test(cell)) && rulebook.products.has(cell.slice(0, 3))) &&
    cells.some((cell) => COUNT.test(cell))
  );
}

/** Whether a summary or a pivot table gives contracts to some of the rows' accounts, and to others that the rows lack. */
export function listsOtherAccounts(rows: readonly TextRow[], body: PositionBody): boolean {
  const isCount = (heading: string): boolean =>
    (['closing', 'position', 'quantity'].includes(topicOf(heading)) || /^net (?:\w+ )?delta$/i.test(heading)) &&
    !/\d|bal|approv|allow|permit|批|[結结][餘余存]|[餘余][額额]/i.test(heading);
  const top = rows.findIndex(({ cells }) => cells.slice(1).some(isCount));
  const places = rows[top]?.cells.flatMap((heading, place) => (place > 0 && isCount(heading) ? place : [])) ?? [];
  const ids = rows
    .slice(top + 1)
    .flatMap(({ cells }) => (places.some((place) => COUNT.test(cells[place] ?? '')) ? (cells[0] ?? []) : []))
    .filter((id) => /^[\w-]*\d[\w-]*$/.test(id));
  if (ids.length === 0) return false;
  const known = idsIn(body);
  const contracts = new Set(body.buffer.series.values.flatMap(Object.values));
  const areIds =
    /^(?:account|client|[戶户]口|客[戶户])/i.test(rows[top]?.cells[0] ?? '') || ids.some((id) => known.has(idKey(id)));
  return areIds && ids.some((id) => !known.has(idKey(id)) && !contracts.has(id));
}
