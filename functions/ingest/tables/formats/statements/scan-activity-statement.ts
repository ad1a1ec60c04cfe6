import { phrase } from '../../../../domain/model/phrase.ts';
import { contractKindOf } from '../../values/parse-word.ts';
import { wordList } from '../../values/word-list.ts';
import { refusal } from '../bounds.ts';
import { decodeCells, type Row } from '../row.ts';
import type { Sheet } from '../sheet.ts';
import { type FlexField, FlexTable } from './flex-table.ts';
import { damagedStatement, StatementSection, truncatedStatement } from './statement-section.ts';

const sectionOf = wordList({
  statement: 'statement',
  account: 'accountinformation 帳戶信息 帳戶資訊 帳戶資料',
  performance: 'marktomarketperformancesummary 按市值計算的表現總結',
  positions: 'openpositions longopenpositions 未平倉持倉 未平倉頭寸',
  shorts: 'shortopenpositions',
  instruments: 'financialinstrumentinformation 金融產品信息 金融產品資訊',
});

const factOf = wordList({ period: 'period', account: 'account 帳戶', accounts: 'accountsincluded 包含的帳戶' });
const levelOf = wordList({ SUMMARY: 'summary 匯總 總結', LOT: 'lot 批次', total: 'total subtotal 總數' });

const RECORD = /^(?:Header|Data|Total|SubTotal|Notes|MetaInfo)$/i;
const MAX_INSTRUMENTS = 200_000;

const noSection = (line?: number): Error =>
  refusal('no-positions-section', phrase('intake:file.noActivityPositions'), line);

/** The end of `December 1, 2026 - December 16, 2026`. In Chinese that is `十二月 16, 2026`. */
const parseLastDay = (period: string): string =>
  (period.split(/ [-–] /).at(-1) ?? '').replace(/^(\S+月) (\d+), (\d{4})$/, '$3年$1$2日');

/** Reads each instrument's exchange, which is listed after the positions. A name on two exchanges gets no exchange. */
async function readExchanges(csv: Sheet): Promise<ReadonlyMap<string, string>> {
  const exchanges = new Map<string, string>();
  let section: StatementSection | undefined;
  await csv.scan((row) => {
    if (sectionOf(decodeCells(row, [0])[0] ?? '') !== 'instruments' || exchanges.size > MAX_INSTRUMENTS) return;
    const cells = decodeCells(row);
    if (cells[1]?.toLowerCase() === 'header') section = new StatementSection(cells);
    else if (section) {
      const own = section.fieldsOf(cells);
      const exchange = own('listingExchange');
      for (const name of [own('symbol'), own('description')]) {
        const key = `${own('assetCategory')} ${name}`;
        exchanges.set(key, (exchanges.get(key) ?? exchange) === exchange ? exchange : '');
      }
    }
  });
  return exchanges;
}

/** Every row starts with its section's name and its own kind. A file may hold the statements of many accounts. */
class ActivityRecords {
  private readonly table: FlexTable;
  private readonly exchanges: ReadonlyMap<string, string>;
  private section = new StatementSection([]);
  private name = '';
  private facts: Partial<Record<'period' | 'account' | 'accounts', string>> = {};
  private listed = false;
  private symbol = '';
  /** A group of positions has begun, and neither its total nor another section has come. */
  private open = false;
  /** For futures and for options, the contracts that the performance summary shows as held, less those that are listed. */
  private readonly unlisted = new Map<string, number>();

  constructor(table: FlexTable, exchanges: ReadonlyMap<string, string>) {
    this.table = table;
    this.exchanges = exchanges;
  }

