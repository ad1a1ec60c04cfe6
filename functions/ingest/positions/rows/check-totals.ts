import { adviceOf, columnLine } from '../../../domain/model/doubt.ts';
import type { Participant } from '../../../domain/model/participant.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import { Refusal } from '../../../domain/model/refusal.ts';
import { refusal } from '../../tables/formats/bounds.ts';
import { statedRowCount, statedTotal, trailerFigures } from '../../tables/layout/non-data-lines.ts';
import type { Dialect } from '../../tables/values/dialect.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { parseContracts } from '../cells/read-quantities.ts';
import { RefusalWithLines } from '../columns/missing-columns.ts';
import { ownColumns } from '../columns/own-columns.ts';
import { ignorableError } from '../problem-log.ts';
import type { RawPositionBuffer, Total } from './raw-position-buffer.ts';

const MEASURES = {
  long: (long: number): number => long,
  short: (_: number, short: number): number => short,
  net: (long: number, short: number): number => long - short,
  netShort: (long: number, short: number): number => short - long,
  gross: (long: number, short: number): number => long + short,
  rows: (): number => 1,
};
type Measure = keyof typeof MEASURES;

/** One figure of a total row, and what it may be the sum of. */
interface Figure {
  readonly stated: number;
  readonly measures: readonly [Measure, ...Measure[]];
}

function figuresOf({ kind, cells, text }: Total, dialect: Dialect): Figure[] {
  if (kind === 'count') return [{ stated: statedRowCount(text) ?? 0, measures: ['rows'] }];
  if (kind === 'stated' && !/^total (?:long|short)/i.test(text)) {
    const one = statedTotal([text]) ?? statedRowCount(text);
    const all = one === undefined ? trailerFigures(text) : [one];
    return all.map((stated) => ({ stated, measures: ['gross', 'net', 'long', 'short', 'rows'] }));
  }
  const figure = (cell: string | undefined, ...measures: [Measure, ...Measure[]]): Figure[] => {
    const stated = cell ? parseContracts(cell, dialect) : undefined;
    if (typeof stated !== 'number' || !/[\d０-９]/.test(cell ?? '')) return [];
    return [{ stated: measures.length === 1 ? Math.abs(stated) : stated, measures }];
  };
  // As in `Total Long, 16001`, where the figure may stand under any heading.
  const stated = [...text.matchAll(/total (long|short|open contracts)[\s:,]+(\d[\d,]*)(?![\d,]* \d)/gi)];
  if (stated.length > 0)
    return stated.flatMap(([, side = '', sum]) =>
      /^open/i.test(side) ? figure(sum, 'gross', 'net') : figure(sum, /^long/i.test(side) ? 'long' : 'short'),
    );
  if (cells.long && !cells.short && /open interest|gross|long ?(?:[+&]|and) ?short|[長长]短|好淡/i.test(text))
    return figure(cells.long, 'long', 'gross');
  if (cells.long !== undefined && /\bnet\b|[淨净]/i.test(text))
    return [...figure(cells.long, 'long', 'net'), ...figure(cells.short, 'short', 'netShort', 'net')];
  if (cells.long !== undefined) return [...figure(cells.long, 'long'), ...figure(cells.short, 'short')];
  return cells.side ? figure(cells.quantity, 'long', 'short', 'net', 'gross') : figure(cells.quantity, 'net', 'gross');
}

/** Running sums at each place where a section may start or end. */
class Sums {
  private readonly buffer: RawPositionBuffer;
  private readonly places: readonly number[];
  private readonly known = new Map<Measure, { at: Map<number, number>; times: Map<number, number> }>();

  constructor(buffer: RawPositionBuffer) {
    const { totals, boundaries, rows } = buffer;
    this.buffer = buffer;
    this.places = [...new Set([0, rows.length, ...boundaries, ...totals.map(({ at }) => at)])].sort((a, b) => a - b);
  }

  private amount(measure: Measure, row: number): number {
    const { long, short } = this.buffer.rows;
    return MEASURES[measure](long[row] ?? 0, short[row] ?? 0);
  }

  private of(measure: Measure): { at: Map<number, number>; times: Map<number, number> } {
    const sums = this.known.get(measure) ?? { at: new Map<number, number>(), times: new Map<number, number>() };
    if (sums.at.size > 0) return sums;
    let [row, sum] = [0, 0];
    for (const place of this.places) {
      for (; row < place; row++) sum += this.amount(measure, row);
      sums.at.set(place, sum);
      sums.times.set(sum, (sums.times.get(sum) ?? 0) + 1);
    }
    this.known.set(measure, sums);
    return sums;
  }

