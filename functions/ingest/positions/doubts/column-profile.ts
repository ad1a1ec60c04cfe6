import type { Rows } from '../../../domain/model/book.ts';
import { lengthened } from '../../../domain/model/collections.ts';
import { decodeCell, type Spans } from '../../tables/formats/row.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { cellScore } from '../../tables/wording/classify.ts';
import { DITTO } from '../cells/no-name.ts';
import { PRODUCT } from '../columns/headings.ts';
import type { Topic } from './heading-topic.ts';

/** A column with no more different cells than this may be a code for the side, or for the kind of row. */
export const FEW_VALUES = 4;
export const MAX_VALUES = 12;
const MAX_DESCRIPTIONS = 10_000;

/** Words that tell one product of an index from another. */
export const VARIANT =
  /\bminis?\b|^(?:MHI|MCH)(?:\d*[A-Z]\d\d?)?$|dividend|total return|\btri\b|volatility|小型|[細细][國国]?期|小[恒恆國国]指|股息|波幅/i;

const SERIES_CODE = /^(?:HSI|HHI|MHI|MCH)\d*[A-Z]\d\d?$/;
const DESCRIBES_DERIVATIVE =
  /^[A-Z]{3}[\d.]+[A-X]\d\d?$|\d ?(?:call|put|[認认]?[購购沽])$|\b(?:call|put) \d|\d FUT(?:URES?)?$|\bFUT(?:URES?)? (?:[A-Z]{3} ?)?\d\d|期[貨货] ?\d{4}/i;

/** A description may be all that shows a row to be another exchange's, or an option that expires before its month ends. */
export const ELSEWHERE = /\b(?:SGX|CME|EUREX|OSE|TAIFEX|CFFEX)\b|^XUC[A-Z]\d|新交所|新加坡|芝商所/i;
const ENDS_EARLY = /weekly|futures options?|options? on futures|每[周週]|[周週]期[權权]|期[貨货]期[權权]/i;

/** Words which say that accounts belong together. */
export const TOGETHER =
  /\b(?:same|common|aggregat\w+|combined?|related|linked|belongs?|sub-? ?(?:account|acct|a\/c)|subsidiary|(?:owned|controlled) by|(?:2nd|second|3rd|third|(?:an)?other) (?:account|acct|a\/c))\b|子公司|附[屬属]公司|同一|同上|第[二三]個?[戶户]|另一個?[戶户]|合[併并]|[關关][連连聯联]|子[戶户帳账賬]/i;

/** A heading for free text, or for another account. */
const INVITES_LINKS =
  /remark|note|comment|memo|account|acct|a\/c|related|link|aggregat|[備备附][註注]|[戶户]口|[帳账賬][戶户號号]|[關关][連连聯联]/i;

/** A heading for the way to reach a client. */
export const CONTACT =
  /^(?:(?:client|customer|contact|mailing|postal|home) ?)?(?:e-?mail|mobile|(?:tele)?phone|tel|address)(?: ?(?:no\.?|number|address))?$|^(?:客[戶户]|[聯联][絡络繫系]|通[訊讯])?(?:[電电][郵邮話话]|手[機机提]|地址|[郵邮]箱)(?:地址|[電电][話话]|[號号][碼码]?)?$/i;

const MAY_GIVE_SIZE = /size|remark|note|comment|product|contract|[備备][註注]/i;

/** Such a column may class the products or the clients. */
const ANY_CATEGORY = /^(?:category|[類类][別别]|分[類类])$/i;

/** Such a column may describe the contract or the account. */
const DESCRIBES_ANYTHING = /^(?:desc(?:r|ription)?\.?|[說说]明|描述)$/i;

/** Whether the classifier expects holders under a heading, whatever its topic seems to be. */
const headsHolders = (heading: string): boolean =>
  ['C100', 'Chan Tai Man', '陳大文'].some((cell) => cellScore('holder', heading, cell) > 0);

