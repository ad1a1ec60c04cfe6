import type { AccountType, Party } from '../../../domain/model/book.ts';
import { obtain } from '../../../domain/model/collections.ts';
import { tidyId } from '../../../domain/model/id.ts';
import { ParseError } from '../../tables/values/parse-error.ts';
import { parseAccountType } from '../../tables/values/parse-word.ts';
import { isErrorValue, isPlaceholder } from '../../tables/values/word-list.ts';
import type { Cells, PositionColumn } from '../columns/columns.ts';
import { DITTO, isFiller, saysSelf } from './no-name.ts';

/** These accounts belong to the participant, so their rows need no holder. */
const OWN_ACCOUNTS: readonly AccountType[] = ['house', 'sink', 'market_maker'];

/** Most ids match this, and then need none of the checks below. */
const PLAINEST = /^[A-Z\d][\w-]*\d$/;
const ORDINARY = /^[\p{L}\d][\p{L}\d _-]{4,}$|^[A-Z]*\d+$/u;

/** Rejects a damaged id. Two holders' ids could be damaged into one, and their positions would then net. */
export function readId(text: string, isEmpty = isPlaceholder): string | ParseError {
  if (PLAINEST.test(text)) return text;
  if (isEmpty(text)) return '';
  // DO may be someone's initials.
  if ((DITTO.test(text) && text !== 'DO') || (/^same as /i.test(text) && !saysSelf(text)))
    return new ParseError('bad-id', 'intake:value.ditto', text);
  if (ORDINARY.test(text)) return tidyId(text);
  if (/^\d(?:[.,]\d+E\+?|E\+)\d+$/i.test(text)) return new ParseError('bad-id', 'intake:value.roundedId', text);
  if (/\ufffd|\?\?|^\?$|[^\P{Cc}\s]/u.test(text)) return new ParseError('bad-id', 'intake:value.garbledId', text);
  // A program that holds ids as floating-point numbers writes 1001 as 1001.0. A printed report marks a new page.
  return tidyId(text).replace(/(?<=^\d+)\.0$|(?<=.) ?\((?:cont(?:['’]?d|inued)?\.?|[續续])\)$/i, '');
}

/** A broker's own kinds of account, which say nothing of the clearing house's account type. */
const CLIENT_CATEGORY =
  /^(?:cash|margin|(?:(?:stock|index) )?(?:futures?|options?)(?: (?:&|and) options)?|derivatives|securities|online|internet|pi|(?:股票)?期[貨货權权]|衍生[產产]品|[網网]上|corp(?:orate)?|ind(?:iv)?|joint|single|retail|institution(?:al)?|professional(?: investor)?|trust|fund|normal|(?:公司|[機机][構构])客[戶户]|discretionary|vip|[專专][業业]投[資资]者|零售|staff|employee|[員员]工|[職职僱雇][員员]|現金|现金|孖展|保[證证]金|[聯联]名|[機机][構构])(?: ?(?:account|a\/c|[帳账賬]?[戶户]口?))?$/i;

/** Whether a header has no column that says whose a position is. */
export const namesNobody = (at: ReadonlyMap<PositionColumn, number>): boolean =>
  !at.has('account') && !at.has('holder') && !at.has('holder_name');

export function errorCell(cells: Cells): ParseError | undefined {
  for (const column in cells) {
    const text = cells[column as keyof Cells] ?? '';
    // A look-up of a name may fail, and the id beside it is still good.
    if ((text[0] === '#' || text[0] === 'E') && column !== 'holder_name' && isErrorValue(text))
      return new ParseError('error-cell', 'intake:value.errorCell', text);
  }
  return undefined;
}

const readType = (text: string): AccountType | null | ParseError =>
  isPlaceholder(text) || CLIENT_CATEGORY.test(text) ? null : parseAccountType(text);

/** A file has few spellings of account types, so each is read once. */
export function partyReader(): (cells: Cells) => Party | ParseError {
  const types = new Map<string, AccountType | null | ParseError>();
  let last = { text: '', type: readType('') };
  return (cells) => {
    const { account_type: typeText = '', holder_name: name = '' } = cells;
    if (typeText !== last.text) last = { text: typeText, type: obtain(types, typeText, () => readType(typeText)) };
    const accountType = last.type;
    const account = readId(cells.account ?? '');
    const holder = readId(cells.holder ?? '', isFiller);
    if (account instanceof ParseError) return account;
    if (holder instanceof ParseError) return holder;
    if (accountType instanceof ParseError) return accountType;
    if (account === '' && holder === '' && !(accountType && OWN_ACCOUNTS.includes(accountType)))
      return new ParseError('missing-holder', 'intake:value.noHolder', '');
    return {
      account,
      accountType,
      holder,
      holderName: name === '' || isPlaceholder(name) || isErrorValue(name) ? '' : name.replace(/\s+/g, ' '),
    };
  };
}
