import { adviceOf, columnLine } from '../../domain/model/doubt.ts';
import { idKey } from '../../domain/model/id.ts';
import type { Participant } from '../../domain/model/participant.ts';
import { phrase } from '../../domain/model/phrase.ts';
import type { Refusal } from '../../domain/model/refusal.ts';
import type { Rulebook } from '../../domain/model/rulebook.ts';
import { refusal } from '../tables/formats/bounds.ts';
import { type FoundTable, SeveralTables, type TextRow } from '../tables/layout/find-table.ts';
import { type Header, parseHeader } from '../tables/layout/header.ts';
import { sheetName } from '../tables/layout/join-sheets.ts';
import { excerpt, ParseError } from '../tables/values/parse-error.ts';
import { otherRecord } from './cells/record-type.ts';
import type { PositionColumn, PositionReader } from './columns/columns.ts';
import { cellsUnder } from './columns/layout.ts';
import { isMarketData } from './columns/market-data.ts';
import { RefusalWithLines } from './columns/missing-columns.ts';
import { isOfTrades, topicOf } from './doubts/heading-topic.ts';
import type { PositionBody } from './rows/position-body.ts';
import { namesContract, rowKind } from './rows/row-kind.ts';
import { givesContracts, isNamedForHoldings, isSummaryName, listsOtherAccounts } from './sections/other-sheets.ts';
import { mayBeHeld, titleKindOf } from './sections/section-title.ts';
import { textOf } from './sections/text-lines.ts';

type Table = FoundTable<PositionColumn, PositionBody>;

/** A grid of positions has a contract, or calls and puts, over each column. */
const CONTRACT_HEADING = /^(?:calls|puts)$|^[A-Z]{3} ?(?:[A-Z]{3}[- ]?\d\d|[FGHJKMNQUVXZ]\d)$/i;

const MONTH_HEADING = /^(?:[A-Z]{3}[- ]?(?:20)?\d\d|20\d\d-\d\d(?:-01)?)$/i;

/** Refuses a sheet of trades, and one whose quantities would all be read as nothing. */
export function checkHasPositions({ body }: Table, participant: Participant): void {
  const { buffer, header, sections } = body;
  const [first] = sections.finish().filter((section) => section.header.missing.length === 0);
  const kinds = buffer.series.values.map(({ level_of_detail }) => otherRecord({ level_of_detail }));
  const plain = (name: string): Refusal =>
    refusal('not-positions', phrase('doubt:section.none', { name }), header.line);
  if (buffer.rows.length > 0 && buffer.rows.series.subarray(0, buffer.rows.length).every((id) => kinds[id]))
    throw plain(kinds.find(Boolean)?.value ?? '');
  if (first && body.isSetAside()) {
    const lines = [columnLine(first.name, 'positions')];
    const advised = phrase('doubt:section.noneUnless', { name: first.name, advice: adviceOf(participant, lines) });
    throw new RefusalWithLines(plain(first.name), lines, refusal('not-positions', advised, header.line));
  }
  const written = buffer.quantities.values.some(({ long, short, quantity }) => long || short || quantity);
  if (buffer.rows.length > 0 && !written && !buffer.sawPlainQuantity)
    throw refusal('no-quantities', phrase('intake:file.noQuantities'), header.line);
}

/** Whether a header has a contract with its expiry, and a quantity. A summary by product has no expiry. */
const hasHoldings = ({ at }: Header<PositionColumn>): boolean =>
  (at.has('series') || at.has('expiry')) && (at.has('long') || at.has('short') || at.has('quantity'));

/** A table above the first whole header may hold positions too, under a header that lacks a column. */
function checkEarlierTables(titles: readonly TextRow[], reader: PositionReader): void {
  for (const [at, { cells, line }] of titles.entries()) {
    const header = parseHeader(cells, line, reader);
    if (!hasHoldings(header) || header.missing.length === 0) continue;
    const { long, short, quantity } = cellsUnder(header, titles[at + 1]?.cells ?? []);
    const above = titles[at - 1];
    const title = above ? textOf(above) : '';
    const isOther =
      ['other', 'mention', 'no-contracts'].includes(titleKindOf(title)) ||
      reader.own.ofText(title)?.column === 'not-positions' ||
      cells.some((heading) => isOfTrades(heading, cells));
    if (!isOther && [long, short, quantity].some((text) => /\d/.test(text ?? ''))) throw reader.lacking(header);
  }
}

