import { type CapitalFacts, HOME_CURRENCY, type ReportedMargin } from '../../../domain/capital/facts.ts';
import type { IsoDate } from '../../../domain/model/date.ts';
import { phrase } from '../../../domain/model/phrase.ts';
import type { InputError } from '../../../domain/model/refusal.ts';
import { openDailyFile } from '../daily/open-daily-file.ts';
import { needed } from '../lines/columns.ts';
import { HEADINGS } from '../lines/headings.ts';
import { id, oneOf } from '../lines/kinds.ts';
import { distinct, errorAt } from '../lines/line-errors.ts';
import { parseLines } from '../lines/read-lines.ts';
import type { Reference } from '../load-reference.ts';
import { amount, currencyColumn, factor, money } from './capital-kinds.ts';
import { findMissingMargins, findScales } from './check-margin-notes.ts';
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
  return {
    lines: lines.map(({ risk_margin, mtm_margin, ...line }) => ({
      ...line,
      riskMargin: risk_margin,
      mtmMargin: mtm_margin,
    })),
    errors,
    unendedLine: opened.table?.unendedLine ?? null,
  };
}

export const RATES = { currency: currencyColumn, hkd: needed(factor, ['rate', 'exchange rate', 'fx rate', '匯率']) };

/** One unit of each of these is worth several Hong Kong dollars. */
const WORTH_MORE = ['USD', 'EUR', 'GBP', 'AUD', 'SGD'];

export async function readRates(
  reference: Reference,
  date: IsoDate,
): Promise<Pick<CapitalFacts, 'rates'> & { errors: InputError[] }> {
  const opened = await openDailyFile(reference, date, 'fx.csv', RATES);
  const read = parseLines(opened, RATES, reference.profiles);
  const { lines, errors } = distinct(read.lines, ['currency']);
  // If the rate of HKD is not 1, the file is quoted against another currency, and none of its rates can be used.
  const misquoted = lines
    .filter((line) => line.currency === HOME_CURRENCY && line.hkd !== '1')
    .map((line) => errorAt(line, 'bad-value', phrase('capital:fault.homeRate', { rate: line.hkd })));
  const inverted = lines.filter((line) => WORTH_MORE.includes(line.currency) && Number(line.hkd) < 1);
  const unused = inverted.map((line): InputError => {
    const message = phrase('capital:fault.invertedRate', { currency: line.currency, rate: line.hkd });
    return { ...errorAt(line, 'bad-value', message), scope: 'row' };
  });
  return {
    rates: new Map(lines.flatMap((line) => (inverted.includes(line) ? [] : [[line.currency, line.hkd] as const]))),
    errors: [...read.errors, ...errors, ...misquoted, ...unused],
  };
}
