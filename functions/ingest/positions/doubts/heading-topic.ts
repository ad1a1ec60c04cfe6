import { foldWords } from '../../tables/values/word-list.ts';

/**
 * What the heading of a column that we do not read is about.
 * - `figure`: a price, a value, a time or the like. It cannot change a result, whatever it holds.
 * - `multiplier`: the size of a contract, which may be all that tells a mini from a standard one.
 * - `value`: a market value, whose sign may be all that shows a short position.
 * - `covered`: covered calls, which may or may not be part of the short position.
 * - `closed`: the day on which, or the price at which, a position was closed.
 * - `description`: a name or a label. It is harmless unless its cells plainly say more.
 * - `closing`, `position` and `quantity`: a count of contracts, from the likeliest to be the closing position to the least.
 * - `code`: an id or a reference number. It is no quantity, but may be anything else.
 */
export type Topic =
  | 'figure'
  | 'multiplier'
  | 'value'
  | 'covered'
  | 'closed'
  | 'description'
  | 'code'
  | 'closing'
  | 'position'
  | 'quantity'
  | 'side'
  | 'holder'
  | 'row'
  | 'unknown';

/** A test for whole English words, and for Chinese ones anywhere. */
const anyOf = (english: string, chinese = '(?!)'): RegExp =>
  new RegExp(
    `\\b(?:${english.trim().split(/\s+/).join('|').replaceAll('_', ' ?')})s?\\b|${chinese.replaceAll(' ', '|')}`,
  );

/** A heading in lower case, with its words apart and its Chinese in one script. */
export const headingWords = (heading: string): string =>
  heading
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/([a-z])(?=[A-Z\d])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$2 ')
    .replaceAll('%', ' percent ')
    .replace(/\$|港[元幣币]/g, ' money ')
    .split(/[^\p{L}\d]+/u)
    .map(foldWords)
    .join(' ')
    .trim();

const COUNT = anyOf('qty quantity qnty lot volume unit', '數量 張數 手數');
const POSITION = anyOf(
  'position pos posn holding held long short o_i open_interest open_qty open_quantity outstanding o_s inventory',
  '持倉 倉位 頭寸 長倉 短倉 好倉 淡倉 多頭 空頭 未平倉 持有',
);
const CLOSING = anyOf(
  'closing close ending end eod final current new today c_f carried carry position_after balance bal remaining net',
  '期末 結餘 結存 餘額 結轉 今日 本日',
);
const OPENING = anyOf(
  'prev previous prior yesterday yd opening b_f brought sod bod beginning begin start last_day',
  '昨 上日 前日 期初 承前 承上',
);
const PART_OF_A_POSITION = anyOf(
  `available avail can_sell sellable closable frozen locked pending order traded change chg movement exercised assigned
   day_(?:long|short|buy|sell) days_(?:held|open) closed(?!_date) max limit (?:market|mkt|exchange|total|daily)_(?:oi|o_i|open_interest|volume) (?:bought|sold|buys?|sells?)_today
   today(?: s)?_(?:bought|sold|buy|sell) (?:reporting|lop)_level ^of_which ^(?:bid|ask)_(?:qty|size)`,
  '可用 可平 可賣 凍結 今倉 成交 變動 已行使 限額 今日買 今日賣 今日沽 今買 今賣 申報 ^其中 ^市場未平倉 可開',
);
const MONEY = anyOf(
  `price px prc value val mv mtm amount amt notional nominal cost p_l pnl p_n_l profit loss gain margin im premium fee charge
   commission comm levy rate fx hkd usd cny cnh rmb percent pct nav exposure money cash proceeds consideration unreali[sz]ed
   reali[sz]ed turnover variation avg average delta gamma vega theta rho iv volatility u?r?pl upnl ote vm mm va_r brokerage headroom used usage utili[sz]ation threshold span floating ledger (?:credit|trading)_line`,
  '價 值 金額 盈虧 損益 成本 按金 保證金 費 佣金 率 比 權利金 期權金 浮盈 浮虧 收市$ 收盤$ [今昨]結算?$',
);
const FIGURE = anyOf(
  `last bid ask theo nlv e?dsp ocp fixing ^sp$ mark settle settlement sett close high low spot multiplier mult contract_size lot_size tick factor weight
   day dte age equivalent time timestamp created updated modified ccy currency basis point leverage equity
   (?:trade|open|opening|entry|purchase|deal|update|delivery|notice|print|execution)_date`,
  '乘數 單位 時間 貨幣 幣種 開倉日 成交日 交易日 交收日 天數 日數 每手',
);
const SIDE = anyOf(
  'side dir direction buy_sell buy_or_sell long_short b_s l_s sign dr_cr cr_dr d_c way writer is_(?:long|short|buy|sell) (?:long|short|buy|sell)_(?:flag|ind|indicator)',
  '買賣 買沽 長短 好淡 多空 方向',
);
const HOLDER = anyOf(
  `client cust customer owner holder investor beneficiary beneficial bo ubo lei hkid cif bcan fund entity parent master group
   controller counterparty cpty party principal person grp (?:sub|trading)_(?:account|acct|acc|a_c) (?:investment|fund)_manager`,
  '客戶 持有人 受益人 實控人 擁有人 投資者 基金 集團 母公司 主帳 主戶口 子帳 子戶口 分戶 交易帳 控制人 身份證',
);
const CONTROLLER =
  /(?:(?:investment|fund|asset|discretionary) ?manager|(?:investment|trading) advis[eo]r|(?:managed|controlled) by|authori[sz]ed (?:trader|person)|power of attorney|decision maker|全權委託(?:經理|人)|holding co(?:mpany)?|holdco|controller|基金經理|投資經理|控制人)(?: ?(?:id|code|no|name|編號|名稱))?$/;