/** Letter case and spaces do not count. */
export function hashOf({ bytes, starts, ends }: Spans, place: number): number {
  let hash = 0;
  for (let at = starts[place] as number, end = ends[place] as number; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte > 32) hash = Math.imul(hash ^ (byte > 96 && byte < 123 ? byte - 32 : byte), 0x01000193) + 1;
  }
  return hash >> 1;
}

function isNegative({ bytes, starts, ends }: Spans, place: number): boolean {
  const start = starts[place] as number;
  return (ends[place] as number) - start > 1 && '-('.includes(String.fromCharCode(bytes[start] as number));
}

/** What a column that we do not read holds, over the whole file. It stops looking once it has nothing more to learn. */
export class ColumnProfile {
  readonly heading: string;
  readonly topic: Topic;
  /** Its first few different cells. */
  readonly values: string[] = [];
  /** For each row until `values` is full, 1 plus the place of its cell among them. */
  ofRow = new Uint8Array(0);
  /** The cell in each party's first row, if the column could name holders. */
  readonly ofParty = new Map<number, string>();
  /** Whether some party has two different cells. */
  variesInParty = false;
  /** Whether some cell is a negative number. It is known only for a market value. */
  hasNegative = false;
  /** The multipliers, or the descriptions that name a variant of a product, each with its series as it was scanned. */
  readonly ofSeries: { readonly series: number; readonly text: string; readonly line: number }[] = [];
  /** The same for the descriptions of futures and options. */
  readonly ofDerivatives: ColumnProfile['ofSeries'] = [];
  /** The same for those that may show a row not to count. */
  readonly ofUncounted: ColumnProfile['ofSeries'] = [];
  /** The filled cells of a column of remarks, or of one that has gaps or ditto marks. */
  readonly notes: { readonly row: number; readonly text: string }[] = [];
  readonly mayNameHolders: boolean;
  /** Whether its cells could name other accounts, and whether its heading suggests that they do. */
  readonly mayLink: boolean;
  readonly invitesLinks: boolean;
  private takesNotes: boolean;
  private readonly seriesHashes: number[] = [];
  private namesProducts: boolean;
  private readonly hashes: number[] = [];
  private readonly partyHashes: number[] = [];

  constructor(heading: string, topic: Topic) {
    this.heading = heading;
    this.topic = topic;
    this.mayNameHolders =
      ['holder', 'code', 'unknown'].includes(this.topic) ||
      DESCRIBES_ANYTHING.test(heading) ||
      CONTACT.test(heading) ||
      headsHolders(heading);
    this.mayLink = this.mayNameHolders || ['description', 'row'].includes(this.topic);
    this.invitesLinks = this.mayLink && INVITES_LINKS.test(heading);
    this.takesNotes = this.invitesLinks;
    this.namesProducts =
      this.topic === 'multiplier' ||
      PRODUCT.test(heading) ||
      ANY_CATEGORY.test(heading) ||
      /desc|ticker|(?:product|contract|instrument|security) ?(?:name|type|group|class|categ|family)|^name$|名[稱称]$|[說说]明|^(?:[產产]品|合[約约])(?:[類类種种組组]|分[類类])/i.test(
        heading,
      );
  }

  /** Adds a cell for each row from `first` on. The cells follow each other from `place`. */
  addAll(cells: Spans, place: number, rows: Rows & { readonly length: number }, first: number): void {
    if (this.isFinished()) return;
    for (let at = first; at < rows.length; at++) this.add(cells, place + at - first, rows, at);
  }

