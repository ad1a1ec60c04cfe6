import type { Row } from '../formats/row.ts';

/** A row with nothing in it, or only a ruled line. */
export const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => /^[-=_*+~:|─━\s]*$/.test(cell));

const FOOTER =
  /^(?:#(?![A-Z]+[/!?])|\/\/|\*|={2}|-{2})|\b(?:page\s*:?\s*\d|end of\b|printed|generated|exported|prepared|produced|created|run (?:date|time|on|at|by)|(?:checked|approved|reviewed) by|confidential|disclaimer|copyright|continued|(?:notes?|source|remarks?)\s*:)|^\W*(?:end|eof)\W*$|©|第\s*\d+\s*[頁页]|[頁页][次碼码數数]|[報报][告表](?:完|[結结]束)|^[^\w一-鿿]*(?:全文|列表)?完[結结畢毕]?[^\w一-鿿]*$|以下[空留]白|[結结][單单]完|列印|打印|[製制]表|[機机]密|[備备]?[註注]\s*[:：]|[來来]源/i;

/** A remark that two accounts belong to one person. */
const SAME_HOLDER =
  /\b(?:same|common) (?:\w+ )?(?:client|customer|owner|holder|person|control)|同一(?:客[戶户]|人|持有人)/i;

/** What reports print at the foot of a page, or a comment. */
export const isFooter = (text: string): boolean => FOOTER.test(text.slice(0, 500)) && !SAME_HOLDER.test(text);

const TOTAL =
  '(?:(?:grand|g\\.|sub|page|report|net|overall)[- ]?)?totals?|overall|ttl|all (?:accounts|clients)|(?:全部|所有)(?:客[戶户]|[戶户]口)|全部|[轉转過过][下次][頁页]|承[上前][頁页]|(?:grand )?(?:sum|result)|(?:carried|brought) forward|^[bc]/f$|[合總总小共累][計计]|[總总][數数和額额]|合共|[匯汇]總|汇总';
/** A quick test that nearly every id and code fails. */
const MAY_BE_LABEL = /total|ttl|all|sum|result|forward|\/f|[^ -~]/i;
const WHOLE_LABEL = new RegExp(String.raw`^[^\p{L}\d]*(?:(?:${TOTAL})[^\p{L}\d]*){1,2}$`, 'iu');
const PART_LABEL = new RegExp(
  `^\\W*(?:${TOTAL})(?![a-z])|(?<![a-z])(?:${TOTAL})(?:[\\s:：*)]*|\\s*[:：(]\\s*[\\w-]*\\d[\\w-]*\\)?)$`,
  'i',
);

/** `plain` is a label such as `Total` alone. `qualified` says whose total it is, as `A1 Total` does. */
export function totalLabelOf(text: string): 'plain' | 'qualified' | undefined {
  if (text.length < 2 || text.length > 120 || !MAY_BE_LABEL.test(text) || !PART_LABEL.test(text)) return undefined;
  return WHOLE_LABEL.test(text) ? 'plain' : 'qualified';
}

const LABEL_ENDS = ['otal', 'tal:', '小計', '小计', '合計', '合计', '總計', '总计'].map(
  (end) => Buffer.from(end).readInt32LE(Buffer.byteLength(end) - 4) | 0x20202020,
);

/** Whether a cell ends as the label of a total does. It reads four bytes, so it can be asked of every row. */
export function endsLikeLabel({ view, starts, ends }: Row, place: number): boolean {
  const end = ends[place] as number;
  if (end - (starts[place] as number) <= 4) return false;
  const word = view.getInt32(end - 4, true);
  // Most cells end in a digit, and no label does.
  return word >>> 24 > 0x39 && LABEL_ENDS.includes(word | 0x20202020);
}

const COUNTED = '(?:records?|rows?|lines?|entries|items?)';
const ROW_COUNT = new RegExp(
  String.raw`^\W*(?:(?:total |number of |no\.? of )*${COUNTED}(?: ?count| exported| returned| extracted| selected| written)?|(?:trailer|trl|(?<![^ -~].*)t\b(?! ?[+＋-]))(?:\W+20\d{6}\b)?|[總总]?(?:[記记][錄录]|[筆笔]|行)[總总]?[數数])\W*(\d[\d,]*)\W*$` +
    String.raw`|^\W*(?:total\W*|共)?(\d[\d,]*) ?(?:${COUNTED}|[筆笔條条行](?:[記记][錄录])?)(?: selected| affected)?\W*$|^\W*(?:total\W*|共)(\d[\d,]*) ?(?:positions?|[個个]持[倉仓])\W*$`,
  'i',
);

/** How many rows a trailer such as `Total records: 11` says there are. */
export function statedRowCount(text: string): number | undefined {
  const found =
    text.length < 80 && !/失[敗败]|[錯错][誤误]|[異异]常|成交|交易[筆笔記记紀]|委[託托]|(?<!未)平[倉仓]/.test(text)
      ? ROW_COUNT.exec(text.replace('(s)', 's').replace(/[，, ]*第 ?1 ?\/ ?1 ?[頁页]$/, ''))
      : null;
  return found ? Number((found[1] ?? found[2] ?? found[3] ?? '').replaceAll(',', '')) : undefined;
}

/** The count and the sums in a batch file's trailer, as `T 3 7900 300`, in whatever order it has them. */
export const trailerFigures = (text: string): number[] =>
  /^(?:trailer|trl|t)(?:[ |]-?\d{1,18}){2,6}$|^(?:count|eof)[ |:=]+\d{1,18}$/i.test(text)
    ? text.split(/[ |:=]+/).flatMap((figure) => (/^(?:[a-z]+|20\d{6}(?:\d{6})?)$/i.test(figure) ? [] : Number(figure)))
    : [];

const ACCOUNT_COUNT =
  /^\W*(?:(?:total|number of|no\.? of) (?:number of )?(?:accounts|clients)|[總总]?(?:[戶户]口|[帳账賬客][戶户])[總总]?[數数][目量]?)\W*(\d[\d,]*)\W*$|^(?:total:? |[合總总]?共 ?)?(\d[\d,]*) ?(?:accounts|clients|[個个名位](?:[戶户]口|[帳账賬客][戶户]))(?: listed| in total)?[.。]?$/i;

/** How many accounts a line such as `Total accounts: 57` says there are. */
export const statedAccountCount = (text: string): number =>
  Number(ACCOUNT_COUNT.exec(text.slice(0, 80))?.slice(1).find(Boolean)?.replaceAll(',', '') ?? 0);

const TOTAL_IN_WORDS =
  /^\W*(?:(?:grand |control |hash )?total(?! open contracts)((?: no\.? of| number of| open| net| gross)* (?:lots|contracts|qty|quantity|positions?|open interest))?|(?:number|no\.?) of(?: open)?(?= positions)( positions)|[合總总共][計计]?((?:合[約约]|持[倉仓])?(?:[張张手]?[數数]量?)?))[\s:：=]*(-?\d[\d,]*)(?!(?<=\D1) ?[頁页]) ?(lots|contracts|[張张手])?\W*$/i;

/** The figure of a line such as `Total: 9300`. In a cell of its own, it may be of money unless its label has a unit. One of trades or of yesterday is not ours. */
export function statedTotal(filled: readonly string[]): number | undefined {
  if (/^.{0,4}(?:成交|(?<!未)平[倉仓]|[上昨]日)/.test(filled[0] ?? '')) return undefined;
  const text = filled
    .join(' ')
    .slice(0, 80)
    .replace(/^(\d[\d,]*) (?:open )?positions$/i, 'Total positions $1');
  const [, english, counted, chinese, figure, unit] = TOTAL_IN_WORDS.exec(text) ?? [];
  return figure && (filled.length === 1 || english || counted || chinese || unit)
    ? Number(figure.replaceAll(',', ''))
    : undefined;
}

const SCALE =
  /(?<![\d,.])['’]000|\(000['’]?s?\)|\bin (?:000['’]?s|hundreds|thousands|millions)\b|\bunits?(?: ?[:=]| of) ?1,?00+\b|[單单]位\W*[百千萬万]|以[百千萬万][張张手]?[計计為为]|[(（][百千萬万][張张手]/i;
const OF_MONEY =
  /\$|hkd|usd|rmb|cn[yh]|dollar|amount|value|margin|price|p&l|shares|[元幣币股]|金[額额]|[價价]|市值|按金/i;

/** Whether a line says that quantities are in hundreds or thousands. Amounts of money often are, and do not count. */
export const scalesQuantities = (text: string): boolean =>
  text
    .slice(0, 1000)
    .split(/[;；。，]|[,.] /)
    .some((clause) => SCALE.test(clause) && !OF_MONEY.test(clause));
