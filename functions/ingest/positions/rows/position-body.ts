import type { Source } from '../../../domain/model/source.ts';
import { MAX, refusal } from '../../tables/formats/bounds.ts';
import { decodeCells, padRow, type Row } from '../../tables/formats/row.ts';
import type { Sheet, UnreadText } from '../../tables/formats/sheet.ts';
import type { RowConsumer, TextRow } from '../../tables/layout/find-table.ts';
import type { Header } from '../../tables/layout/header.ts';
import { isBlank } from '../../tables/layout/non-data-lines.ts';
import { duplicateColumnsDiffer } from '../../tables/layout/row-shape.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import type { PositionColumn, PositionReader } from '../columns/columns.ts';
import { HeaderTracker, withGroups } from '../columns/header-tracker.ts';
import { cellsUnder, type PositionLayout } from '../columns/layout.ts';
import { sectionRefusal } from '../columns/missing-columns.ts';
import { Sections } from '../sections/sections.ts';
import { TextLines, textOf } from '../sections/text-lines.ts';
import type { TitledName } from '../sections/title-facts.ts';
import { BatchPath } from './batch-path.ts';
import { MAX_BATCH } from './cell-interner.ts';
import { ColumnWatch } from './column-watch.ts';
import { memoryGuard } from './memory-guard.ts';
import { RawPositionBuffer } from './raw-position-buffer.ts';
import { mayBeTotal, namesContract, type RowKind, rowKind } from './row-kind.ts';
import { cutOff, ShapeCheck } from './shape-check.ts';
import { titleTotalKind, unsplit } from './title-totals.ts';

/** How many rows get the full checks before the fast path is used. */
const SAMPLE_ROWS = 50;
const MAX_NOTES = 1000;
const SPARE = 1.2;

function twinsAgree({ bytes, starts, ends }: Row, { header }: PositionLayout): boolean {
  if (header.twins.length === 0) return true;
  return header.twins.every(([a, b]) => bytes.compare(bytes, starts[a], ends[a], starts[b], ends[b]) === 0);
}

/** Sorts the rows below a header into positions, totals, other sections and text. */
export class PositionBody implements RowConsumer {
  readonly buffer = new RawPositionBuffer();
  readonly checkSize = memoryGuard(this.buffer);
  readonly shape: ShapeCheck;
  readonly sections: Sections;
  readonly text: TextLines;
  readonly columns: ColumnWatch;
  readonly profiles: ColumnWatch['profiles'];
  /** The header that the first position was under. */
  header: Header<PositionColumn>;
  /** The first positions, with the cells that we ignore too. */
  readonly sample: (readonly string[])[] = [];
  /** Lines between the rows, which may state a date. */
  readonly notes: TextRow[] = [];
  /** The titles that may name holders, each with its first position. */
  readonly names: (TitledName & { readonly from: number })[] = [];
  private readonly headers: HeaderTracker;
  private readonly reader: PositionReader;
  private readonly fileSize: number;
  private batchPath: BatchPath | undefined;
  private isSized = false;
  private lastOtherLine = 0;
  /** Of the last header, or the last row of a section that is left out. */
  private lastTableLine = 0;

  constructor(
    sheet: Sheet,
    header: Header<PositionColumn>,
    titles: readonly TextRow[],
    reader: PositionReader,
    { name, size }: Source,
  ) {
    this.reader = reader;
    this.fileSize = size;
    this.columns = new ColumnWatch(reader.own);
    this.profiles = this.columns.profiles;
    this.shape = new ShapeCheck(sheet, this.sample);
    this.headers = new HeaderTracker(withGroups(header, titles.at(-1)?.cells ?? [], reader), reader);
    this.header = this.headers.layout.header;
    this.text = new TextLines(reader, this.buffer.log);
    this.sections = new Sections(reader, name, sheet.part);
    for (const [at, title] of titles.entries()) {
      this.sections.facts.addAccountDetails(titles[at - 1]?.cells ?? [], title.cells);
      const isExplained = this.text.add(title);
      if (title.line !== header.line && (header.twins.length === 0 || title !== titles.at(-1)))
        this.sections.addText(textOf(title));
      const kind = titleTotalKind(title, titles);
      if (kind && !(kind === 'stated' && isExplained))
        this.buffer.addTotal(kind, title.line, kind === 'plain' ? cellsUnder(header, title.cells) : {}, unsplit(title));
    }
    this.sections.addHeader(this.header);
  }