  add(row: Spans, place: number, rows: Rows, at: number): void {
    if (this.topic === 'value' && !this.hasNegative) this.hasNegative = isNegative(row, place);
    if (this.namesProducts) this.addDescription(row, place, rows.series[at] as number, rows.line[at] as number);
    const byParty = this.mayNameHolders && !this.variesInParty;
    if (this.values.length === MAX_VALUES && !byParty && !this.takesNotes) return;
    const hash = hashOf(row, place);
    if (this.values.length < MAX_VALUES) {
      const known = this.values.length;
      const found = this.hashes.indexOf(hash) + 1 || (this.hashes.push(hash) && this.addValue(decodeCell(row, place)));
      this.setRow(at, found);
      if (!this.namesProducts && this.values.length > known && this.mayNameMini(this.values[found - 1] ?? '')) {
        this.namesProducts = true;
        this.addDescription(row, place, rows.series[at] as number, rows.line[at] as number);
      }
    }
    if (!byParty && !this.takesNotes) return;
    const party = rows.party[at] as number;
    const known = this.partyHashes[party];
    if (known === hash) return;
    this.partyHashes[party] = hash;
    const text = decodeCell(row, place);
    if (byParty && this.notes.length === 0) this.takesNotes ||= DITTO.test(text);
    if (this.takesNotes && text !== '' && this.keepsNote(text, known === undefined)) this.notes.push({ row: at, text });
    if (byParty && known === undefined) this.ofParty.set(party, text);
    else if (byParty) this.variesInParty = true;
  }

  /** Each party with the cells that it is known to have. */
  *cellsOfParties({ party }: Rows): Iterable<readonly [party: number, cell: string]> {
    yield* this.ofParty;
    for (const { row, text } of this.notes) yield [party[row] ?? 0, text];
    const seen: number[] = [];
    for (let row = 0; row < this.ofRow.length; row++) {
      const [id = 0, value = 0] = [party[row], this.ofRow[row]];
      if (value === 0 || (seen[id] ?? 0) & (1 << value)) continue;
      seen[id] = (seen[id] ?? 0) | (1 << value);
      yield [id, this.values[value - 1] ?? ''];
    }
  }

  /** A different remark on every row would fill the memory, so after many only the likelier ones are kept. */
  private keepsNote(text: string, isFirstOfParty: boolean): boolean {
    const isOneWord = isFirstOfParty && !text.includes(' ');
    return this.notes.length < MAX_DESCRIPTIONS || isOneWord || TOGETHER.test(text) || DITTO.test(text);
  }

  /** Whether a cell shows that its column could tell a mini from a standard contract. */
  private mayNameMini(text: string): boolean {
    if (SERIES_CODE.test(text) || (text.toLowerCase() === 'mini' && MAY_GIVE_SIZE.test(this.heading))) return true;
    return (
      /^(?:MHI|MCH)$/.test(text) && /comm|class|prod|contract|symbol|^code|[產产商]品|合[約约]/i.test(this.heading)
    );
  }

  private isFinished(): boolean {
    const seeksSign = this.topic === 'value' && !this.hasNegative;
    const byParty = this.mayNameHolders && !this.variesInParty;
    return this.values.length === MAX_VALUES && !(seeksSign || byParty || this.namesProducts || this.takesNotes);
  }

  /** It returns 1 plus the place of the new value. */
  private addValue(text: string): number {
    if (isPlaceholder(text) && this.notes.length === 0)
      this.takesNotes ||= this.mayNameHolders || (this.mayLink && this.namesProducts);
    return this.values.push(text);
  }

  private addDescription(row: Spans, place: number, series: number, line: number): void {
    const hash = hashOf(row, place);
    if (this.seriesHashes[series] === hash || this.ofSeries.length === MAX_DESCRIPTIONS) return;
    this.seriesHashes[series] = hash;
    const text = decodeCell(row, place);
    if (this.ofDerivatives.length < MAX_DESCRIPTIONS && DESCRIBES_DERIVATIVE.test(text))
      this.ofDerivatives.push({ series, text, line });
    if (this.ofUncounted.length < MAX_DESCRIPTIONS && (ELSEWHERE.test(text) || ENDS_EARLY.test(text)))
      this.ofUncounted.push({ series, text, line });
    if (ANY_CATEGORY.test(this.heading) && !/futures|options|期/i.test(text)) return;
    if (this.topic === 'multiplier' || VARIANT.test(text) || PRODUCT.test(this.heading))
      this.ofSeries.push({ series, text, line });
  }

  private setRow(at: number, value: number): void {
    if (at >= this.ofRow.length) this.ofRow = lengthened(this.ofRow, 4 * at + 64);
    this.ofRow[at] = value;
  }
}
