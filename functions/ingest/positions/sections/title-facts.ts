import type { AccountType } from '../../../domain/model/book.ts';
import type { Side } from '../../../domain/model/findings.ts';
import { parseAccountType } from '../../tables/values/parse-word.ts';
import type { OwnColumns } from '../columns/own-columns.ts';
import { topicOf } from '../doubts/heading-topic.ts';
import { accountIn, type TitleKind } from './section-title.ts';
import {
  labelsHolder,
  looksLikeName,
  namesCategory,
  namesNoHolder,
  sideStated,
  splitTitle,
  statesFutures,
  tellingWords,
  typeStated,
  typeSuggested,
} from './title-words.ts';

/** A title that may name the holder of the rows below it, as `Client: C100` does. */
export interface TitledName {
  /** As `columns.csv` names such titles. */
  readonly label: string;
  readonly value: string;
}

/** The rows from one run of titles to the next, and what they were read with. */
export interface TitledRows {
  readonly line: number;
  /** The titles that state no side or account type, and that the user has not explained. */
  readonly titles: readonly string[];
  readonly side: Side | undefined;
  readonly statesSide: boolean;
  readonly accountType: AccountType | undefined;
  /** The last type that a title further up stated. */
  readonly typeAbove: AccountType | undefined;
}

/** A line may state several facts, as `Account: 9001 Account Type: House` does. */
const NEXT_FACT =
  /(?<!^(?:master|parent|main|head|sub))\s(?=(?:(?:client|customer|account|a\/c|holder)(?: \w+\.?)?|(?:客[戶户]|[帳账賬][戶户]|[戶户]口)\S{0,2}) ?[:：])/i;
/** A report prints the first and the last account that it was run for. */
const RANGE =
  /^(?:from )?((?:account|acct|a\/c|client|customer)(?: no\.?| code| id)?)(?: from)? ?: ?\S+ (?:to(?: \1)?|\1 to) ?: ?\S+$/i;
export const BARE_TITLE = 'Title:';
const MAX_TITLES = 20;

/** The name that follows an account's number on its line. */
function nameIn(rest: string): string | undefined {
  const [, label, name = ''] =
    /^[\s,:/(（–-]*((?:name|名[稱称]|姓名|[戶户]名) ?[:：] ?)?(.*?)[)）]?(?: \S+ ?[:：].*)?$/i.exec(rest) ?? [];
  return label || (looksLikeName(name) && !/[:：]|account|client|[戶户]/i.test(name)) ? name : undefined;
}

/** What the titles so far say of the rows below them, in place of columns. */
export class TitleFacts {
  /** Null if the titles leave it open. */
  account: string | null | undefined;
  side: Side | undefined;
  accountType: AccountType | undefined;
  name: TitledName | undefined;
  /** The title that says the rows are futures, until one of another kind follows them. Null below a title of options. */
  futures: string | null | undefined;
  readonly runs: TitledRows[] = [];
  private readonly own: OwnColumns;
  /** Whether a title has named an account since the last row. */
  private hasNewAccount = false;
  private hasRows = false;
  private statesSide = false;
  private statesType = false;
  /** Whether the user has given the type of a title since the last row. */
  private isTypeAnswered = false;
  private typeAbove: AccountType | undefined;
  private titles: string[] = [];
  private readonly accountNames = new Map<string, string>();
  /** Whether the name is only a title that nothing explains, which any later one replaces. */
  private isGuess = false;
  /** The account whose own title gave the type, as `Account: 9001 (Omnibus)` does. */
  private typedAccount: string | undefined;

  constructor(own: OwnColumns) {
    this.own = own;
  }

  /** The holder, if the user has said that such titles name one. */
  get holder(): string | undefined {
    return this.name && this.own.ofHeading(this.name.label)?.column === 'holder' ? this.name.value : undefined;
  }