  isEmpty(): boolean {
    return this.sample.length === 0;
  }

  isSetAside(): boolean {
    return this.sections.finish().every(({ kind, header }) => kind === 'other' || header.missing.length > 0);
  }

  lookAhead(rows: readonly Row[], count: number): void {
    const { layout } = this.headers;
    for (let at = 0; at < count; at++)
      if ((rows[at] as Row).count < layout.width) padRow(rows[at] as Row, layout.width);
    this.buffer.lookAhead(rows, count, layout);
  }

  takeBatch(text: UnreadText): boolean {
    const { layout } = this.headers;
    const usual = this.sample.length === SAMPLE_ROWS && this.sections.isSteady && layout.header === this.columns.header;
    if (!usual || !BatchPath.suits(layout)) return false;
    if (this.batchPath?.layout !== layout)
      this.batchPath = new BatchPath(this.buffer, layout, this.columns.watched, text.row.bytes);
    const { from } = text;
    const count = this.batchPath.read(text);
    // V8 collects garbage whenever much memory is set aside, so the rows get about what the file needs, and only once.
    if (count === MAX_BATCH && !this.isSized) {
      this.buffer.rows.reserve(Math.min(Math.ceil((SPARE * this.fileSize * count) / (text.from - from)), MAX.rows));
      this.isSized = true;
    }
    this.shape.exactRows += count;
    return count > 0;
  }

  take(row: Row): void {
    const { buffer, shape } = this;
    const { layout } = this.headers;
    if (row.count < layout.width) padRow(row, layout.width);
    const exact = row.count === layout.width;
    const usual =
      this.sample.length === SAMPLE_ROWS &&
      this.sections.isSteady &&
      !row.unended &&
      !row.hidden &&
      !row.struck &&
      row.merged === null &&
      !mayBeTotal(row, layout);
    if (usual && (exact || shape.isPadded(row, layout)) && twinsAgree(row, layout) && buffer.addPlain(row, layout)) {
      if (exact) shape.exactRows++;
      else shape.notePadded(row);
      this.columns.add(row, buffer.rows, buffer.rows.length - 1);
    } else this.inspect(row, decodeCells(row));
  }

  /** Reports what the lines of text say of missing rows, now that the last has been seen. */
  finish(): void {
    const { rows, totals, parties, setAside } = this.buffer;
    const total = totals.findLast(
      ({ kind, text }) => kind === 'count' || (kind === 'plain' && !/page|forward|\/f|[頁页]/i.test(text)),
    );
    const endsInTotal = total !== undefined && (total.at === rows.length || (total.at === 0 && total.kind === 'count'));
    this.text.finish(this.lastLine(), endsInTotal ? total.line : undefined, parties.values.length + setAside);
  }

  private lastLine(): number {
    const { rows, log } = this.buffer;
    return Math.max(rows.line[rows.length - 1] ?? 0, this.lastTableLine, log.lastRejected);
  }

  private inspect(row: Row, texts: readonly string[]): void {
    const { buffer, headers, sections } = this;
    const blank = isBlank(texts);
    if (!blank && headers.takes(texts, row.line, sections.awaitsOtherHeader, sections.facts)) {
      buffer.addBoundary();
      sections.addHeader(headers.partial ?? headers.layout.header);
      this.lastTableLine = row.line;
      if (row.unended && headers.partial) buffer.log.reject(row.line, cutOff(texts));
    } else if (!blank) {
      const cells = cellsUnder(headers.partial ?? headers.layout.header, texts);
      const read = rowKind(cells, texts);
      const isIgnored =
        read === 'position' &&
        !/\d/.test(texts.join()) &&
        this.reader.own.ofText(textOf({ line: row.line, cells: texts }))?.column === 'ignore';
      const kind = isIgnored ? 'footer' : read;
      if (
        kind === 'position' ||
        (headers.partial && texts.filter(Boolean).length > 1 && kind === 'note' && /\d/.test(texts.join()))
      ) {
        this.addRow(row, texts);
        return;
      }
      if (kind === 'flat') buffer.setAside++;
      else if (kind === 'note' && this.mayBeCutRow(row, texts)) buffer.log.reject(row.line, cutOff(texts));
      else this.addOther({ line: row.line, cells: texts }, kind);
    }
    this.lastOtherLine = row.line;
  }

