import type { Row } from '../../tables/formats/row.ts';
import type { Sheet } from '../../tables/formats/sheet.ts';
import { mayHaveSplitNumber } from '../../tables/layout/row-shape.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { cellsUnder, type PositionLayout } from '../columns/layout.ts';
import { looksTruncated } from './looks-truncated.ts';
import type { RawPositionBuffer } from './raw-position-buffer.ts';

export const cutOff = (texts: readonly string[]): ParseError =>
  new ParseError('cut-off', 'intake:row.cutOff', texts.join(' '));

/** A row with too few or too many cells may have every value under the wrong heading. This decides which to trust. */
export class ShapeCheck {
  /** How many rows had just as many cells as the header. */
  exactRows = 0;
  private readonly sheet: Sheet;
  private readonly earlier: readonly (readonly string[])[];
  private shortRows = 0;
  private lastShort: { line: number; texts: readonly string[] } | undefined;
  /** A row with spare empty cells that no split number could explain. */
  private padded = false;
  private readonly splitNumbers: number[] = [];
  /** The file stops in a cell that we read, which may be truncated. The file cannot show whether it is. */
  private unended: { line: number; remark: ParseError } | undefined;

  /** `earlier` grows to hold the first rows. */
  constructor(sheet: Sheet, earlier: readonly (readonly string[])[]) {
    this.sheet = sheet;
    this.earlier = earlier;
  }

  /** Whether a row has cells to spare, all empty. */
  isPadded(row: Row, { width }: PositionLayout): boolean {
    if (row.count <= width) return false;
    for (let cell = width; cell < row.count; cell++) if (row.starts[cell] !== row.ends[cell]) return false;
    return true;
  }

  /** If the spare cells may come from an unquoted 1,200, the rest of the file will decide. */
  notePadded(row: Row): void {
    if (this.sheet.delimiter === ',' && mayHaveSplitNumber(row)) this.splitNumbers.push(row.line);
    else this.padded = true;
  }

  /** Why a position's cells cannot be trusted, if they cannot. */
  findError(row: Row, texts: readonly string[], layout: PositionLayout): ParseError | undefined {
    const fault = (code: string, key: string): ParseError =>
      new ParseError(code, key, texts.join(this.sheet.delimiter ?? ' '), { cells: row.count, headings: layout.width });
    if (row.merged?.some((place) => layout.quantities.places.includes(place) && place !== layout.side && texts[place]))
      return fault('bad-quantity', 'intake:row.mergedQuantity');
    if (row.struck) return fault('struck-row', 'intake:row.struck');
    if (this.sheet.addressed) return undefined;
    if (row.count === layout.width) this.exactRows++;
    else if (row.count > layout.width) {
      if (texts.slice(layout.width).some(Boolean)) return fault('ragged-row', 'intake:row.tooManyCells');
      this.notePadded(row);
    } else {
      // Some programs leave out the empty cells that end a row. A short row that ends in one has lost a cell elsewhere.
      const headed = layout.header.headings.findLastIndex(Boolean) + 1;
      const trimmed = texts.at(-1) !== '' || (this.exactRows === 0 && row.count === headed);
      if (row.count < layout.needed || !trimmed)
        return row.unended ? cutOff(texts) : fault('ragged-row', 'intake:row.tooFewCells');
      this.shortRows++;
      this.lastShort = { line: row.line, texts };
    }
    return row.unended ? this.errorAtTheEnd(row, texts, layout) : undefined;
  }

  private errorAtTheEnd(
    { line, count }: Row,
    texts: readonly string[],
    layout: PositionLayout,
  ): ParseError | undefined {
    const last = count - 1;
    const column = [...layout.header.at].find(([, place]) => place === last)?.[0];
    const text = texts[last] ?? '';
    if (!column || column === 'holder_name' || column === 'currency') return undefined;
    const above = this.earlier.map((other) => other[last] ?? '');
    if (text === '') {
      const alwaysFilled = above.length > 0 && above.every(Boolean);
      const noQuantity = layout.quantities.places.every((place) => !texts[place]);
      return last < layout.needed && (alwaysFilled || noQuantity) ? cutOff(texts) : undefined;
    }
    const { strike } = cellsUnder(layout.header, texts);
    // Nearly every delta starts with 0 and very few are exactly 0, so a bare 0 is probably truncated.
    const bareZero = column === 'delta' && /^-0?$|^0$/.test(text) && Number(strike) > 0 && !above.includes(text);
    const isNumber = column === 'delta' || column === 'strike' || layout.quantities.places.includes(last);
    if (bareZero || (isNumber && looksTruncated(text, above.filter(Boolean)))) return cutOff(texts);
    this.unended = { line, remark: new ParseError('no-final-newline', 'intake:notice.unended', text, { column }) };
    return undefined;
  }

  /** Now that the whole file has been seen, the lines that cannot be trusted after all. */
  finish({ rows, log }: RawPositionBuffer): Map<number, ParseError> {
    const { lastShort, unended } = this;
    const slip = new ParseError('ragged-row', 'intake:row.slipped', '');
    const lines = new Map(this.padded && this.exactRows === 0 ? [] : this.splitNumbers.map((line) => [line, slip]));
    const isLast = lastShort !== undefined && lastShort.line === rows.line[rows.length - 1];
    if (isLast && this.shortRows === 1 && (this.exactRows > 0 || unended))
      lines.set(lastShort.line, cutOff(lastShort.texts));
    else if (unended) log.remark('notice', unended.line, unended.remark);
    return lines;
  }
}