/** Positions above the header, or on a sheet whose header is missing or not understood, must not go unseen. */
export function checkUnreadRows(
  { sheet, titles, others, setAside, body }: Table,
  reader: PositionReader,
  rulebook: Rulebook,
): void {
  const { header, buffer } = body;
  const isPosition = ({ cells: texts }: TextRow): boolean => {
    const cells = cellsUnder(header, texts);
    const counted = [cells.long, cells.short, cells.quantity].some((text) => /^[-(]?\d[\d,.]*\)?$/.test(text ?? ''));
    return counted && namesContract(cells) && rowKind(cells, texts) === 'position';
  };
  for (const { line, cells } of titles.filter(isPosition))
    buffer.log.reject(line, new ParseError('row-above-header', 'intake:row.aboveHeader', cells.join(' ')));
  checkEarlierTables(titles, reader);
  const noteSkipped = (key: string, { part }: Table['sheet']): void =>
    buffer.log.remark('notice', 0, new ParseError('skipped-sheet', key, part ?? ''));
  const reportUnread = (name: string): void => {
    const advice = adviceOf(reader.participant, [columnLine(name, 'not-positions')]);
    buffer.log.remark('error', 0, new ParseError('skipped-sheet', 'doubt:section.unreadSheet', name, { advice }));
  };
  for (const { sheet: joined, offset } of 'parts' in sheet ? sheet.parts.slice(1) : []) {
    const values = { first: sheetName(sheet), line: offset + 1 };
    buffer.log.remark(
      'notice',
      0,
      new ParseError('joined-sheets', 'intake:notice.joinedSheet', sheetName(joined), values),
    );
  }
  for (const skipped of setAside) {
    const name = sheetName(skipped);
    if (mayBeHeld(name) && !reader.own.ofText(name)) reportUnread(name);
    else noteSkipped('doubt:section.skippedSheet', skipped);
  }
  for (const other of others) {
    const name = sheetName(other.sheet);
    const said = reader.own.ofText(name)?.column;
    if (said === 'not-positions') continue;
    if (said === 'positions' && other.header) throw reader.lacking(other.header);
    const isSummary = isSummaryName(name);
    const isOther = !body.isEmpty() && ['other', 'no-contracts'].includes(titleKindOf(name)) && !isSummary;
    const has = (...columns: PositionColumn[]): boolean => columns.some((column) => other.header?.at.has(column));
    const signs = [
      has('account', 'holder'),
      has('product', 'series', 'underlying'),
      has('expiry', 'strike'),
      has('long', 'short', 'quantity'),
    ];
    const below = other.titles.some(({ line }) => line > (other.header?.line ?? 0));
    if (!isOther && ((signs.filter(Boolean).length >= 3 && below) || other.titles.some(isPosition)))
      throw new SeveralTables([sheet, other.sheet]);
    const tabular =
      below &&
      other.titles.some(({ cells }) => cells.filter(Boolean).length > (has('account') && has('holder') ? 1 : 2));
    // An empty template does not count as a nil return if another sheet has a table.
    if (tabular && body.isEmpty()) throw new SeveralTables([sheet, other.sheet]);
    const givesMore =
      (!isOther && listsOtherAccounts(other.titles, body)) ||
      (titleKindOf(name) !== 'other' && givesContracts(other, body, rulebook));
    if (givesMore || isNamedForHoldings(other, rulebook)) {
      reportUnread(name);
      continue;
    }
    if (!tabular) continue;
    const headings = other.header?.headings ?? [];
    const hasCounts = headings.some((heading) =>
      ['closing', 'position', 'quantity', 'side'].includes(topicOf(heading)),
    );
    const isGrid =
      headings.some((heading) => CONTRACT_HEADING.test(heading)) && !/price|delta|價/i.test([name, ...headings].join());
    const hasMonths = has('account', 'holder') && headings.filter((heading) => MONTH_HEADING.test(heading)).length > 1;
    const isHeld = hasMonths || (other.header !== undefined && hasHoldings(other.header));
    const givesHolders =
      has('account') &&
      headings.some((heading) => /benefici|holder|實益|持有人/i.test(heading)) &&
      !header.at.has('holder');
    if (
      !isOther &&
      ((titleKindOf(name) === 'positions' && !/limit (?:utili[sz]ation|usage)/i.test(name)) ||
        /^(?:(?:stock|index) )?(?:futures|options)$|^(?:股票|指[數数])?期[貨货權权]$/i.test(name) ||
        (signs[0] && signs[1] && hasCounts) ||
        isGrid ||
        givesHolders ||
        (isHeld && !isSummary && !isMarketData(other.header)))
    )
      reportUnread(name);
    else noteSkipped('intake:notice.skippedSheet', other.sheet);
  }
}

/** One firm's positions must not be netted against another's. */
export function checkParticipantColumn({ body }: Table, participant: Participant): void {
  const { buffer, header } = body;
  const place = header.at.get('participant');
  if (place === undefined) return;
  const named = new Map<string, string>();
  for (const id of new Set(buffer.rows.party.subarray(0, buffer.rows.length))) {
    const name = buffer.participants.get(id);
    if (name) named.set(idKey(name), excerpt(name));
  }
  const names = [...named.values()].slice(0, 5);
  const advice = adviceOf(participant, [columnLine(excerpt(header.headings[place] ?? ''), 'ignore')]);
  const own = [participant.id, participant.name.en, participant.name['zh-HK']].some((name) => named.has(idKey(name)));
  const { log } = buffer;
  if (names.length > 1)
    log.remark('error', 0, new ParseError('several-participants', 'doubt:severalParticipants', '', { names, advice }));
  else if (names[0] !== undefined && !own) {
    const values = { participant: participant.id };
    log.remark('notice', 0, new ParseError('other-participant', 'intake:notice.otherParticipant', names[0], values));
  }
}