  /** Text at the end with no line break may be a truncated row, unless it follows other text or starts unlike the rows. */
  private mayBeCutRow(row: Row, [first = '']: readonly string[]): boolean {
    if (first.includes('\0')) return true;
    const [usual = '', dated] = [this.sample[0]?.[0], this.header.at.get('date') === 0];
    if (dated) return first !== '' && (usual.startsWith(first) || (row.unended && /^\d/.test(first)));
    return row.unended && (this.lastOtherLine !== row.line - 1 || !/\s/.test(first));
  }

  private addOther(row: TextRow, kind: Exclude<RowKind, 'position' | 'flat'>): void {
    const { buffer, headers, sections } = this;
    const isExplained = this.text.add(row);
    if (kind === 'stated' && isExplained) return;
    if (kind !== 'note' && kind !== 'footer') {
      const isOurs = !headers.partial && sections.all.at(-1)?.kind !== 'other';
      if (isOurs) buffer.addTotal(kind, row.line, cellsUnder(headers.layout.header, row.cells), row.cells);
      return;
    }
    if (this.notes.length < MAX_NOTES) this.notes.push(row);
    const isTitle = sections.addText(textOf(row));
    if (isExplained || kind === 'footer') return;
    this.text.addNote(row, this.lastLine());
    if (!isTitle)
      buffer.log.remark('notice', row.line, new ParseError('skipped-line', 'intake:notice.skipped', textOf(row)));
  }

  private addRow(row: Row, texts: readonly string[]): void {
    const { headers, buffer } = this;
    const { partial } = headers;
    const isNew = !this.sections.isSteady;
    const section = this.sections.enter(row.line);
    // A table of cash has no contracts. A row that has one is a position whose header is missing.
    const isStray =
      partial && partial.headings.length !== texts.length && namesContract(cellsUnder(headers.layout.header, texts));
    if (section.kind === 'other' && !isStray) {
      buffer.setAside++;
      if (partial) this.sections.facts.addAccountDetails(partial.headings, texts);
      this.lastTableLine = row.line;
      buffer.log.remark('notice', row.line, new ParseError('skipped-section', 'doubt:section.skipped', section.name));
      return;
    }
    if (partial)
      throw this.isEmpty()
        ? this.reader.lacking(partial)
        : sectionRefusal(partial, section.name, this.reader.participant);
    if (isNew) {
      const { facts } = this.sections;
      const { label = '', value = '' } = facts.name ?? {};
      headers.useTitles(facts);
      if (value !== (this.names.at(-1)?.value ?? '')) this.names.push({ label, value, from: buffer.rows.length });
    }
    this.addPosition(row, texts, headers.layout);
  }

  private addPosition(row: Row, texts: readonly string[], layout: PositionLayout): void {
    const { log, rows } = this.buffer;
    if (this.isEmpty()) this.header = layout.header;
    const fault = this.shape.findError(row, texts, layout);
    if (this.sample.length < SAMPLE_ROWS) this.sample.push(texts);
    if (fault) {
      log.reject(row.line, fault);
      return;
    }
    const twins = duplicateColumnsDiffer(layout.header, texts);
    if (twins) throw refusal(twins.code, twins.message, row.line);
    if (row.hidden) log.remark('notice', row.line, new ParseError('hidden-rows', 'intake:notice.hidden', ''));
    const before = rows.length;
    this.buffer.add(row, layout);
    this.columns.follow(layout.header, this.sample.length < SAMPLE_ROWS ? texts : []);
    if (rows.length > before) this.columns.add(row, rows, before);
  }
}
