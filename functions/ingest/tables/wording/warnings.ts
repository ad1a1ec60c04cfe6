import { missingScore } from './classify.ts';
import { hasClass, hasWarningWord } from './word-classes.ts';

/** Disclaimers speak of errors too, and so does a report that had none. */
const NO_FAILURE =
  /\b(?:no|0|zero|without|any|free (?:of|from)|for|such|of) (?:errors?|exceptions?|failures?|rejects?)\b|\b(?:errors?|exceptions?|failed|failures?|rejected|skipped|truncated)(?: (?:count|rows|records))?\s*[:=]\s*(?:0|none|nil|no|false)\b(?!\w)|errors? (?:and|or|&) omissions?|\bif\b.{0,60}\berrors?\b|^if (?:this|the|any|positions) [^,.;]{1,60}(?=,? please)|^[如若倘](?![需要欲想])[^，。；]{1,20}(?=，?[請请])|^(?:applied )?filters?: (?:qty|quantity|position|lots) is not 0$|\bno (?:more|further) \w+|\b(?:(?:exchange|market) ?(?:=|is) ?(?:hkex|hk|hong kong|hkfe\W+sehk)|status ?(?:=|is) ?open)\b|\bin error\b|\berror (?:accounts?|a\/c|trades?)|\bexceptions? (?:report|list)|\bfailure to (?:notify|report|meet|do|object|respond)|如有.{0,12}(?:[錯错][誤误漏]|[遺遗]漏)|[錯错][誤误][或及和][遺遗]漏|[無无][錯错][誤误]/gi;

/** What a report may leave out, because it counts towards no limit. An overseas client's positions do count. */
const UNCOUNTED = [
  '(?:accounts|clients|rows|positions|series|contracts|products) (?:(?:with|having|that have) (?:an? )?(?:zero|nil|no)|without)(?: open| net)? (?:positions?|balances?|quantity)',
  '(?:zero|flat|nil|closed|expired|dormant|inactive|test)(?:[ -](?:balance|position|quantity|qty|stock|index))?(?: (?:positions?|accounts?|clients?|rows?|records?|lines?|options|futures))+',
  'stocks|shares|warrants|cbbcs',
  'cancell?ed trades|(?:cancell?ed|working|unfilled) orders',
  '(?:otc|cash|overseas|foreign|non-hk\\w*|sgx|cme|unlisted)(?: (?:positions?|options|futures))+',
].join('|');
const NOT_COUNTED = new RegExp(
  String.raw`(?<![\w-]|(?:options|futures|accounts|clients|positions) and )(?:${UNCOUNTED})(?: and (?:${UNCOUNTED}))*\b`,
  'gi',
);

