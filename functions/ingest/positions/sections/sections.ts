import type { Header } from '../../tables/layout/header.ts';
import { isFooter } from '../../tables/layout/non-data-lines.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { foldWords } from '../../tables/values/word-list.ts';
import { namesNobody } from '../cells/read-party.ts';
import { type PositionColumn, type PositionReader, QUANTITY_COLUMNS, RANK } from '../columns/columns.ts';
import { isMarketData } from '../columns/market-data.ts';
import { isOfTrades, isOpening, namesAPosition, topicOf, valuesPosition } from '../doubts/heading-topic.ts';
import { isTitleOfShares, mayBeHeld, namesTrades, type TitleKind, titleKindOf } from './section-title.ts';
import { BARE_TITLE, TitleFacts } from './title-facts.ts';
import { looksLikeName } from './title-words.ts';

/**
 * Some rows under one title and header.
 * - `positions` and `other` are known to be, or not to be, the open positions. Only `other` is left out.
 * - `unsure` has some sign of being something else.
 * - `plain` has no sign either way.
 */
export interface Section {
  /** As `columns.csv` names it. */
  readonly name: string;
  readonly kind: 'positions' | 'other' | 'unsure' | 'plain';
  readonly header: Header<PositionColumn>;
  /** Of its first row. */
  readonly line: number;
  /** Whether its heading for the quantity says that this is held. */
  readonly holds: boolean;
}

interface Title {
  readonly text: string;
  readonly kind: TitleKind;
}

/** Any row of words below such a title is a header, whatever its headings. */
const HEADS_A_TABLE = /limits$|限[額额]$|^(?:limit (?:usage|utili[sz]ation)|market data|client list)$/i;

const MAX_TITLES = 200;
const isSameHeader = (a: Header<PositionColumn>, b: Header<PositionColumn>): boolean =>
  a.headings.join() === b.headings.join();

/** Follows the titles and headers of a sheet, and says which section each row is in. */
export class Sections {
  readonly all: Section[] = [];
  readonly facts: TitleFacts;
  /** Whether the next row is in the same section as the last, and counts. */
  isSteady = false;
  private readonly reader: PositionReader;
  private readonly fileName: string;
  /** Those since the last row. */
  private titles: Title[] = [];
  private header: Header<PositionColumn> | undefined;
  /** Whether that header came after the last row. */
  private hasHeader = false;
  private readonly firstTitles = new Set<string>();

  /** A worksheet's name is its first title. A file in an archive is known by its own name. */
  constructor(reader: PositionReader, fileName: string, part: string | null) {
    const isFile = part !== null && /\.\w{3,4}$/.test(part);
    this.reader = reader;
    this.facts = new TitleFacts(reader.own);
    this.fileName = isFile ? part : fileName;
    const sheet = part?.replace(/^.*: /, '');
    if (sheet && (!isFile || reader.own.ofText(sheet))) this.addText(sheet);
  }

  /** Whether the last line was the title of a table that holds no open positions. */
  get awaitsOtherHeader(): boolean {
    const { kind = '', text = '' } = this.titles.at(-1) ?? {};
    return !this.hasHeader && (['other', 'no-contracts'].includes(kind) || HEADS_A_TABLE.test(text));
  }

  /** It says whether the text was understood. */
  addText(text: string): boolean {
    const key = foldWords(text).replace(/\d/g, '');
    // A name below the report's title is the first client's, and no part of each page's heading.
    const isOfClient = (): boolean => looksLikeName(text) && this.titles.some(({ kind }) => kind === 'positions');
    if (this.all.length === 0 && !isOfClient()) this.firstTitles.add(key);
    const own = this.reader.own.ofText(text)?.column;
    const read = titleKindOf(text);
    const isRepeated = this.all.length > 0 && this.firstTitles.has(key);
    const isNonData = own === 'ignore' || isFooter(text) || isRepeated;
    const kind = isNonData && !['positions', 'other'].includes(read) ? 'label' : read;
    // A new title ends a section that has a header and no rows.
    if (this.header && this.hasHeader && ['positions', 'other', 'no-contracts'].includes(kind))
      this.enter(this.header.line);
    const { name } = this.facts;
    const statesFact = this.facts.add(text, kind, isNonData && kind === 'label');
    // The report's own title, at the top of each page, is nobody's name.
    if (isRepeated && this.facts.name?.label === BARE_TITLE && !looksLikeName(text)) this.facts.name = name;
    if (this.titles.push({ text, kind: statesFact && kind === 'unknown' ? 'label' : kind }) > MAX_TITLES)
      this.titles.shift();
    this.isSteady = false;
    return own !== undefined || statesFact || ['positions', 'other', 'no-contracts'].includes(kind);
  }

  addHeader(header: Header<PositionColumn>): void {
    this.header = header;
    this.hasHeader = true;
    this.isSteady = false;
  }

  /** The section of a row. */
  enter(line: number): Section {
    const header = this.header as Header<PositionColumn>;
    const last = this.all.at(-1);
    const next = last && this.titles.length === 0 && !this.hasHeader ? last : this.open(header, line, last);
    if (next !== last) this.all.push(next);
    const isUnexplained = this.titles.length > 0 && this.titles.every(({ kind }) => kind === 'unknown');
    this.facts.startRows(line, isUnexplained && last !== undefined && next !== last && next.kind !== 'other');
    this.titles = [];
    this.hasHeader = false;
    this.isSteady = next.kind !== 'other' && header.missing.length === 0;
    return next;
  }