/** The last noun of a heading says what it is, whatever comes before. Only a word for its id or name may follow. */
const OF_A_CLIENT =
  / (?:owner|holder)$|(?:^|(?<!\b(?:by|of|per|to|is|professional|sales?)) )(?:client|customer|cust|investor)(?: (?:id|no|code|name|desc\w*))?$/;
const GROUP =
  /\b(?:limit|aggregation|control|reporting) (?:group|unit)\b|\baggregation (?:id|code|no|key)$|(?:限額|合[併并]計算)[組组]/;
/** Another account's number, which one client's accounts may share, whatever word comes before it. */
const SHARED_ID =
  /^(?!clearing|hkcc|seoch|hkex|[cd]cass|exchange|bank|gl )(?:\w+ )+(?:account|acct|a c)(?: (?:no|number|id|code))?$|^large trader|^(?:保證金|按金|交收|資金)(?:帳戶|戶口|帳號)/;
const DESCRIPTION = anyOf(
  `^master_agreement$ ^spread_(?:code|flag)$ input_method seat desc description remark note comment memo branch ae executive sale salesman salesperson rm dealer trader desk book office dept
   department region country nationality resident residency strategy user by source system isin cusip sedol ric conid figi seq
   sequence serial email phone tel address sector industry style model rating risk segment tier custodian broker fcm clearing exchange
   market venue product contract instrument security stock symbol underlying asset issuer tax team agent rep advis[eo]r maker checker approver a_e ib introducer introducing referrer coverage auditor admin administrator [cd]cass_(?:id|participant) bank(?:_code|_name|$) domicile gender category
   ro officer supervisor reviewer review page booking_entity hedge spec ccp reportable session professional (?:entity|fund|holder|owner)_(?:type|class) channel location language
   (?:account|relationship)_manager (?:row|line|item|record|trade|lot|ticket|deal|position)_(?:no|id|num|number|ref)
   (?:client|customer|investor)(?:_id)?_(?:type|class|category|status|level|grade|since) (?:trade|deal)_(?:type|method)`,
  '備註 說明 描述 分行 經紀 客戶主任 營業部 部門 地區 策略 序號 來源 產品 合約 證券 股票 市場 客戶類 客戶級 客戶性質 客戶屬性 等級 評級 經理 交易員 經手 經辦 覆核 審批 輸入員 營業員 跟進 居間 介紹人 操作 國籍 風險 性別 投保 投機 專業 時段 負責人員 主任 主管 頁碼 渠道 席位 ^即日.過夜$',
);
const MULTIPLIER =
  /^(?:(?:contract |price )?mult(?:iplier)?|(?:contract|lot) size|(?:point|tick) value|value per (?:index )?point|(?:合約)?乘數|合約(?:大小|單位)|每點(?:價值)?)(?: hkd?)?$/;