  upTo(measure: Measure, place: number): number {
    return this.of(measure).at.get(place) ?? 0;
  }

  /** Whether whole sections just above this place, or just below it, add up to the figure. */
  agrees(measure: Measure, place: number, stated: number): boolean {
    const [here, { times }] = [this.upTo(measure, place), this.of(measure)];
    if (stated === 0) return (times.get(here) ?? 0) > 1 || this.places.length === 1;
    return times.has(here - stated) || times.has(here + stated);
  }

  /** Whether the last few rows do, as when only the larger accounts get a subtotal. */
  agreesInPart(measure: Measure, place: number, stated: number): boolean {
    const { at } = this.of(measure);
    let sum = 0;
    for (let row = place - 1; row >= 0; row--) {
      sum += this.amount(measure, row);
      if (sum === stated) return true;
      if (at.has(row)) break;
    }
    return false;
  }
}

function withAdvice(refused: Refusal, { text, line }: Total, participant: Participant): Refusal {
  const lines = [columnLine(excerpt(text), 'ignore')];
  const message = phrase('doubt:text.otherTotal', { advice: adviceOf(participant, lines) });
  return new RefusalWithLines(
    refused,
    lines,
    new Refusal([...refused.faults, { code: 'total-mismatch', line, message }]),
  );
}

/** A total that its rows do not add up to means that some are missing, or doubled. Quantities must be parsed first. */
export function checkTotals(
  buffer: RawPositionBuffer,
  { dialect, participant }: { readonly dialect: Dialect; readonly participant: Participant },
  allRead: boolean,
): void {
  const sums = new Sums(buffer);
  const checked = buffer.totals.map((total) => {
    const figures = figuresOf(total, dialect);
    const inPart = total.kind === 'qualified';
    const wrong = figures.find(({ stated, measures }) =>
      measures.every(
        (measure) =>
          !sums.agrees(measure, total.at, stated) && !(inPart && sums.agreesInPart(measure, total.at, stated)),
      ),
    );
    return { total, figures, wrong };
  });
  // A summary by product or by account stands together, and adds up to the whole.
  const summaries = new Map<string, number>();
  const keyOf = (total: Total, { measures }: Figure): string => `${total.at} ${measures.join()}`;
  const isOfFirm = ({ total, wrong }: (typeof checked)[number]): boolean =>
    !wrong && /^(?:firm|company) total/i.test(total.text);
  for (const { total, figures } of checked.filter((one) => one.total.kind === 'qualified' && !isOfFirm(one)))
    for (const figure of figures)
      summaries.set(keyOf(total, figure), (summaries.get(keyOf(total, figure)) ?? 0) + figure.stated);

  for (const { total, wrong } of checked) {
    if (!wrong || (wrong.measures.includes('rows') && wrong.stated === buffer.rows.length + buffer.setAside)) continue;
    const summary = total.kind === 'qualified' ? summaries.get(keyOf(total, wrong)) : undefined;
    if (summary !== undefined && wrong.measures.some((measure) => sums.agrees(measure, total.at, summary))) continue;
    if (total.kind === 'unlabelled')
      buffer.log.reject(total.line, new ParseError('missing-product', 'intake:value.noProduct', total.text));
    else if (allRead && total.kind === 'stated') {
      // It may be a total of something else, so the user can set it aside.
      const error = ignorableError(participant, 'unexplained-line', 'doubt:text.total', total.text);
      buffer.log.remark('error', total.line, error);
    } else if (allRead) {
      const before =
        checked.findLast((other) => other.total.at < total.at && total.kind === 'qualified')?.total.at ?? 0;
      const found = sums.upTo(wrong.measures[0], total.at || buffer.rows.length) - sums.upTo(wrong.measures[0], before);
      const key = total.kind === 'count' ? 'intake:file.rowCount' : 'intake:file.total';
      const message = phrase(key, { text: excerpt(total.text), stated: wrong.stated, found });
      const refused = refusal('total-mismatch', message, total.line);
      // A batch file's trailer may count itself and the headers, and a total that names no id may be of something else.
      const isOpen =
        total.kind === 'count'
          ? /^t(?:rl|railer)?\b/i.test(total.text) && wrong.stated > found && wrong.stated <= total.line
          : total.kind === 'qualified' &&
            /^(?:\D+|total (?:as (?:at|of) )?\d+[-/]\w+[-/]\d+)(?: [-\d,.]+)+$/i.test(total.text);
      if (isOpen && ownColumns(participant.vocabulary).ofText(total.text)?.column === 'ignore') continue;
      throw isOpen ? withAdvice(refused, total, participant) : refused;
    }
  }
}