  take(row: Row): void {
    const cells = decodeCells(row);
    const [name = '', kind = ''] = cells;
    if (!cells.some(Boolean)) return;
    const section = sectionOf(name);
    const isPositions = section === 'positions' || section === 'shorts';
    if (!RECORD.test(kind)) {
      if (row.unended && this.name.startsWith(name)) throw truncatedStatement(row.line);
      if (isPositions) throw damagedStatement(row.line);
      this.table.note(row.line, cells);
      return;
    }
    const [isHeader, isData] = [/^header$/i.test(kind), /^data$/i.test(kind)];
    if (row.unended && (isHeader || (isData && cells.length < this.section.width))) throw truncatedStatement(row.line);
    if (isHeader) [this.section, this.name] = [new StatementSection(cells), name];
    this.open = isPositions && (isHeader || isData);
    if (isHeader && section === 'statement' && (this.listed || this.facts.account)) this.nextAccount(row.line, {});
    else if (isHeader && isPositions) this.startPositions(row.line);
    else if (isData && isPositions) this.position(row.line, cells, section === 'shorts');
    else if (isData && (section === 'statement' || section === 'account')) this.fact(row.line, cells);
    else if (isData && section === 'performance') this.count(cells, 1);
  }

  /** The format has no trailer, so truncation can be detected only from what is missing. */
  finish(): void {
    if (!this.listed) throw noSection();
    if (this.open || this.lacksPositions()) throw truncatedStatement();
  }

  private lacksPositions(): boolean {
    return [...this.unlisted.values()].some((count) => count > 0);
  }

  private count(cells: readonly string[], sign: number): void {
    const own = this.section.fieldsOf(cells);
    const kind = contractKindOf(own('assetCategory'));
    const size = Number(own('position').replace(/[.,]0{1,2}$|\D/g, ''));
    if (kind) this.unlisted.set(kind, (this.unlisted.get(kind) ?? 0) + sign * size);
  }

  private nextAccount(line: number, facts: typeof this.facts): void {
    if (!this.listed) throw noSection(line);
    if (this.lacksPositions()) throw truncatedStatement(line);
    [this.facts, this.listed] = [facts, false];
    this.unlisted.clear();
  }

  private fact(line: number, [, , label = '', ...values]: readonly string[]): void {
    const fact = factOf(label);
    if (/^(?:name|名[稱称]|姓名)$/i.test(label)) this.table.clientName = values[0] ?? '';
    if (fact === 'account' && this.facts.account) this.nextAccount(line, { period: this.facts.period ?? '' });
    // A list or a date without quotes continues in the next cells. A cell with no id or year is a remark, and is dropped.
    if (fact) this.facts[fact] = values.filter((value, at) => at === 0 || /\d{3}/.test(value)).join(', ');
  }

  private startPositions(line: number): void {
    const { account = '', accounts = '', period = '' } = this.facts;
    const merged =
      /[,;]/.test(accounts || account.replace(/\(.*/, '')) || (!accounts && /consolidated|合[併并]/i.test(account));
    if (merged && !this.section.has('accountId'))
      throw refusal('missing-column', phrase('intake:file.consolidated', { accounts: accounts || account }), line);
    if (this.listed) return;
    this.listed = true;
    const id = merged ? '' : accounts || account.replace(/ *\(.*/, '');
    this.table.start(line, id, parseLastDay(period), this.section.lacking(id, period));
  }

  private position(line: number, cells: readonly string[], short: boolean): void {
    if (cells[0] !== this.name || !this.section.fits(cells)) throw damagedStatement(line);
    const own = this.section.fieldsOf(cells);
    const level = this.section.has('levelOfDetail') ? levelOf(own('levelOfDetail')) : 'SUMMARY';
    if (!level) throw damagedStatement(line);
    this.open = level !== 'total';
    if (level === 'total') return;
    if (level === 'SUMMARY') this.count(cells, -1);
    this.symbol = own('symbol') || (level === 'LOT' ? this.symbol : '');
    const known: Partial<Record<FlexField, string | undefined>> = {
      symbol: this.symbol,
      levelOfDetail: level,
      listingExchange: this.exchanges.get(`${own('assetCategory')} ${this.symbol}`),
      side: short ? 'Short' : '',
    };
    this.table.add(line, (field) => known[field] || own(field));
  }
}

/** An Interactive Brokers activity statement in CSV, as a table of its open positions. */
export async function scanActivityStatement(csv: Sheet, onRow: (row: Row) => void): Promise<void> {
  const records = new ActivityRecords(new FlexTable(onRow), await readExchanges(csv));
  await csv.scan((row) => records.take(row));
  records.finish();
}