const ROW = anyOf('record rec row line section detail deleted cancell?ed void snapshot entry', '記錄 紀錄 刪除 取消');
const CODE = anyOf('id no num number ticket nbr code cd ref reference key index unnamed', '編號 號碼 代號 代碼');

/** Contracts that the firm's own position columns may leave out. */
export const HELD_APART = anyOf(
  '(?:other|another|external|outside)_(?:broker|firm)s? elsewhere held_(?:away|at|with) carried_(?:at|with)_(?!cost|price|market)[a-z]+ pending_(?:allocation|give_in|transfer_in)',
  '其他經紀 其他券商 待分配',
);

export const MARGIN_BASIS =
  /^margin(?:ing)?[ _]?(?:basis|method|mode|type)$|^(?:按金|保[證证]金)(?:[計计]算)?方[式法]$/i;

export function topicOf(heading: string): Topic {
  const words = headingWords(heading);
  const has = (pattern: RegExp): boolean => pattern.test(words);
  if (has(SIDE) && !has(MONEY)) return 'side';
  if (has(MULTIPLIER)) return 'multiplier';
  if (
    /^(?:ledger|(?:is )?closed(?: flag)?|house client|order status|comm (?:code|cd))$/.test(words) ||
    MARGIN_BASIS.test(heading)
  )
    return 'description';
  if (/^(?:covered|備兌)/.test(words) && !has(MONEY)) return 'covered';
  if (
    /^(?:closed?|closing|exit|cancel\w*|delet\w+|void\w*) date$|^(?:exit|close ?out) (?:price|px)$|^(?:平倉[日價]|取消日|刪除日)/.test(
      words,
    )
  )
    return 'closed';
  if (
    /^(?:account|a c|acct) (?:desc\w*|title)$|^tax\w* (?:id|no|num|ref)|^稅務編號|^(?:帳戶|戶口)(?:描述|說明)$/.test(
      words,
    )
  )
    return 'holder';
  if (has(OF_A_CLIENT) || has(CONTROLLER) || has(GROUP)) return 'holder';
  if (has(SHARED_ID) && !has(HOLDER)) return 'code';
  if (/\b(?:master|parent) (?:account|acct|a c)$|\b(?:margin|risk) (?:master|parent)$|主(?:戶口|帳戶)$/.test(words))
    return 'holder';
  if (/^(?:(?:no|number) of |total )?contracts$/.test(words)) return 'quantity';
  if (/^(?:(?:market|mkt|position|contract) val\w*|notional(?! q)|mv|市值)/.test(words)) return 'value';
  if (has(MONEY) && !has(COUNT)) return 'figure';
  if (has(HELD_APART)) return 'quantity';
  if (/^(?:trade date (?:qty|quantity|position|long|short)|traded position)$/.test(words)) return 'closing';
  if (has(OPENING) || has(PART_OF_A_POSITION)) return 'figure';
  const counts = has(COUNT) && !/\blot (?:size|no|id|number)/.test(words);
  if ((has(POSITION) || counts) && !has(CODE) && !/\b(?:date|time|type|name)\b|持有人/.test(words))
    return has(CLOSING) ? 'closing' : has(POSITION) ? 'position' : 'quantity';
  if (/^(?:c f|eod|carried(?: forward)?|ending|結轉|期末)$/.test(words)) return 'closing';
  if (has(FIGURE)) return 'figure';
  if (has(DESCRIPTION)) return 'description';
  if (has(HOLDER)) return 'holder';
  if (has(ROW)) return 'row';
  if (has(CODE)) return 'code';
  return has(CLOSING) ? 'quantity' : 'unknown';
}

