import type { TextRow } from '../../tables/layout/find-table.ts';
import { isFooter, scalesQuantities, statedAccountCount } from '../../tables/layout/non-data-lines.ts';
import {
  isSmallPrint,
  readsAsWarning,
  SAYS_ALL_ARE_LISTED,
  SAYS_NIL,
  saysExportFailed,
} from '../../tables/wording/warnings.ts';
import type { PositionReader } from '../columns/columns.ts';
import { TOGETHER } from '../doubts/column-profile.ts';
import { ignorableError, type ProblemLog } from '../problem-log.ts';
import { addsContracts } from './adds-contracts.ts';
import { accountIn, titleKindOf } from './section-title.ts';
import { labelsHolder, looksLikeName, splitTitle, tellingWords } from './title-words.ts';

/** Words that a firm writes to its reader, and that a program which has failed does not. */
export const SMALL_PRINT =
  /\b(?:please|thanks?|regards|you|your|we|our|us|kindly|ltd|limited|inc|llc|plc|co|company|securities|hong kong|kowloon|road|street|floor|tower|tel|ext|fax|phone|e-?mail|www|https?|contact|enquir\w+|licen[sc]\w+|regulat\w+|sfc|ce no|participant|member|rights|terms|conditions|subject to|e ?[.&]+ ?&? ?o ?\.? ?e|omissions?|position limits?|reporting levels?|unaudited|audited|indicative|information\w*|reference|internal|private|restricted|proprietary|figures|amounts?|values?|prices?|quantit(?:y|ies)|contracts?|lots|deltas?|strikes?|expiry|multiplier|(?:by|from|per|through|against) (?:hkex|hkfe|sehk|hkcc|seoch)|currency|hkd|usd|rates?|margin|balance|equity|settle\w+|statements?|sign(?:ed|ature)|authori[sz]ed|verified|reviewed and|in order|no exceptions?|reconciled|^(?:tallied|agreed) (?:with|to)|dept|department|officer|(?:maker|checker)(?=:)|christmas|new year|holidays?|half.(?:day trading|trading day|day on)|market (?:will )?closes?|^(?:the |our )?(?:market|offices?) (?:will be |is |are )?closed(?= on)|^partial fills are|last trading day|powered by|retain for|no (?:limit )?breach(?:es)?|\d+\/F|sorted by|\w+: ?all|manager|user|operator|computer|legend|includ(?:es?|ing)(?!.* only)|denotes?|means|shown|stated|version|v(?:er\.? ?)?\d+\.\d+|fx|success\w*|completed?|^(?:job )?(?:\S+ )?ended normally\W*$|^(?:hk|hong kong) markets? only$|finished|done|elapsed|risks?|warnings?|sent|submitted|completion|delayed|nothing|showing|filters?|not shown|nil|no (?:more |further |open )?(?:errors?|positions?|trades?|data|records?))\b|^[^:：]{1,30}[:：]\s*\S{1,12}(?: \S{1,12}){0,3}$|\w ?= ?[\w一-鿿]|^不包[括含]夜[市盤盘期]交易。?$|^trades after 17|^(?:(?:position|business|trade|report) )?date is \d|^[A-Z]{3} close(?:d at)? \d|^index clos\w+:|^(?:checked|reviewed|approved)(?: ok)?(?:\W{1,3}(?!only|not|except|pending|un|in|part)[a-z]{1,12}[ \d/.-]{0,12})?$|^\W*(?:reprint|(?:return|exit) (?:code|status) 0+)\W*$|[計计]入下一[個个]?交易日|^共 ?1 ?[頁页]$|(?<![不未有無无非])包[括含](?:夜[市盤盘期]|T\+1)|@|^(?:notes?|remarks?|[備备附][註注])$|^(?:(?:file|path): ?)?(?:[a-z]:|\\)\\[^:]*\.\w{3,4}$|[請请謝谢]|[將将][於于].*[暫暂]停服[務务]|reproduced|不得(?:[轉转][載载]|[複复][製制])|^包[括含][錯错].{1,3}[戶户]口$|^last page$|^(?:compliance|client|office|file) copy$|收市 ?\d|假期|休市|半日市|核[對对](?:[無无][誤误]|相符)|上午交易|代表|公司|[電电][話话郵邮]|地址|[僅仅]供|如有|[閣阁]下|客[戶户]|港[元幣币]|[結结][單单算]|[簽签][署名]|[覆复][核]|[審审]核|[單单]位|[內内]部|香港|完成|成功|免[責责]|持[倉仓]限[額额]|以上|[經经][辦办手]|主管|[風风][險险]|[數数]量|[張张手][數数計计]|[對对][沖冲]值|[價价]|按金|保[證证]金/i;
