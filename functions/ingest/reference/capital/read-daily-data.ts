import { type CapitalFacts, HOME_CURRENCY, type ReportedMargin } from '../../../domain/capital/facts.ts';
import { figure } from '../../../domain/capital/money.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { totalLabelOf } from '../../tables/layout/non-data-lines.ts';
import { openDailyFile } from '../daily/open-daily-file.ts';
import { needed } from '../lines/columns.ts';
import { HEADINGS } from '../lines/headings.ts';
import { id, oneOf } from '../lines/kinds.ts';
import { distinct, errorAt } from '../lines/line-errors.ts';
import { parseLines } from '../lines/read-lines.ts';
import type { Reference } from '../load-reference.ts';
import { amount, currencyColumn, factor, money } from './capital-kinds.ts';
import { findInvertedRates, findMissingMargins, findScales, misquoted, ratesForSeveral } from './check-amounts.ts';
import type { ParticipantLines } from './read-static-data.ts';

export const MARGINS = {
  participant: needed(id, HEADINGS.participant),
  view: needed(oneOf({ net: ['淨額'], gross: ['總額'] }), ['margin view', '計算基準', '计算基准']),
  account: needed(id, ['account id', 'account no', '戶口', '帳戶']),
  currency: currencyColumn,
  risk_margin: needed(amount, ['風險按金']),
  mtm_margin: needed(money, ['mtm', 'mark to market', 'mark to market margin', '按市價計值按金']),
};

/** Reads the clearing house's margin figures for one day. */
export async function readMargins(
  reference: Reference,
  date: IsoDate,
): Promise<ParticipantLines<ReportedMargin> & { unendedLine: number | null }> {
  const opened = await openDailyFile(reference, date, 'margins.csv', MARGINS, findScales, findMissingMargins);
  const { lines, errors } = parseLines(opened, MARGINS, reference.profiles);
  // A pooled unit may have any name, so an account called Total is left out only if it is the sum of the others.
  const isTotal = (line: (typeof lines)[number]): boolean => {
    if (totalLabelOf(line.account) !== 'plain') return false;
    const others = lines.filter(
      (one) =>
        one !== line &&
        one.participant === line.participant &&
        one.view === line.view &&
        one.currency === line.currency,
    );
    const addsUp = (column: 'risk_margin' | 'mtm_margin'): boolean =>
      others.reduce((sum, one) => sum + figure(one[column]), 0n) === figure(line[column]);
    return others.length > 0 && addsUp('risk_margin') && addsUp('mtm_margin');
  };
  return {
    lines: lines
      .filter((line) => !isTotal(line))
      .map(({ risk_margin, mtm_margin, ...line }) => ({
        ...line,
        riskMargin: risk_margin,
        mtmMargin: mtm_margin,
      })),
    errors,
    unendedLine: opened.table?.unendedLine ?? null,
  };
}

export const RATES = { currency: currencyColumn, hkd: needed(factor, ['rate', 'exchange rate', 'fx rate', '匯率']) };

export async function readRates(
  reference: Reference,
  date: IsoDate,
): Promise<Pick<CapitalFacts, 'rates'> & { errors: InputError[] }> {
  const opened = await openDailyFile(reference, date, 'fx.csv', RATES, findInvertedRates);
  const read = parseLines(opened, RATES, reference.profiles);
  const { lines, errors } = distinct(read.lines, ['currency']);
  // If the rate of HKD is not 1, the file is quoted against another currency, and none of its rates can be used.
  const notHome = lines
    .filter((line) => line.currency === HOME_CURRENCY && line.hkd !== '1')
    .map((line) => errorAt(line, 'bad-value', phrase('capital:fault.homeRate', { rate: line.hkd })));
  const unused = (opened.table ? ratesForSeveral(opened.table) : []).map(
    (row): InputError => ({ ...misquoted(row), file: opened.file ?? '', scope: 'row' }),
  );
  const usable = lines.filter(({ line }) => !unused.some((error) => error.line === line));
  return {
    rates: new Map(usable.map((line) => [line.currency, line.hkd])),
    errors: [...read.errors, ...errors, ...notHome, ...unused],
  };
}