const FAILURE = new RegExp(
  [
    String.raw`(?:error|exception)s?\b|\b(?:err|errno|fail(?:ed|ure)?|fatal|abort(?:ed)?|abend|crash(?:ed)?|killed|terminated|interrupted|panic|traceback|deadlock(?:ed)?)\b`,
    String.raw`\btimed? ?out\b|\b(?:unable to|could not|cannot|can't) (?:\w+ )?(?:read|write|fetch|retrieve|load|connect|complete|export|open|allocate|extend)`,
    String.raw`\bconnection (?:\w+ ){0,3}(?:lost|reset|closed|refused)|lost connection|broken pipe|out of (?:memory|space)|no space left|disk (?:is )?full|segmentation fault|(?:access|permission) denied|(?:session|login|password|token) (?:has )?expired|unavailable|bad gateway`,
    String.raw`\b(?:ORA|SP2|PLS|TNS)-\d{4}|\bSQL(?:STATE|CODE|\d{4})|\bMsg \d+,? Level|^incremental (?:file|export|extract)|\(changes only\)|^progress\W+\d\d?(?:\.\d+)? ?%|^(?:success(?:ful)?|completed?)\W+(?:false|no?)$|\b(?:(?:return|exit) (?:code|status)\W{1,3}|RC ?[=:] ?)0*[1-9]`,
    String.raw`\btruncat|\bincomplete\b|\bpartial(?:ly)? (?:export|result|data|file|list|report|output|extract|load|complete)|\bnot (?:complete|finished)\b|\b(?:export|job|query|report|run|output|extract) (?:was |has been )?(?:stopped|cancell?ed|halted)`,
    String.raw`\b(?:first|top|limited to|maximum of|capped at) \d[\d,]* (?:rows|records|results|lines|positions|entries|items)|\b(?:row|record|line|export|size) limit\b|too many (?:rows|records|results)|\bmore (?:rows|records|results|lines|positions|data)\b|\band \d[\d,]* more\b`,
    String.raw`\b(?:rows?|records?|accounts?|positions?|lines?|options|futures|data) (?:were |was |are |is )?(?:omitted|skipped|rejected|not (?:shown|exported|loaded|included)|missing)`,
    String.raw`\b(?:been|be) omitted|\bexceed\w* the (?:allowed|maximum)|\bnot yet (?:been )?(?:run|loaded|available|received|final|complete|processed|included|booked)|\bnot loaded|^(?:filters?|products?|accounts?|branch\w*) ?:(?!.*\b(?:open|zero|active)\b).*\b(?:only|excluded)\b|\bexclud\w+ (?:\w+ ){0,2}(?:accounts|clients|branch|desk)|^\W*preliminary\b(?!.*(?:price|margin|settle|p&l))|^(?:applied )?filters?\b(?!.*\b(?:all|none|date)\b).*(?:=| is )|\bmaximum (?:number of )?(?:rows|records)|\bmax\.? (?:rows|records) (?:reached|exceeded)|\b(?:awaiting|waiting for) (?:\w+ ){0,2}(?:positions?|files?|data|feeds?|reports?|statements?)\b|^load more|^\W*more\W*$|\b(?:positions?|options|futures|(?:mini|mhi|mch|hsi|hhi|hti) contracts|minis|accounts|branch\w*|rows|rest)\W+(?:(?:are|is|will be|to be) )?(?:to follow|(?:sent|reported|exported|provided) (?:later|separately)|(?:shown |listed )?in (?:a )?separate (?:file|report))|^\W*(?:changes|movements|amendments|new positions|(?:long|short)(?: positions|s))\b(?! are)(?: \w+){0,4} only\W*$|\b(?:top|largest) (?:\d+|ten|twenty) (?:clients|accounts|holders)|\bstill (?:running|loading)|\bcontinue[sd] (?:on|in) (?:the )?(?:next|another|second) (?:file|attachment|e-?mail)`,
    String.raw`\bonly (?:some|part|a (?:sample|subset|selection)) (?:of )?(?:the )?(?:rows|records|positions|accounts|data)|\b(?:exclud\w+|(?:does|do) not include) (?:all |stock |index )?(?:options|futures)\W*$`,
    '[僅仅只].{0,4}部[分份].{0,2}(?:[記记紀纪][錄录]|持[倉仓]|[戶户]|[資资]料|[數数][據据])|部[分份](?:[記记紀纪][錄录]|持[倉仓]|[戶户]口)未有?(?:[顯显]示|列出|包括)|[不未](?:包[括含]|含)(?:股票|指[數数])?期[權权貨货][。)）]*$',
    '[不未](?:包[括含]|含)(?![^，。]*(?:零|已|[靜静]止|不活|[沒没]有|[無无]))[^，。]{0,8}(?:分行|[戶户]口|[帳账賬][戶户]|客[戶户]|[營营][業业]部)|[十廿0]大(?:持[倉仓]|客[戶户])|(?:持[倉仓]|期[權权貨货]|[戶户]口|分行|其[餘余]).{0,2}(?:另行(?:提交|[發发]送|[報报]送)|[後后][補补])|^(?:[篩筛][選选]|[過过][濾滤])(?!.*(?:全部|所有|日期|[無无])).*(?<![<>!])[=＝]',
    '^即市持[倉仓](?!限)|(?:期[權权貨货]|恒指|[國国]指)另表|^日[結结]前|[錯错][誤误]|出[錯错]|失[敗败]|[異异]常|[逾超][時时]|中[斷断止]|截[斷断]|[不未]完整|(?:[數数][據据]|[資资]料|持[倉仓])(?:不[全齊齐]|未[齊齐])|未完成|缺失|[遺遗]漏|未能(?:[載载]入|加[載载]|[匯导導]出|[讀读]取)|[僅仅只](?:[顯显]示|[匯导導]出)[前首]|每[頁页] ?\\d|加[載载]中|尚未(?:[載载]入|完成|收到|[執执]行)|超[出過过].{0,8}(?:[行筆笔條条][數数]|上限)',
  ].join('|'),
  'i',
);

/** A line that says the report has every account which holds anything. */
export const SAYS_ALL_ARE_LISTED =
  /^\W*only (?:accounts|clients) with (?:open |non-zero )?positions(?: are)?(?: listed| shown| included)?\W*$|^please (?:find|see) (?:below|attached)(?: for)?(?: the| day.end| today.s| open| closing)* positions(?: for today)?\W*$|^[只僅仅](?:列出|[顯显]示)有(?:持[倉仓]|未平[倉仓]合[約约])[之的]?(?:[戶户]口|客[戶户]|[帳账賬][戶户])。?$|^(?:(?:selection|range|account|client|from)\W+)+0+ to:? (?:z{3,}|9{4,})$|^(?:showing|displaying|rows|records)\D{1,10}(?:1 ?(?:-|–|to) ?)?(\d+) of \1(?: \w+)?$|^[顯显]示第 ?1 ?至 ?(\d+) ?[項项]\D+\2 ?[項项]$/i;

/** What a report prints in place of an empty table. */
export const SAYS_NIL =
  /^\W*(?:no (?:open |matching )?(?:data|records?|rows?|results?|positions?)(?: (?:found|selected|returned|to (?:display|report|show)))?|nil(?: return)?|(?:[暫暂查]?[無无]|[沒没]有)(?:更多|相[關关]|符合[條条]件的)?(?:[數数][據据]|[資资]料|[記记紀纪][錄录]|持[倉仓]))[-*=.。 ]*$/i;