/** Names may follow it, or the meanings of codes. */
const SIGN_OFF =
  /^(?:legend|abbreviations|product codes|for and on behalf of|many thanks|thanks|thank you|(?:best |kind )?regards|yours \w+|cheers|[謝谢]{2}|多[謝谢]|此致)\W*$/i;
const END = /\bend of\b|^[^\w一-鿿]*(?:end|eof|(?:全文|列表)?完[結结畢毕]?)[^\w一-鿿]*$|[報报][告表](?:完|[結结]束)/i;
const PAGE =
  /(?:\b(?:page|part|(?:file|batch)(?= \d\d?(?: of|\/\d$))|p\.)|[頁页][次碼码數数])\W*(\d+)\s*(?:of|\/)\s*(\d+)|第\s*(\d+)\s*(?:[頁页]|部[分份])?\W*共?\s*(\d+)\s*(?:[頁页]|部[分份])/i;
/** A range such as 1000 to 1999 is a filter. One that is meant to hold every account ends in a long run of nines. */
const SOME_ACCOUNTS =
  /^(?:(?:accounts?|a\/c|clients?)(?: no\.?)? (?:range|from)|from (?:account|client)|(?:[戶户]口|[帳账賬客][戶户])(?:[範范][圍围]|由))\W+[a-z]*(?![01]0*1?\D+\d9{4,}$)\d+ *(?:to(?: account| client)?|[-至到])\W*[a-z]*(?!9+$)\d+(?:99|00)$|^(?:accounts?|clients?)\W+(?!a ?(?:to|[-–]) ?z$)[a-z] ?(?:to|[-–]) ?[a-z]$|^product from\W+(\w+) +to\W+\1$/i;
const PART = /^\W*part (\d)\b(?! of (?:the|schedule|cap))/i;
const GOES_ON =
  /^\W*(?:carried forward|c\/f \d)|^[轉转過过][下次][頁页]|continued (?:on|overleaf)|to be continued|^\W*continued\W*$|see next page|^p\.?t\.?o\.?$|[續续接]下[頁页]|未完/i;

export const textOf = ({ cells }: TextRow): string => cells.filter(Boolean).join(' ');

/** The numbers in `Page 1 of 2`. They are 0 for any other text. */
export function pageOf(text: string): { page: number; pages: number } {
  const numbered = text.replace(/(?<=[第共])[一二三四五六七八九](?=[頁页])/g, (digit) =>
    String('一二三四五六七八九'.indexOf(digit) + 1),
  );
  const [page = 0, pages = 0] = PAGE.exec(numbered)?.slice(1).filter(Boolean).map(Number) ?? [];
  return { page, pages };
}

/** A row as one line, whose first cell is the label of the others: `Status: Aborted`. */
export function labelledText({ cells }: TextRow): string {
  const [first = '', ...rest] = cells.filter(Boolean);
  return rest.length > 0 ? `${first.replace(/[:：]$/, '')}: ${rest.join(' ')}` : first;
}

/** A few words such as Pending Trades head a section, which has a doubt of its own. */
function headsSection(text: string): boolean {
  const kind = titleKindOf(text);
  return (
    kind === 'other' ||
    (kind === 'mention' && /^[a-z]+(?: [a-z-]+){0,3}$/i.test(text) && !/\b(?:not?|only|exclud)/i.test(text))
  );
}

/** Figures, or many cells of a word or two, belong to some table. */
const isOfTable = (filled: readonly string[]): boolean =>
  filled.length > 2 &&
  (filled.some((cell) => /^[-(]?\d[\d,.]*\)?$/.test(cell)) ||
    !filled.some((cell) => /\S \S+ \S|\p{sc=Han}{6}/u.test(cell)));

function warnsOfMissingRows(row: TextRow): boolean {
  const text = textOf(row);
  if (SAYS_NIL.test(text)) return false;
  if (saysExportFailed(text) || SOME_ACCOUNTS.test(text)) return true;
  if (
    isOfTable(row.cells.filter(Boolean)) ||
    pageOf(text).pages > 0 ||
    headsSection(text) ||
    SAYS_ALL_ARE_LISTED.test(text)
  )
    return false;
  return readsAsWarning(
    text,
    accountIn(text) !== undefined ||
      labelsHolder(splitTitle(text).label) ||
      (looksLikeName(text) && text.length < 50) ||
      tellingWords(text) === '',
  );
}

/**
 * Follows the lines that are not rows, for signs that rows are missing. No reading can put a figure on those, so such a
 * sign always makes the day incomplete, until the user says that the line is harmless.
 */
