import type { Row } from '../../tables/formats/row.ts';
import {
  endsLikeLabel,
  isFooter,
  statedAccountCount,
  statedRowCount,
  statedTotal,
  totalLabelOf,
  trailerFigures,
} from '../../tables/layout/non-data-lines.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { saysExportFailed } from '../../tables/wording/warnings.ts';
import type { Cells } from '../columns/columns.ts';
import type { PositionLayout } from '../columns/layout.ts';
import { addsContracts } from '../sections/adds-contracts.ts';
import { accountIn } from '../sections/section-title.ts';

/** `unlabelled` has quantities and nothing else. `count` says how many rows there are, and `stated` has a figure that is under no quantity. */
export type TotalKind = 'plain' | 'qualified' | 'unlabelled' | 'count' | 'stated';

/** A `footer` is known by its words. A `flat` row lists an account that holds nothing. A `note` is any other line that can hold no position. */
export type RowKind = 'position' | 'flat' | 'footer' | 'note' | TotalKind;

const given = (text: string | undefined): text is string => text !== undefined && !isPlaceholder(text);
const hasDigit = (text: string | undefined): boolean => text !== undefined && /[\d０-９]/.test(text);
const isNumber = (text: string | undefined): boolean => hasDigit(text) && /^[^\p{L}]*$/u.test(text ?? '');

export const isLabel = (text: string | undefined): boolean => text !== undefined && totalLabelOf(text) !== undefined;

/** Whether a column that we do not read may hold the label of a total. */
export function mayBeTotal(row: Row, { unread }: PositionLayout): boolean {
  for (let at = 0; at < unread.length; at++) if (endsLikeLabel(row, unread[at] as number)) return true;
  return false;
}

/** Whether the cells name a contract, rightly or wrongly. A row that does is a position, unless it is labelled. */
export function namesContract({ product, series, underlying, type, call_put, expiry }: Cells): boolean {
  if (isLabel(product) || isLabel(series) || isLabel(underlying) || isLabel(type) || isLabel(expiry)) return false;
  if (
    hasDigit(expiry) &&
    expiry !== undefined &&
    expiry.length < 30 &&
    (/^\d[\d/-]*$/.test(expiry) || !isFooter(expiry))
  )
    return Boolean(product || series || underlying || type || call_put);
  return [series, product].some((code) => code !== undefined && /^[A-Z][\w.]{2,}\d$/i.test(code));
}

/** A holder may be called Total. Its rows name a contract, and have a date if the others do. */
function totalKind(cells: Cells, texts: readonly string[]): TotalKind | undefined {
  const label = texts.find((text) => isLabel(text));
  // Beside a contract, B/F is the status of a position.
  if (label === undefined || (/^[bc]\/f$|[頁页]$/i.test(label) && label !== cells.account && namesContract(cells)))
    return undefined;
  const { account, holder, holder_name, date } = cells;
  if (namesContract(cells) && label !== date && (account || holder)) {
    const isId = label === account || label === holder;
    const surely =
      /sub-? ?total|grand total|[小合總总][計计]/i.test(label) || (label === account && /\stotal$/i.test(label));
    const undated = date === '' && label !== holder_name && /total\W*$/i.test(label);
    // No account is called Total, and a cell that is neither an id nor a name says it only of a total.
    const standsAlone =
      label !== holder &&
      label !== holder_name &&
      totalLabelOf(label) === 'plain' &&
      !/sum|result|forward|\/f|[頁页]/i.test(label) &&
      (label === account || /total|[計计]/i.test(label));
    if (!standsAlone && !(isId && (undated || (surely && !date)))) return undefined;
  }
  const others = [account, holder, cells.product, cells.series, cells.underlying, cells.type, cells.expiry];
  const alone = others.every((text) => !given(text) || text === label || isNumber(text));
  return alone && !/sub|小[計计]/i.test(label) ? totalLabelOf(label) : 'qualified';
}

