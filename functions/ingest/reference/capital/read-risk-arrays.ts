import type { CapitalFacts, RiskArray } from '../../../domain/capital/facts.ts';
import { lightFigure } from '../../../domain/capital/money.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import type { Decimal } from '../../../domain/model/decimal.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { isStock } from '../../../domain/model/rulebook.ts';
import { type ContractType, seriesKey } from '../../../domain/model/series.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { tidyCode } from '../../tables/values/parse-product.ts';
import { openDailyFile } from '../daily/open-daily-file.ts';
import { SERIES } from '../daily/position-columns.ts';
import { wantedSeriesReader } from '../daily/wanted-series.ts';
import { type Line, needed, type ReferenceColumn } from '../lines/columns.ts';
import { decimal } from '../lines/kinds.ts';
import { errorAt } from '../lines/line-errors.ts';
import { parseLines } from '../lines/read-lines.ts';
import type { Reference } from '../load-reference.ts';
import { amount, currencyColumn, delta, factor } from './capital-kinds.ts';
import { findScales } from './check-amounts.ts';

const SCENARIOS = Array.from({ length: 16 }, (_, at): `s${number}` => `s${at + 1}`);

const LOSSES: Record<`s${number}`, ReferenceColumn<Decimal>> = Object.fromEntries(
  SCENARIOS.map((name) => [name, needed(decimal, [name.replace('s', 'scenario ')])]),
);

const TERMS = {
  ...SERIES,
  price: needed(amount, ['settlement price', 'closing price', '價格', '結算價']),
  contract_size: needed(factor, ['multiplier', '合約股數']),
  delta: needed(delta, ['對沖值']),
  currency: currencyColumn,
  spread_charge: needed(amount, ['跨期附加按金']),
  short_minimum: needed(amount, ['short option minimum', '最低按金']),
};

type ArrayLine = Line<typeof TERMS> & Readonly<Record<string, unknown>>;

function buildRiskArray(cells: ArrayLine, type: ContractType): RiskArray {
  const size = lightFigure(cells.delta.replace('-', ''));
  return {
    file: cells.file,
    line: cells.line,
    price: lightFigure(cells.price),
    contractSize: lightFigure(cells.contract_size),
    delta: type === 'P' ? -size : size,
    currency: cells.currency,
    spreadCharge: lightFigure(cells.spread_charge),
    shortMinimum: lightFigure(cells.short_minimum),
    losses: SCENARIOS.map((name) => lightFigure(String(cells[name]))),
  };
}

const figuresOf = (array: RiskArray): string => Object.values({ ...array, line: 0 }).join();
const sameFigures = (a: RiskArray, b: RiskArray): boolean => figuresOf(a) === figuresOf(b);

export const COLUMNS = { ...TERMS, ...LOSSES };

/** The code of a line's option class. A series code starts with it. */
const classOf = ({ product, series, underlying }: ArrayLine): string => tidyCode(product ?? series ?? underlying ?? '');

/** A system that had no figures to give may write 0 for each. */
function checkAllZero(riskArrays: ReadonlyMap<string, readonly RiskArray[]>): InputError[] {
  const arrays = [...riskArrays.values()].flat();
  const [first] = arrays;
  if (!first || arrays.some(({ losses }) => losses.some((loss) => Number(loss) !== 0))) return [];
  return [{ ...errorAt(first, 'all-zero', phrase('reference:daily.zeroLosses')), scope: 'file' }];
}

export async function readRiskArrays(
  reference: Reference,
  date: IsoDate,
): Promise<Pick<CapitalFacts, 'riskArrays'> & { errors: InputError[] }> {
  const opened = await openDailyFile(reference, date, 'risk-arrays.csv', COLUMNS, findScales);
  if (!opened.table) return { riskArrays: null, errors: opened.errors };
  const read = wantedSeriesReader(reference, date, opened.table, isStock);
  // A file for the whole market has products that we do not know. Errors in their lines are ignored.
  const readSeries: typeof read = (line) => {
    const series = read(line);
    return series instanceof ParseError && series.code === 'unknown-product' ? null : series;
  };

  const errors: InputError[] = [];
  const riskArrays = new Map<string, RiskArray[]>();
  const classes = new Map<number, string>();
  const take = (line: ArrayLine): void => {
    const series = readSeries(line);
    if (!series) return;
    if (series instanceof ParseError) return void errors.push(errorAt(line, series.code, series.message));
    const [key, array] = [seriesKey(series), buildRiskArray(line, series.type)];
    const others = riskArrays.get(key) ?? [];
    if (others.some((other) => sameFigures(other, array))) return;
    // An adjusted class may have other figures than the standard class, but two lines of one class must agree.
    const conflicting = others.find((other) => classes.get(other.line) === classOf(line));
    if (conflicting)
      errors.push(errorAt(line, 'contradiction', phrase('reference:contradiction', { other: conflicting.line })));
    else riskArrays.set(key, others.concat(array));
    classes.set(line.line, classOf(line));
  };
  const lines = parseLines(opened, COLUMNS, reference.profiles, take);
  const ignored = new Set<number | undefined>(lines.faulty.filter((line) => !readSeries(line)).map(({ line }) => line));
  const zeros = checkAllZero(riskArrays);
  return {
    riskArrays: zeros.length > 0 ? new Map() : riskArrays,
    errors: [...lines.errors.filter(({ line }) => !ignored.has(line)), ...errors, ...zeros],
  };
}
