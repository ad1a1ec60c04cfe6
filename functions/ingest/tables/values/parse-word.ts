import type { AccountType } from '../../../domain/model/book.ts';
import type { ContractType } from '../../../domain/model/series.ts';
import { ParseError } from './parse-error.ts';
import { wordList } from './word-list.ts';

const FUTURES_OPTION =
  'fop fsfop futopt futureoption futuresoption futuresoptions optiononfutures optionsonfutures 期貨期權';

export const futuresOptionOf = wordList({ O: FUTURES_OPTION });

/** `O` is an option that does not say which kind. */
export const contractKindOf = wordList<ContractType | 'O'>({
  F: `f fut futs future futures indexfuture indexfutures equityindexfuture equityindexfutures stockfuture stockfutures currencyfutures futidx futstk ssf
    期貨 期 指數期貨 股票期貨 貨幣期貨 期指`,
  C: 'c call calls calloption calloptions optioncall optc 認購 認購期權 購 看漲 看漲期權 買權',
  P: 'p put puts putoption putoptions optionput optp 認沽 認沽期權 沽 看跌 看跌期權 賣權 認售',
  O: `o opt option options fsopt indexoption indexoptions equityindexoption equityindexoptions stockoption stockoptions equityoption equityoptions
    equityandindexoptions 期權 指數期權 股票期權 股票和指數期權 ${FUTURES_OPTION}`,
});

/** Whether a word such as Options or Call may be said of a contract of this type. */
export const fitsType = (word: string, type: ContractType): boolean =>
  contractKindOf(word) === 'O' ? type !== 'F' : contractKindOf(word) === type;

export const sideOf = wordList({
  long: 'l long b buy bought bot 長 長倉 好 好倉 多 多頭 多倉 多單 買 買入 買倉 買方 權利 權利倉 權利方',
  short:
    's short sell sold sld 短 短倉 淡 淡倉 空 空頭 空倉 空單 賣 賣出 賣倉 賣方 沽 沽出 沽倉 沽空 義務 義務倉 義務方 writer written',
});

/** The words for a net position, whose side is the sign of its quantity. */
export const netSideOf = wordList({ net: 'net 淨 淨倉 淨持倉' });

const accountTypeOf = wordList<AccountType>({
  house: 'house h firm proprietary prop principal company 公司 自營',
  market_maker: 'marketmaker marketmaking mm m 莊家 做市商 市場莊家',
  individual_client: 'individualclient individual client customer cust c 客戶 個別客戶 個人客戶 獨立客戶 個人',
  omnibus_client: 'omnibusclient clientomnibus brokeromnibus omnibus omni 綜合客戶 綜合 客戶綜合',
  client_offset: 'clientoffset clientoffsetclaim offsetclaim offset 客戶按金對銷 按金對銷 客戶對銷',
  sink: 'sink 暫存',
});

export function parseAccountType(text: string): AccountType | ParseError {
  const type = accountTypeOf(text) ?? accountTypeOf(text.replace(/account|a\/c|[戶户]口|[帳賬账][戶户]/gi, ''));
  return type ?? new ParseError('bad-account-type', 'intake:value.accountType', text);
}

const answerOf = wordList({ yes: 'yes y true t 1 是 有', no: 'no n false f 0 否 不是 沒有' });

export function parseYesNo(text: string): boolean | ParseError {
  const answer = answerOf(text);
  return answer ? answer === 'yes' : new ParseError('bad-value', 'intake:value.yesNo', text);
}