export class TextLines {
  private readonly reader: PositionReader;
  private readonly log: ProblemLog;
  /** The last line that promises another page. */
  private goesOn: TextRow | undefined;
  /** The first line after the last row that nothing explains. */
  private unexplained: TextRow | undefined;
  /** The line that says how many accounts there are. */
  private accountCount: TextRow | undefined;
  private signedOffAt = 0;
  private pages = 0;
  private readonly pagesSeen = new Set<number>();
  private lastPage: TextRow | undefined;
  private readonly parts = new Map<string | undefined, TextRow>();

  constructor(reader: PositionReader, log: ProblemLog) {
    this.reader = reader;
    this.log = log;
  }

  /** Any line that is not a position. It says whether the line needs no more remark. */
  add(row: TextRow): boolean {
    const text = textOf(row);
    if (this.reader.own.ofText(text)) return true;
    const { page, pages } = pageOf(text);
    if (pages > 0 || GOES_ON.test(text))
      [this.goesOn, this.pages] = [page < pages || pages === 0 ? row : undefined, pages];
    if (PART.test(text)) this.parts.set(PART.exec(text)?.[1], row);
    if (pages > 0) this.lastPage = this.pagesSeen.add(page) && row;
    if (END.test(text)) this.goesOn = this.unexplained = undefined;
    if (statedAccountCount(text) > 0) this.accountCount = row;
    return this.addWarning(row);
  }

  /** Reports a line which says that the rows do not give all the contracts. It says whether the export failed. */
  addWarning(row: TextRow): boolean {
    const text = textOf(row);
    if (scalesQuantities(text)) this.report(row, 'unexplained-line', 'doubt:text.scaled');
    const failed = warnsOfMissingRows(row);
    if (addsContracts(text) && !saysExportFailed(text)) this.report(row, 'unexplained-line', 'doubt:text.elsewhere');
    else if (failed) this.report(row, 'export-failed', 'doubt:text.failed');
    return failed;
  }

  /** A line of text below the header. */
  addNote(row: TextRow, lastRowLine: number): void {
    const text = textOf(row);
    if (SIGN_OFF.test(text)) this.signedOffAt = row.line;
    if (this.signedOffAt > lastRowLine && /^\D{1,30}$/.test(text)) return;
    if (
      isFooter(text) ||
      SAYS_ALL_ARE_LISTED.test(text) ||
      SAYS_NIL.test(text) ||
      SMALL_PRINT.test(text) ||
      !['unknown', 'mention'].includes(titleKindOf(text))
    )
      return;
    if (isSmallPrint(text) && !TOGETHER.test(text)) return;
    if (!this.unexplained || this.unexplained.line < lastRowLine) this.unexplained = row;
  }

  /** `lastLine` is that of the last row, header or total. A total that agrees shows that the rows above it are all there. */
  finish(lastLine: number, totalLine: number | undefined, accounts: number): void {
    const endsInTotal = totalLine !== undefined;
    const { goesOn, unexplained, accountCount } = this;
    if (accountCount && statedAccountCount(textOf(accountCount)) > accounts)
      this.report(accountCount, 'unexplained-line', 'doubt:text.total');
    // A total may be only its page's, if a line after it says that more follows.
    const isEnded =
      endsInTotal &&
      ((this.pages > 0 && !(goesOn && goesOn.line > Math.max(totalLine, lastLine))) ||
        /forward|^c\/f|^[轉转過过]/i.test(goesOn ? textOf(goesOn) : ''));
    if (goesOn && !isEnded && !saysExportFailed(textOf(goesOn)) && (this.pages > 0 || goesOn.line > lastLine))
      this.report(goesOn, 'export-failed', 'doubt:text.morePages');
    // Some reports do not number their first page.
    const hasGap = this.pagesSeen.size < this.pages - Number(!this.pagesSeen.has(1) && this.pages > 2);
    if (this.lastPage && hasGap && !goesOn && !endsInTotal)
      this.report(this.lastPage, 'export-failed', 'doubt:text.morePages');
    const [part, another] = this.parts.values();
    // A part with no title of its own, and no other beside it, is one file of several.
    if (part && !another && /^\W*part \d\W*$/i.test(textOf(part)))
      this.report(part, 'export-failed', 'doubt:text.morePages');
    if (unexplained && unexplained.line > lastLine && !endsInTotal)
      this.report(unexplained, 'unexplained-line', 'doubt:text.unexplained');
  }

  private report(row: TextRow, code: string, key: string): void {
    this.log.remark('error', row.line, ignorableError(this.reader.participant, code, key, textOf(row)));
  }
}
