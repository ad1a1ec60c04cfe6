import type { Row } from '../formats/row.ts';

/** A row with nothing in it, or only a ruled line. */
export const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => /^[-=_*+~:|─━\s]*$/.test(cell));

const FOOTER =
  /^(?:#(?![A-Z]+[/!?])|\/\/|\*|={2}|-{2})|\b(?:page\s*:?\s*\d|end of\b|printed|generated|exported|prepared|produced|created|run (?:date|time|on|at|by)|(?:checked|approved|reviewed) by|confidential|disclaimer|copyright|continued|(?:notes?|source|remarks?)\s*:)|^\W*(?:end|eof)\W*$|©|第\s*\d+\s*[頁页]|[頁页][次碼码數数]|[報报][告表](?:完|[結结]束)|^\W*完\W*$|以下[空留]白|[結结][單单]完|列印|打印|[製制]表|[機机]密|[備备]?[註注]\s*[:：]|[來来]源/i;

/** A remark that two accounts belong to one person. */
const SAME_HOLDER =
  /\b(?:same|common) (?:\w+ )?(?:client|customer|owner|holder|person|control)|同一(?:客[戶户]|人|持有人)/i;

/** What reports print at the foot of a page, or a comment. */
export const isFooter = (text: string): boolean => FOOTER.test(text.slice(0, 500)) && !SAME_HOLDER.test(text);

const TOTAL =
  '(?:(?:grand|sub|page|report|net|overall)[- ]?)?totals?|overall|ttl|all (?:accounts|clients)|全部|(?:grand )?(?:sum|result)|(?:carried|brought) forward|[合總总小共累][計计]|[總总][數数和額额]|合共|[匯汇]總|汇总';
/** A quick test that nearly every id and code fails. */
const MAY_BE_LABEL = /total|ttl|all|sum|result|forward|[^ -~]/i;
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
  String.raw`^\W*(?:(?:total |number of |no\.? of )*${COUNTED}(?: ?count| exported| returned| extracted| selected| written)?|(?:trailer|trl|t\b)(?:\W+20\d{6}\b)?|[總总]?(?:[記记][錄录]|[筆笔]|行)[總总]?[數数])\W*(\d[\d,]*)\W*$` +
    String.raw`|^\W*(?:total\W*|共)?(\d[\d,]*) ?(?:${COUNTED}|[筆笔條条行](?:[記记][錄录])?)(?: selected| affected)?\W*$|^\W*(?:total\W*|共)(\d[\d,]*) ?(?:positions?|[個个]持[倉仓])\W*$`,
  'i',
);

/** How many rows a trailer such as `Total records: 11` says there are. */
export function statedRowCount(text: string): number | undefined {
  const found = text.length < 80 ? ROW_COUNT.exec(text.replace('(s)', 's')) : null;
  return found ? Number((found[1] ?? found[2] ?? found[3] ?? '').replaceAll(',', '')) : undefined;
}

/** The count and the sums in a batch file's trailer, as `T 3 7900 300`, in whatever order it has them. */
export const trailerFigures = (text: string): number[] =>
  /^(?:trailer|trl|t)(?: -?\d{1,18}){2,6}$/i.test(text)
    ? text.split(' ').flatMap((figure) => (/^(?:[a-z]+|20\d{6}(?:\d{6})?)$/i.test(figure) ? [] : Number(figure)))
    : [];

/** How many accounts a line such as `Total accounts: 57` says there are. */
export const statedAccountCount = (text: string): number =>
  Number(
    /^\W*(?:(?:total|number of|no\.? of) (?:number of )?(?:accounts|clients)|[總总]?(?:[戶户]口|[帳账賬客][戶户])[總总]?[數数][目量]?)\W*(\d[\d,]*)\W*$/i
      .exec(text.slice(0, 80))?.[1]
      ?.replaceAll(',', '') ?? 0,
  );

const TOTAL_IN_WORDS =
  /^\W*(?:(?:grand |control |hash )?total(?! open contracts)((?: no\.? of| number of| open| net| gross)* (?:lots|contracts|qty|quantity|positions?|open interest))?|[合總总共][計计]?((?:合[約约]|持[倉仓])?(?:[張张手]?[數数]量?)?))[\s:：=]*(-?\d[\d,]*) ?(lots|contracts|[張张手])?\W*$/i;