/** Statements add such lines to each contract or account. They have no contract of their own. */
const SUMMARY_LINE =
  /^(?:net(?: (?:position|delta|exposure|long|short))?|position delta|[淨净](?:持[倉仓]|[對对][沖冲]值)|(?:average|avg\.?) (?:price|long|short|buy|sell)|no (?:open )?positions?|[沒没]有持[倉仓]|[無无]持[倉仓])[:.]?$/i;

/** A spreadsheet may compare its totals with other figures, below them. */
const COMPARISON =
  /^(?:(?:(?:previous|prior|last) (?:day|close)|yesterday)(?:'s)?(?: total)?|[上昨]日[合總总][計计]|[合總总][計计][(（][上昨]日[)）]|total (?:(?:\w+ )?delta|\(?(?:\w+ equivalent|T-1|yesterday)\)?|traded(?: today)?)|(?:net )?change|diff(?:erence)?|variance|(?:position )?limit|headroom|usage|max(?:imum)?|min(?:imum)?|average|avg|上日|昨日|[變变][動动]|(?:持[倉仓])?限[額额]|最[高大]|平均)[:：.]?$/i;

/** A statement ends with the account's money. */
const MONEY_LINE =
  /^total \(in [A-Z]{3}\)$|^(?:total )?(?:(?:ledger|cash|account) balance|(?:floating|(?:un)?reali[sz]ed) p ?[/&]? ?l|(?:initial|maintenance|excess|total) margin|margin (?:requirement|excess|call)|(?:total|net|account) equity|(?:[現现]金|[戶户]口|[帳账賬][戶户面])[結结][餘余存]|浮[動动]盈[虧亏]|(?:基本|[維维]持)(?:按金|保[證证]金))[:：]?$/i;

/** A row that repeats the sum of others, to check them. */
export const isControl = (text = ''): boolean => /^per (?:[cd]cass|hkcc|seoch)$/i.test(text);

const RUN_LABEL = /^(?:(?:run|job|batch|report|request) ?(?:id|no\.?)|checksum|md5|sha-?\d+)$/i;
const CURRENCY = /^(?:HKD|USD|RMB|EUR|JPY|GBP)$/;
const EXCHANGE_RATE = /^(?:(?:exchange|fx) rate:? )?(?:USD|CN[HY]|RMB|EUR|JPY|GBP|AUD|SGD|HKD)(?:\/HKD)? \d\.\d+$/i;

const ADDRESS = /(?:^|\s)(?:\d+|G)\/F\b.*\b(?:road|street|tower|centre|building|plaza|central|kowloon|hong kong)\b/i;

/** As in `Market value: HK$1,234,000`, whose commas divide no cells. */
const LABELLED_AMOUNT = /^[^,;|\t\d]+(?:[$:：]|HKD|USD)[ (-]*\d{1,3}(?:,\d{3})+[^,;|\t]*$/;

/** As in `Settlement: HSI 26010 HHI 9100`. */
const LISTS_FIGURES =
  /^(?:[a-z]+ ){0,2}(?:settlement|prices?|closing|fx|multipliers?|[結结]算[價价]|收市[價价]|[匯汇]率)[:：](?: +[A-Z]{3}(?:[A-Z]\d)? +[\d,.]+;?)+$/i;

/** As in `OPS01 23/12/2026 18:30:11`. */
const PRINT_STAMP = /^\w+ [\d/-]{8,10} \d\d?:[\d:]+$/;

const RATE_OR_DATE = /^\d+\.0*[1-9]\d*$|^\d{1,4}([-/])\d\d?\1\d{2,4}$|\d:\d\d/;

/** A whole row in one cell, because it was quoted or has another delimiter. */
function isUnsplitRow(cell: string): boolean {
  const text = cell.slice(0, 1000);
  if (isNumber(text) || LABELLED_AMOUNT.test(text)) return false;
  const parts = text.split(/[,;|\t]/);
  const words = text.split(/\s+/);
  if (parts.length >= 3 && parts.some((part) => /^"?[-(]?\d+\)?"?$/.test(part.trim())) && !/\d, /.test(text))
    return true;
  return (
    (parts.length >= 6 && !/\d\/F\b|\b(?:road|street|tower)\b/i.test(text)) ||
    (words.length >= 3 &&
      /\b[A-Z]{3}/.test(text) &&
      isNumber(words.at(-1)) &&
      words.some((word) => hasDigit(word) && !RATE_OR_DATE.test(word)) &&
      !LISTS_FIGURES.test(text) &&
      !/\b(?:(?:tel|fax)\W+[\d +-]{8,}|time: ?[\d:]+)$/i.test(text) &&
      !isFooter(text) &&
      !/\b(?:rates?|value|close|closed at|balance|margin|requirement|limits?|level|last trading day|must be reported)\b/i.test(
        text,
      ))
  );
}

const PRICE =
  /^(.{0,80}?)(?:\b(?:price|settlement|settle|closing|close|index level)|(?:結算|结算|收市|收[盤盘])[價价])(?: ?\(\w+\))?[\s:：=,]+(?:HK\$|HKD ?)?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?$/i;

/** As in `HSI settlement price: 26012`. Any other number, or a side, may be part of a position. */
function statesPrice(filled: readonly string[]): boolean {
  const label = filled.length <= 3 ? PRICE.exec(filled.join(','))?.[1] : undefined;
  const rest = label?.replace(/\b20\d\d-\d\d\b|\b[A-Z]{3}(?:[- ]?\d\d|[FGHJKMNQUVXZ]\d)\b/gi, '');
  return (
    rest !== undefined && !hasDigit(rest) && !/\b(?:long|short|buy|sell|qty|lots?)\b|[長长短好淡買买賣卖]/i.test(rest)
  );
}

/** A sentence or an address that its own commas have split. */
function isProse(cells: Cells, texts: readonly string[]): boolean {
  const phrases = texts.filter((text) => text.includes(' '));
  return texts.length < Object.keys(cells).length && 2 * phrases.length > texts.length && !texts.some(isNumber);
}

const NOT_RECEIVED =
  /\b(?:not|no (?:data|file|feed|reply)|pending|await\w+|missing|late|stale|tb[acd]|to be|to follow|see)\b|[?未待缺]/i;

const NIL = /^nil$/i;

function isFlat({ account, holder, long, short, quantity, ...rest }: Cells): boolean {
  const counts = [long, short, quantity].filter(given);
  const terms = Object.entries(rest).filter(
    ([column]) => !/^(?:date|account_type|holder_name|participant|currency)$/.test(column),
  );
  return (
    given(account || holder) &&
    (counts.length > 0 || terms.some(([, text]) => NIL.test(text))) &&
    counts.every((count) => /^0(?:\.0+)?$/.test(count)) &&
    !terms.some(([, text]) => given(text) && !NIL.test(text))
  );
}

/** As in `HSI close 26,120`, which its comma has split. */
const isSplitSentence = ([first = '', ...rest]: readonly string[]): boolean =>
  /(?:(?:\S \S.*|^net:)[ $]|限[額额][:：] ?)\d{1,3}$/i.test(first) &&
  rest.length > 0 &&
  rest.every((part) => /^\d{3}(?:\.\d+)?(?: \D*)?$/.test(part));

/** Classifies a row that is not blank or a header. An unclear row counts as a position, so it is rejected and not skipped. */
export function rowKind(cells: Cells, texts: readonly string[]): RowKind {
  const filled = texts.filter(Boolean);
  const text = filled.join(' ');
  const hasQuantity = [cells.long, cells.short, cells.quantity].some(isNumber);
  if (statedRowCount(text) !== undefined) return 'count';
  if (trailerFigures(text).length > 0) return 'stated';
  if (statedAccountCount(text) > 0 && (!hasQuantity || filled.length === 2)) return 'footer';
  if (statedTotal(filled) !== undefined && !hasQuantity) return 'stated';
  // 持倉匯總 is the title of a summary of positions, though it ends as the label of a total does.
  if (filled.length === 1 && !hasDigit(text) && /(?:持[倉仓]|^按.+)[匯汇]/.test(text)) return 'note';
  const isCash = filled.length === 2 && CURRENCY.test(filled[0] ?? '') && isNumber(filled[1]);
  if (isCash && (cells.long ?? cells.quantity) !== undefined) return 'footer';
  const labels = filled.filter((cell) => !CURRENCY.test(cell) && !isNumber(cell.replace(/^(?:HKD|USD|RMB|HK\$)/, '')));
  if (
    labels.length === 1 &&
    labels[0] === filled[0] &&
    !namesContract(cells) &&
    [COMPARISON, MONEY_LINE].some((words) => words.test(labels[0] ?? ''))
  )
    return 'footer';
  if (labels.length === 1 && isControl(labels[0])) return 'unlabelled';
  if (isControl(cells.account) && !cells.holder && !cells.holder_name) return 'qualified';
  if (filled.length === 2 && RUN_LABEL.test(filled[0] ?? '')) return 'footer';
  if ((filled.length === 2 && EXCHANGE_RATE.test(text)) || (filled.length === 1 && PRINT_STAMP.test(text)))
    return 'footer';
  const total = totalKind(cells, texts);
  if (total && !filled.some(isUnsplitRow)) return total;
  if (namesContract(cells)) return 'position';
  // A column that we do not read may say why the account shows nothing.
  if (isFlat(cells) && !saysExportFailed(text) && !NOT_RECEIVED.test(text) && !addsContracts(text)) return 'flat';
  if (texts.length < Object.keys(cells).length && isSplitSentence(texts)) return rowKind({}, [texts.join()]);
  // As in `Account No.,1002`, which is a title in two cells.
  if (filled.length > 1 && !hasDigit(filled[0]) && accountIn(`${filled[0]} ${filled[1]}`) === filled[1]) return 'note';
  // As in `Date:,24/12/2026,,Date:,24/12/2026`, below two signatures.
  if (filled.every((cell, at) => (at % 2 === 0 ? /^(?:date|日期)[:：]$/i.test(cell) : RATE_OR_DATE.test(cell))))
    return 'footer';
  // After an account, a product and a quantity, Net Long is only a remark.
  const isRemark = hasQuantity && cells.account && cells.product && /^net (?:long|short)$/i.test(filled.at(-1) ?? '');
  if ((filled.some((cell) => SUMMARY_LINE.test(cell)) && !isRemark) || statesPrice(filled)) return 'footer';
  if (hasQuantity) {
    if (filled.length <= 4 && /^(?:page|第)\W*\d/i.test(text)) return 'footer';
    const { account, holder, product, series, underlying, type, expiry } = cells;
    const named = [account, holder, product, series, underlying, type, expiry].filter(given);
    if (named.length === 1 && COMPARISON.test(named[0] ?? '')) return 'footer';
    return named.every((name) => /^(?:all|全部)$/i.test(name)) ? 'unlabelled' : 'position';
  }
  if (filled.some(isUnsplitRow)) return 'position';
  if (ADDRESS.test(text) && !filled.some(isNumber)) return 'footer';
  if (filled.length <= 5 && isFooter(text)) return 'footer';
  // As in `Maker: Amy,Checker: Ben` and `Cc: Compliance,Risk`.
  if (filled.every((cell) => /^\D+[:：]/.test(cell)) || (/[:：] /.test(filled[0] ?? '') && !hasDigit(text)))
    return 'note';
  // As in `Open Position Report,,,Date: 23/12/2026`, at the top of each page.
  if (
    filled.length === 2 &&
    !hasDigit(filled[0]) &&
    /^\D*(?:date|time|as (?:at|of)|日期|[時时][間间])[:：]? ?\d/i.test(filled[1] ?? '')
  )
    return 'note';
  // As in `HSI,Hang Seng Index Futures`, in a legend.
  if (texts.length === 2 && /^[A-Z]{1,4},\D+ \D+$/.test(texts.join())) return 'note';
  if (filled.length === 1 || isProse(cells, texts) || /[:：]$/.test(filled[0] ?? '')) return 'note';
  return filled.length > 3 || hasDigit(text) || cells.product || cells.series ? 'position' : 'note';
}