  /** It says whether the title stated any of these facts. A footer or a page's heading `isRoutine`. */
  add(text: string, kind: TitleKind, isRoutine: boolean): boolean {
    if (RANGE.test(text)) return true;
    if (statesFutures(text)) this.futures = text;
    else if (/\bopt(?:ions?)?\b|call|put|\d ?[CP]\b|期[權权]|[認认][購购沽]/i.test(text))
      this.futures = /futures|期[貨货]/i.test(text) ? undefined : null;
    else if (kind !== 'label' && !isRoutine && this.hasRows) this.futures = undefined;
    const account = accountIn(text);
    if (account) this.account = this.hasNewAccount && account !== this.account ? null : account;
    this.hasNewAccount ||= account !== undefined;
    if (account && this.typedAccount && account !== this.typedAccount)
      this.accountType = this.typeAbove = this.typedAccount = undefined;
    const { column, option } = this.own.ofText(text) ?? {};
    const type = column === 'account_type' && option ? parseAccountType(option) : undefined;
    if (option === 'long' || option === 'short') return this.setSide(option);
    this.isTypeAnswered ||= typeof type === 'string';
    if (typeof type === 'string') return this.setType(type, account);
    const stated = text.split(NEXT_FACT).map((fact, at) => this.addFact(fact, at === 0 ? kind : 'label', account));
    if (!stated.includes(true) && !isRoutine && this.titles.push(text) > MAX_TITLES) this.titles.shift();
    return account !== undefined || stated.includes(true);
  }

  private setSide(side: Side): true {
    this.side = side;
    this.statesSide = true;
    return true;
  }

  private setType(type: AccountType, account: string | undefined): true {
    this.accountType = this.typeAbove = type === 'individual_client' ? undefined : type;
    this.typedAccount = account;
    this.name = undefined;
    this.statesType = true;
    return true;
  }

  private addFact(text: string, kind: TitleKind, account: string | undefined): boolean {
    const { label, value } = splitTitle(text);
    const rest = account ? (value.split(account).at(-1) ?? '') : value;
    const [side, type] = [sideStated(label, rest), typeStated(rest)];
    if (kind === 'positions' && !this.statesSide) this.side = undefined;
    if (side) return this.setSide(side);
    if (type) return this.setType(type, account);
    // The names below "Omnibus accounts" are those of omnibus clients, but those below "House" may be anyone's.
    if (kind === 'unknown' && tellingWords(text) && this.accountType !== 'omnibus_client' && !this.isTypeAnswered)
      this.accountType = undefined;
    if (labelsHolder(label)) this.setName(label, namesNoHolder(value) ? undefined : value, false);
    else if (this.name && !this.isGuess) return false;
    else if (account && label) this.nameAccount(label, account, nameIn(rest));
    else if (label && kind === 'unknown' && ['unknown', 'code'].includes(topicOf(label)) && this.runs.length > 0)
      this.setName('', text, true);
    else if (!label && (kind === 'unknown' || (kind === 'positions' && this.runs.length > 0)))
      this.setName('', tellingWords(value) && !namesCategory(value) && !typeSuggested(value) ? value : undefined, true);
    return false;
  }

  /** An account's title may give its client's name, or stand below it. A report's first title is the firm's name. */
  private nameAccount(label: string, account: string, given: string | undefined): void {
    if (given) this.accountNames.set(account, given);
    const above = this.name?.value ?? '';
    const isBelowName = looksLikeName(above) && this.titles.indexOf(above) >= (this.runs.length > 0 ? 0 : 1);
    if (given || !isBelowName) this.setName(label, this.accountNames.get(account) ?? account, true);
  }

  private setName(label: string, value: string | undefined, isGuess: boolean): void {
    this.name = value ? { label: label ? `${label}:` : BARE_TITLE, value } : undefined;
    this.isGuess = isGuess;
  }

  /** A row of a table of accounts, whose Name is the holder of the positions that follow. */
  addAccountDetails(headings: readonly string[], cells: readonly string[]): void {
    const value = cells[headings.findIndex((heading) => /^name$/i.test(heading))];
    if (value && headings.some((heading) => /account/i.test(heading))) this.setName('Name', value, false);
  }

  /** `isUnexplained` says that an unknown title began a new section, which may be another account's. */
  startRows(line: number, isUnexplained: boolean): void {
    if (isUnexplained && !this.hasNewAccount) this.account = null;
    const { titles, side, statesSide, accountType, typeAbove } = this;
    if (titles.length > 0 || statesSide || this.statesType)
      this.runs.push({ line, titles, side, statesSide, accountType, typeAbove });
    this.titles = [];
    this.hasRows = true;
    this.hasNewAccount = this.statesSide = this.statesType = this.isTypeAnswered = false;
  }
}