/** The figure of a line such as `Total: 9300`. In a cell of its own, it may be of money unless its label has a unit. */
export function statedTotal(filled: readonly string[]): number | undefined {
  const [, english, chinese, figure, unit] = TOTAL_IN_WORDS.exec(filled.join(' ').slice(0, 80)) ?? [];
  return figure && (filled.length === 1 || english || chinese || unit) ? Number(figure.replaceAll(',', '')) : undefined;
}

/** Disclaimers speak of errors too, and so does a report that had none. */
const NO_FAILURE =
  /\b(?:no|0|zero|without|any|free (?:of|from)|for|such|of) (?:errors?|exceptions?|failures?|rejects?)\b|\b(?:errors?|exceptions?|failed|failures?|rejected|skipped|truncated)(?: (?:count|rows|records))?\s*[:=]\s*(?:0|none|nil|no|false)\b(?!\w)|errors? (?:and|or|&) omissions?|\bif\b.{0,60}\berrors?\b|\bno (?:more|further) \w+|\b(?:(?:exchange|market) ?(?:=|is) ?(?:hkex|hk|hong kong|hkfe\W+sehk)|status ?(?:=|is) ?open)\b|\bin error\b|\berror (?:accounts?|a\/c|trades?)|\bexceptions? (?:report|list)|\bfailure to (?:notify|report|meet|do|object|respond)|如有.{0,12}(?:[錯错][誤误漏]|[遺遗]漏)|[錯错][誤误][或及和][遺遗]漏|[無无][錯错][誤误]/gi;

/** What a report may leave out, because it counts towards no limit. An overseas client's positions do count. */
const UNCOUNTED = [
  '(?:accounts|clients|rows|positions|series|contracts|products) (?:(?:with|having|that have) (?:an? )?(?:zero|nil|no)|without)(?: open| net)? (?:positions?|balances?|quantity)',
  '(?:zero|flat|nil|closed|expired|dormant|inactive|test)(?:[ -](?:balance|position|quantity|qty|stock|index))?(?: (?:positions?|accounts?|clients?|rows?|records?|lines?|options|futures))+',
  '(?:otc|cash|overseas|foreign|non-hk\\w*|sgx|cme|unlisted)(?: (?:positions?|options|futures))+',
].join('|');
const NOT_COUNTED = new RegExp(
  String.raw`(?<![\w-]|(?:options|futures|accounts|clients|positions) and )(?:${UNCOUNTED})(?: and (?:${UNCOUNTED}))*\b`,
  'gi',
);

