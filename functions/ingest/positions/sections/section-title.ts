import { headingWords } from '../doubts/heading-topic.ts';

/**
 * What a line of text says of the rows below it.
 * - `other`: they are trades, or positions that are closed or are of an earlier day.
 * - `mention`: it has such a word among others, as a remark might.
 * - `no-contracts`: it names a table such as cash or margins.
 * - `label`: it names a product, a market or an account, and so only divides a table.
 */
export type TitleKind = 'positions' | 'other' | 'mention' | 'no-contracts' | 'label' | 'unknown';

const POSITIONS =
  /\b(?:positions?|holdings?|portfolio|^lop|open (?:interest|contracts?|trades?|lots?))\b|持倉|未平倉(?:合約)?|倉位|頭寸/g;
const TRADES =
  /(?<!open )\b(?:trades?(?! (?:date|day|basis))|transactions?|confirmations?|executions?|(?:working |open |unfilled )?orders?|fills?|deals?|blotter|trading activity|movements?|turnover|purchases? (?:and )?sales?|give (?:up|in)s?|exercises?|assignments?)\b|未?成交|交易(?:[記紀]錄|明細|確認)|[今當本]日交易|^交易$|委託|買賣[記紀]錄/g;
const NOT_OPEN =
  /\b(?:closed|close ?outs?|liquidat\w+|reali[sz]ed|expired|exercised|assigned|transfer\w*|pending|cancell?ed|prev(?:ious)?|prior|yesterday|opening|b f|brought forward|start of day|sod|otc|sgx|cme|overseas|foreign|offshore|proposed|simulated|what if|other brokers?)\b|場外|海外|(?<!未)已?平倉|上一?[個]?(?:交易)?日|昨[日天]?|前日|期初|已到期|轉倉/g;
/** The second half of “Futures and OTC Options”. The first half says what the title is. */
const AND_OTC =
  /(?<=(?<!otc |[場场]外)(?:futures|options|期[貨货權权])) ?(?:and|[&,及與与和、]|\/(?! ?otc$)) ?(?:otc|[場场]外).*/i;
/** Such a title may also be that of a desk, whose hedges count. */
const WARRANTS = /^(?:(?:derivative |and )?(?:warrants?|cbbcs?|及?(?:窩輪|牛熊證|認股證)) ?)+$/;
const NO_CONTRACTS =
  /\b(?:cash|balances?|deposits?|collateral|margins?|fees?|prices?|rates?|summary|totals?|ledger|funds?|equity|interest)\b|資金|現金|結餘|按金|保證金|匯總|摘要|結算價/;
/** “Orion Equity Fund Ltd” is a name, and no table of equity or funds. */
const OF_A_COMPANY = /\b(?:ltd|limited|inc|llc|lp|plc)\b|\w fund$/;
/** Brokers divide their clients so. */
const OF_CLIENTS = /^(?:cash|margin) (?:client|customer|account|a c)s?$|^(?:現金|保證金)(?:客戶|戶口|帳戶)$/;
const FILLERS =
  /\b(?:todays?|s|daily|day|list(?:ing)?|details?|report|section|part|history|log|record|summary|of|the|and|for|in|on|as|at|done|executed|new|cont(?:inued|d)?|futures?|options?|stock|index|equity|derivatives?|contracts?|hkfe|sehk|hkex|hkd|mini|weekly|calls?|puts?|[a-z]|\d+\w*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]*(?:ary|ber)|ch|il|[eyt]|ust)?)\b|[今當本]日|[記紀]錄|明細|確認|報[告表]|合約|期[貨權]|股票|指數|[續及與單表年月日\d]/g;

const ACCOUNT =
  /(?:^|[\s,;|(（])(?:(?:client |trading )?(?:account|acct|a\/c)(?: ?(?:no|number|id|code)\b)?|client ?(?:no|number|id|code)\b|(?:client|customer|客[戶户])(?= ?[:：])|(?:[帳账賬][戶户號号]|[戶户]口|客[戶户][編编]?[號号])(?:[號号編编][碼码號号]?|[碼码])?)\.?\s*[:：#]?\s*([A-Z\d*][\w*-]*(?:[./](?:\d\d?|[A-Z])(?![\w./]))?)(\s*(?:[,;&/]|and|to|-)\s*[A-Z]*\d{3}|\s+[A-Z]*\d{3,}(?![\d/-]))?/i;

/** The one account that a line such as `Account: U123` names. */
export function accountIn(text: string): string | undefined {
  const [, id, another] = ACCOUNT.exec(text.slice(0, 500)) ?? [];
  return id && !another && /\d/.test(id) && !/^\d{4}-\d\d-\d\d$/.test(id) ? id : undefined;
}

export function titleKindOf(text: string): TitleKind {
  const title = accountIn(text) ? text.replace(ACCOUNT, ' ') : text;
  const words = headingWords(title.replace(AND_OTC, ''));
  const has = (pattern: RegExp): boolean => words.search(pattern) >= 0;
  const rest = [POSITIONS, TRADES, NOT_OPEN, FILLERS]
    .reduce((left, pattern) => left.replace(pattern, ' '), words)
    .trim();
  // `Trades: 12` and `Previous day: 15 Dec` state a fact, and head nothing.
  const isWhole = rest === '' && !/[:：=]\s*\S/.test(title);
  if (WARRANTS.test(words)) return 'other';
  if (has(NOT_OPEN) && (isWhole || !has(POSITIONS) || !/\b(?:open|exclud|includ)/.test(words)))
    return isWhole ? 'other' : 'mention';
  if (has(TRADES)) return has(POSITIONS) ? 'unknown' : isWhole ? 'other' : 'mention';
  if (has(POSITIONS)) return 'positions';
  if (/^(?:\w+ )?(?:summary|totals?)\b|匯總|摘要/.test(words)) return 'no-contracts';
  if (rest === '' || /^[A-Z]{3}\b[^a-z]{0,12}(?:futures?|options?)?$/.test(text) || accountIn(text)) return 'label';
  return NO_CONTRACTS.test(words) && !OF_A_COMPANY.test(words) && !OF_CLIENTS.test(words) ? 'no-contracts' : 'unknown';
}

export const isTitleOfTrades = (text: string): boolean =>
  titleKindOf(text) === 'other' && headingWords(text).search(TRADES) >= 0;

/** Shares have no expiry, so a table with such a title is left out if it has no column for one. */
export const isTitleOfShares = (text: string): boolean =>
  /^(?:(?:stock|share|securities|equity|cash equity) (?:holdings?|portfolio|balances?|inventory)|(?:股票|證券|正股|股份)(?:持倉|存倉|結[餘存]|組合))$/.test(
    headingWords(text),
  );

/** Positions that are carried elsewhere, or have been moved or not yet booked, may still be the holder's. */
export const mayBeHeld = (title: string): boolean =>
  /\b(?:other brokers?|transfer\w*|give (?:up )?ins?|late|unbooked|pending(?! orders?))\b(?! out)|轉倉|轉入/.test(
    headingWords(title),
  ) || WARRANTS.test(headingWords(title));

/** Whether the name of a file says that it lists trades. */
export const namesTrades = (name: string): boolean => {
  const words = headingWords(name);
  return (
    /\b(?:trades|executions|orders|fills|blotter|transactions|confirmations)\b|成交|交易[記紀]錄/.test(words) &&
    words.search(POSITIONS) < 0 &&
    !/\bpos\b/.test(words)
  );
};