/** Small print lists faults that the firm does not answer for, or that have not happened. */
const DISCLAIMER =
  /\b(?:no (?:liability|responsibility)|not (?:be )?(?:held )?(?:liable|responsible)) for (?:any|incomplete|inaccurate|errors)\b[^.;]*|\bdo(?:es)? not (?:guarantee|warrant)[^.;]*(?:accura|error.free)[^.;]*|\b(?:may|must|shall) not be (?:reproduced|copied|distributed|disclosed)(?: or \w+)?(?: in whole or in part)?|^包[括含][錯错](?:[盤盘]|[誤误]交易)[戶户]口$|^if you fail to [^.;]*|\bunless (?:any )?errors are reported|^market data may be delayed or unavailable|^如未能[^。；]{0,12}(?:[補补][倉仓]|按金|保[證证]金)[^。；]*|[對对][^。；，]{1,30}概不[負负][責责]|^information may be (?:incomplete or inaccurate|inaccurate or incomplete)|^trades (?:done |executed )?after (?:1[7-9]|[5-7]):\d\d(?: ?pm)? are not included|^(?:failed|rejected|unmatched) \w+: ?(?:none|nil|0)$|^(?:prices|amounts|deltas|names) (?:are )?truncated|\btruncated to \d decimal|(?<![一-鿿])(?:[錯错][誤误]|失[敗败]|[異异]常)(?:[筆笔]?[數数])?[:： ]*(?:0(?![\d.x])(?: ?[筆笔])?|[無无]$)|未[經经]授[權权]不得[^。；]*|^如[^，。；]{1,20}[請请][聯联通致][^，。；]*|(?:^(?:market data|prices|quotes)|\breliable,? but) may be (?:delayed,? (?:or )?)?(?:incomplete|inaccurate)(?: or (?:incomplete|inaccurate))?|[對对]任何[^。；，]{1,30}不(?:[負负][責责]|承[擔担])/gi;

const sentencesOf = (line: string): string[] => line.slice(0, 1000).split(/(?<=[;；。])|(?<=\D\. )/);

const isLess = (one: string, other: string): boolean =>
  Number(one.replaceAll(',', '')) < Number(other.replaceAll(',', ''));

/** Whether a line of text says in plain words that the export failed, or that it holds only some of the rows. */
export function saysExportFailed(text: string): boolean {
  const start = text.slice(0, 1000);
  const [, shown = '', all = ''] =
    /(?:showing|displaying|exported|(?:accounts|received|loaded|processed)(?=\W*\d)|rows|records|results|items|returned|^(?=\d+ ?[-–] ?\d+ of))\D{0,20}(?:\d+ ?(?:-|–|to) ?)?(\d[\d,]*) (?:\w+ )?(?:out )?of (\d[\d,]*)/i.exec(
      start,
    ) ??
    /(\d[\d,]*) (?:out )?of (\d[\d,]*) (?:rows|records|results|positions|entries|accounts|branches|files|feeds)/i.exec(
      start,
    ) ??
    /(?:processed|loaded|exported): ?(\d+)\/(\d+)$/i.exec(start) ??
    [];
  const [, read = '', written = ''] =
    /\b(?:read|selected|found|expected)\W{1,3}(\d[\d,]*)\W+(?:\w+ )?(?:written|exported|output|returned)\W{1,3}(\d[\d,]*)/i.exec(
      start,
    ) ?? [];
  return (
    isLess(shown, all) ||
    isLess(written, read) ||
    FAILURE.test(start.replace(DISCLAIMER, '').replace(NOT_COUNTED, '').replace(NO_FAILURE, ''))
  );
}

/** The sentences of a line that speak of more than what counts towards no limit. */
const countedSentences = (line: string): string[] =>
  sentencesOf(line.replace(DISCLAIMER, '')).filter(
    (sentence) => sentence.search(NOT_COUNTED) < 0 || hasClass(sentence.replace(NOT_COUNTED, ''), 'ROWS', 'FAIL'),
  );

/**
 * Small print must not outweigh a warning, so a sentence that is plainly one counts alone. A file may have thousands of
 * titles with names in them, so such a line needs a high score.
 */
export function readsAsWarning(line: string, mayBeName: boolean): boolean {
  const sentences = countedSentences(line);
  const text = sentences.join('');
  if (sentences.length > 1 && sentences.some((one) => hasWarningWord(one) && missingScore(one) > 2)) return true;
  if (mayBeName) return hasClass(text, 'NO', 'LEFT', 'FAIL') && missingScore(text) > 2;
  return text !== '' && missingScore(text) > (hasWarningWord(text) ? 0.3 : 1);
}

/** A low score is not enough, since a failed program may print anything. The line must also be about positions, money or the law. */
export const isSmallPrint = (line: string): boolean =>
  countedSentences(line).every((one) => hasClass(one, 'MONEY', 'LAW', 'ROWS', 'ALL') && missingScore(one) < -2);