/** Whether a heading names those who control holders: `surely` for a manager, and `perhaps` for a parent or a group. */
export function namesControllers(heading: string): 'surely' | 'perhaps' | undefined {
  const words = headingWords(heading);
  if (CONTROLLER.test(words)) return 'surely';
  return /\b(?:parent|group|grp)\b|集團|母公司/.test(words) ? 'perhaps' : undefined;
}

export const isOpening = (heading: string): boolean =>
  OPENING.test(headingWords(heading)) && !namesMoney(heading) && !/date|close|日期/i.test(heading);

export const namesMoney = (heading: string): boolean => MONEY.test(headingWords(heading));

/** Whether a heading is that of the day's trades, beside which Position or Open Qty may be the opening position. */
export const namesMovement = (heading: string): boolean =>
  /\b(?:traded|bought|sold|buy|sell|movement|change)\b|買入|賣出|沽出|成交|變動/.test(headingWords(heading)) &&
  !namesMoney(heading);

/** Whether a heading says that its quantity is held, as Long and Position do, and Buy and Qty do not. */
export const namesAPosition = (heading: string): boolean => POSITION.test(headingWords(heading));

/** Whether a heading can only be that of what is held at the close. Net and Today Long may be the day's trades. */
export const namesClosing = (heading: string): boolean =>
  CLOSING.test(headingWords(heading).replace(/\b(?:net|new|today)\b|[今本]日/g, '')) && !namesMovement(heading);

/** The side of a quantity that a heading names, as in `Long C/F`. */
export function sideInHeading(heading: string): 'long' | 'short' | undefined {
  const words = headingWords(heading);
  const [long, short] = [
    /\b(?:longs?|(?<!\bp )l|buy|b(?! f)|bought)\b|[長好多買]/,
    /\b(?:shorts?|(?<!\bo )s|sell|sold)\b|[短淡空賣沽]/,
  ];
  if (long.test(words) === short.test(words)) return undefined;
  return long.test(words) ? 'long' : 'short';
}

const EXECUTION = anyOf(
  '(?:exec|execution|fill|order)_(?:id|no|num|number|ref|time|price|type|status|qty) (?:trade|deal|transaction)_time ^date_time open_close',
  '成交編號 成交時間 委託 開平',
);
const CHARGE = /^(?:ib )?(?:commissions?|comm|brokerage)(?: fee| amount)?$|^(?:手續費|佣金)$/;
const OF_POSITIONS =
  /position|\b(?:avg|average|settle\w*|mark|unreal\w*|market value|mkt value)\b|持倉|均價|結算價|市值|浮動/;

/**
 * Whether a heading belongs to a list of trades. An open lot has a trade date and a trade price too, and some reports
 * give each open position its commission.
 */
export function isOfTrades(heading: string, headings: readonly string[]): boolean {
  const words = headingWords(heading);
  if (EXECUTION.test(words)) return !/^(?:originating|opening) /.test(words);
  // IB's Flex gives an open lot an OpenPrice.
  if (heading === 'TradePrice' && headings.includes('ClientAccountID')) return true;
  const all = headings.map(headingWords).join(', ');
  return CHARGE.test(words) && /\b(?:buy|b s|side|action|trade|t price)\b|買|成交/.test(all) && !OF_POSITIONS.test(all);
}

export const valuesPosition = (heading: string): boolean =>
  /\b(?:mark price|position value|unreali[sz]ed)\b|浮動/.test(headingWords(heading));