  /** All the sections, with a last one that has no rows. */
  finish(): readonly Section[] {
    if (this.header && this.hasHeader) this.enter(this.header.line);
    // Transfers may add to the open positions, but are no substitute for them.
    const isAside = ({ kind, name, holds }: Section): boolean =>
      kind === 'other' || (kind === 'unsure' && mayBeHeld(name) && (!holds || titleKindOf(name) === 'other'));
    return this.all.every(isAside) ? this.all.map((section) => ({ ...section, kind: 'other' })) : this.all;
  }

  private open(header: Header<PositionColumn>, line: number, last: Section | undefined): Section {
    const { own } = this.reader;
    const quantities = QUANTITY_COLUMNS.flatMap((column) => header.headings[header.at.get(column) ?? -1] ?? []);
    const holds = quantities.some(
      (heading) =>
        heading !== header.headings[header.at.get('side') ?? -1] &&
        (namesAPosition(heading) || this.reader.meaningOf(heading)?.rank === RANK.own),
    );
    const unread = header.headings.filter(
      (heading) => heading && !this.reader.meaningOf(heading) && !own.ofHeading(heading),
    );
    const section = (name: string, kind: Section['kind']): Section => {
      const said = own.ofText(name)?.column;
      return {
        name,
        header,
        line,
        holds,
        kind: said === 'positions' ? said : said === 'not-positions' ? 'other' : kind,
      };
    };
    const named = this.titles.findLast(({ text }) => own.ofText(text)?.column.endsWith('positions'));
    if (named) return section(named.text, 'plain');
    const untitled = excerpt(`Section: ${[...quantities, ...unread].slice(0, 4).join(' / ')}`);
    const telling = this.titles.filter(({ kind }) => kind !== 'label');
    const title = telling.findLast(({ kind }) => ['positions', 'other', 'mention'].includes(kind)) ?? telling.at(-1);
    const name = title ? excerpt(title.text) : untitled;
    const kind = title?.kind;

    const isSummary =
      (kind === 'no-contracts' || isMarketData(header)) &&
      namesNobody(header.at) &&
      last &&
      !namesNobody(last.header.at);
    if (isSummary) return section(name, 'other');
    if (header.missing.length > 0) {
      const hasNoQuantity =
        quantities.length === 0 &&
        unread.every((heading) => ['figure', 'multiplier', 'value', 'description', 'code'].includes(topicOf(heading)));
      const hasNoContract = !(['product', 'series', 'underlying', 'expiry'] as const).some((column) =>
        header.at.has(column),
      );
      const hasShares =
        isTitleOfShares(name) &&
        header.missing.includes('expiry') &&
        header.missing.includes('type') &&
        !header.at.has('strike');
      const isOther =
        hasShares ||
        kind === 'other' ||
        kind === 'no-contracts' ||
        hasNoQuantity ||
        (hasNoContract && quantities.length === 0);
      return section(name, isOther ? 'other' : 'plain');
    }
    if (this.reader.ofTrades) return last ?? section(name, 'plain');
    const isOfPositions =
      holds || unread.some((heading) => ['closing', 'position'].includes(topicOf(heading)) || /^clos/i.test(heading));
    // Beside an opening position, Buy and Sell are the day's trades.
    const hasDayTrades =
      header.at.has('long') &&
      !header.at.has('quantity') &&
      unread.some((heading) => isOpening(heading) && namesAPosition(heading));
    const listsTrades = unread.some((heading) => isOfTrades(heading, header.headings));
    // Long and Short are positions, even under such a title.
    const isHeld = mayBeHeld(name) || (holds && /^(?:day trade|give.?ups?)$/i.test(name));
    if ((kind === 'other' || kind === 'mention') && isHeld && !listsTrades) return section(name, 'unsure');
    if (kind === 'other')
      return section(name, this.hasHeader && (title === telling.at(-1) || !isOfPositions) ? 'other' : 'unsure');
    if (hasDayTrades && !isOfPositions && last) return section(untitled, 'other');
    // A summary of positions may repeat their details.
    if (
      kind === 'positions' &&
      /summar|consolidat|\b(?:large|largest|top|reportable|net|lop|expiring|exceeding|above|over)\b|大[額额]|[須须]申[報报]|[淨净]|[匯汇][總总]|摘要|[總总][覽览]|到期/i.test(
        name,
      ) &&
      title === telling.at(-1)
    )
      return section(name, 'plain');
    // A title further up may be the whole statement's.
    if (kind === 'positions')
      return title === telling.at(-1) ? section(name, kind) : section(excerpt(telling.at(-1)?.text ?? name), 'plain');
    if (listsTrades && !isOfPositions) return section(kind === 'mention' ? name : untitled, 'other');
    if (kind === 'mention') return section(name, last || isOfPositions ? 'unsure' : 'other');
    // Only a position has a mark price or an unrealized profit, whatever its file is called.
    const isNamedTrades = !isOfPositions && namesTrades(this.fileName) && !unread.some(valuesPosition);
    if (isNamedTrades && (!last || (last.kind === 'other' && !title))) return section(name, 'other');
    if (!last) return section(name, 'plain');
    if (!isSameHeader(last.header, header)) return section(name, 'plain');
    if (last.kind !== 'other') return title ? section(name, 'plain') : last;
    // Under one header, rows that follow the trades may be more trades, or the next account's positions.
    const isKnownHeader = this.all.some((other) => other.kind !== 'other' && isSameHeader(other.header, header));
    if (!title && (!isKnownHeader || this.titles.every(({ text }) => isFooter(text)))) return last;
    return section(excerpt(`After ${last.name}: ${this.titles.at(-1)?.text}`), 'unsure');
  }
}