const FAILURE = new RegExp(
  [
    String.raw`(?:error|exception)s?\b|\b(?:err|errno|fail(?:ed|ure)?|fatal|abort(?:ed)?|abend|crash(?:ed)?|killed|terminated|interrupted|panic|traceback|deadlock)\b`,
    String.raw`\btimed? ?out\b|\b(?:unable to|could not|cannot|can't) (?:\w+ )?(?:read|write|fetch|retrieve|load|connect|complete|export|open|allocate|extend)`,
    String.raw`\bconnection (?:\w+ ){0,3}(?:lost|reset|closed|refused)|lost connection|broken pipe|out of (?:memory|space)|no space left|disk (?:is )?full|segmentation fault|(?:access|permission) denied|session (?:has )?expired|unavailable|bad gateway`,
    String.raw`\b(?:ORA|SP2|PLS|TNS)-\d{4}|\bSQL(?:STATE|CODE|\d{4})|\bMsg \d+, Level`,
    String.raw`\btruncat|\bincomplete\b|\bpartial(?:ly)? (?:export|result|data|file|list|report|output|extract|load|complete)|\bnot (?:complete|finished)\b|\b(?:export|job|query|report|run|output|extract) (?:was |has been )?(?:stopped|cancell?ed|halted)`,
    String.raw`\b(?:first|top|limited to|maximum of|capped at) \d[\d,]* (?:rows|records|results|lines|positions|entries|items)|\b(?:row|record|line|export|size) limit\b|too many (?:rows|records|results)|\bmore (?:rows|records|results|lines|positions|data)\b|\band \d[\d,]* more\b`,
    String.raw`\b(?:rows?|records?|accounts?|positions?|lines?|options|futures|data) (?:were |was |are |is )?(?:omitted|skipped|rejected|not (?:shown|exported|loaded|included)|missing)`,
    String.raw`\b(?:been|be) omitted|\bexceed\w* the (?:allowed|maximum)|\bnot yet (?:been )?(?:run|loaded|available|received|final|complete|processed|included|booked)|\bnot loaded|^(?:filters?|products?|accounts?|branch\w*) ?:(?!.*\b(?:open|zero|active)\b).*\b(?:only|excluded)\b|\bexclud\w+ (?:\w+ ){0,2}(?:accounts|clients|branch)|^(?:applied )?filters?\b(?!.*\b(?:all|none|date)\b).*(?:=| is )|\bmaximum (?:number of )?(?:rows|records)|\bmax\.? (?:rows|records) (?:reached|exceeded)|\b(?:awaiting|waiting for) (?:\w+ ){0,2}(?:positions?|files?|data|feeds?|reports?|statements?)\b|^load more|^\W*more\W*$|\b(?:positions?|options|futures|accounts|branch\w*|rows|rest)\W+(?:(?:are|is|will be|to be) )?(?:to follow|(?:sent|reported|exported|provided) (?:later|separately)|in a separate (?:file|report))|^\W*(?:changes|movements|new positions|(?:long|short)(?: positions|s))\b(?! are)(?: \w+){0,4} only\W*$|\b(?:top|largest) (?:\d+|ten|twenty) (?:clients|accounts|holders)|\bstill (?:running|loading)`,
    String.raw`\bonly (?:some|part|a (?:sample|subset|selection)) (?:of )?(?:the )?(?:rows|records|positions|accounts|data)|\b(?:exclud\w+|(?:does|do) not include) (?:all |stock |index )?(?:options|futures)\W*$`,
    '[僅仅只].{0,4}部[分份].{0,2}(?:[記记紀纪][錄录]|持[倉仓]|[戶户]|[資资]料|[數数][據据])|部[分份](?:[記记紀纪][錄录]|持[倉仓]|[戶户]口)未有?(?:[顯显]示|列出|包括)|[不未](?:包[括含]|含)(?:股票|指[數数])?期[權权貨货][。)）]*$',
    '[不未](?:包[括含]|含)(?![^，。]*(?:零|已|[靜静]止|不活|[沒没]有|[無无]))[^，。]{0,8}(?:分行|[戶户]口|[帳账賬][戶户]|客[戶户]|[營营][業业]部)|[十廿0]大(?:持[倉仓]|客[戶户])|(?:持[倉仓]|期[權权貨货]|[戶户]口|分行|其[餘余]).{0,2}(?:另行(?:提交|[發发]送|[報报]送)|[後后][補补])|^(?:[篩筛][選选]|[過过][濾滤])(?!.*(?:全部|所有|日期|[無无])).*(?<![<>!])[=＝]',
    '[錯错][誤误]|出[錯错]|失[敗败]|[異异]常|[逾超][時时]|中[斷断止]|截[斷断]|[不未]完整|(?:[數数][據据]|[資资]料|持[倉仓])(?:不[全齊齐]|未[齊齐])|未完成|缺失|[遺遗]漏|未能(?:[載载]入|加[載载]|[匯导導]出|[讀读]取)|[僅仅只](?:[顯显]示|[匯导導]出)[前首]|每[頁页] ?d|加[載载]中|尚未(?:[載载]入|完成|收到|[執执]行)|超[出過过].{0,8}(?:[行筆笔條条][數数]|上限)',
  ].join('|'),
  'i',
);

/** Whether a line of text says that the export failed, or that it holds only some of the rows. */
export function saysExportFailed(text: string): boolean {
  const start = text.slice(0, 1000);
  const [, shown = '', all = ''] =
    /(?:showing|displaying|exported|(?:accounts|received|loaded|processed)(?=\W*\d)|rows|records|results|items|returned|^(?=\d+ ?[-–] ?\d+ of))\D{0,20}(?:\d+ ?(?:-|–|to) ?)?(\d[\d,]*) (?:\w+ )?(?:out )?of (\d[\d,]*)/i.exec(
      start,
    ) ??
    /(\d[\d,]*) (?:out )?of (\d[\d,]*) (?:rows|records|results|positions|entries|accounts|branches|files|feeds)/i.exec(
      start,
    ) ??
    [];
  const isPart = Number(shown.replaceAll(',', '')) < Number(all.replaceAll(',', ''));
  return isPart || FAILURE.test(start.replace(NOT_COUNTED, '').replace(NO_FAILURE, ''));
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
