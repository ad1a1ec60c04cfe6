import type { AccountType } from '../../../domain/model/book.ts';
import type { Side } from '../../../domain/model/findings.ts';
import { parseAccountType } from '../../tables/values/parse-word.ts';
import { wordList } from '../../tables/values/word-list.ts';
import { headingWords, topicOf } from '../doubts/heading-topic.ts';

const PLAIN_WORDS =
  /\b(?:open|positions?|holdings?|accounts?|a c|contracts?|book|report|statement|list(?:ing)?|daily|futures?|options?|calls?|puts?|index|stock|currency|equity|derivatives|trading|desk|section|part|details?|summary|current|closing|(?:business |trade )?date|cont(?:inued|d)?|as|at|of|on|and|for|the|hang seng|china enterprises|tech|mini|weekly|hsi|hhi|hti|mhi|mch|hkfe|hkex|sehk|[ivx]+|[a-z]|\d+\w*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]*(?:ary|ber)|ch|il|e|y|ust)?)\b|日期|持倉|倉位|帳戶|戶口|未平倉|報[告表]|明細|每日|合約|期[貨權]|認[購沽]|股票|指數|恒生|恒指|國指|中國企業|國企|科技|小型|截至|(?<!\S)[一二三四五六七八九十甲乙丙丁](?!\S)|[盤盘續及年月日\d]/g;

/** What a title says besides its date, its number, and words that any list of positions may have. */
export const tellingWords = (text: string): string => headingWords(text).replace(PLAIN_WORDS, '').trim();

/** Whether a title says that its rows are futures, and says nothing else. Many firms have Futures in their names. */
export const statesFutures = (text: string): boolean =>
  /futures|期[貨货]/i.test(text) &&
  !/summary|option|call|put|[權权購购沽]|\bo\b/i.test(text) &&
  tellingWords(text) === '';

const sideOf = wordList<Side>({
  long: 'long longs buy bought purchased 長倉 好倉 多頭 多倉 買 買入 買倉 權利倉',
  short: 'short shorts sell sold written 短倉 淡倉 空頭 空倉 賣 賣出 沽出 沽倉 賣倉 義務倉',
});
const initialOf = wordList<Side>({ long: 'l b', short: 's' });

/** The side that a title states, and says nothing but. */
export const sideStated = (label: string, value: string): Side | undefined =>
  sideOf(tellingWords(value)) ?? (label && topicOf(label) === 'side' ? initialOf(value) : undefined);

/** A remark on how short positions are shown, or another sense of the word. */
const NO_SIDE = /\b(?:negative|minus|brackets?|parenthes[ie]s|short (?:name|code|dated|term))\b|負[數号號]|括[號号]/;

/** Whether a title has a word for a short position, and none for a long one. */
export function suggestsShort(text: string): boolean {
  const words = headingWords(text);
  return (
    /\b(?:shorts?|sell(?:ers?)?|sold|writ(?:ers?|ten))\b|[短淡空]倉|空頭|賣|(?<!認)沽/.test(words) &&
    !NO_SIDE.test(words) &&
    !/\b(?:longs?|buy|bought)\b|[長好多]倉|多頭|買/.test(words)
  );
}

/** The account type that a title states, and says nothing but. */
export function typeStated(value: string): AccountType | undefined {
  const words = tellingWords(value);
  const type = /house|prop|omni|market|client|自營|綜合|莊家|客戶/.test(words) ? parseAccountType(words) : undefined;
  return typeof type === 'string' ? type : undefined;
}

const SUGGESTIONS: readonly (readonly [AccountType, RegExp])[] = [
  ['omnibus_client', /\bomn(?:i|ibus)?\b|\bundisclosed\b|綜合(?:客戶|帳|戶)|客戶綜合/],
  ['market_maker', /\bmarket mak|\bliquidity provi|莊家|做市/],
  [
    'house',
    /(?:^|\b(?:ltd|limited|type|positions?|accounts?|report|\w|\d+) )house\b|(?<!\b(?:clearing|in) )\bhouse (?:open|position|account|a c|book|trading|future|option)|\bprop(?:rietary)?\b|\bnon seg|^principal$|\b(?:firm|own|company|principal)(?: s)? (?:open )?(?:positions?|accounts?|a c|book|trading|inventory)\b|\btype (?:firm|company|principal)$|自營|(?<!限)公司(?:戶|帳|持倉|倉|盤)|類[別型] 公司$/,
  ],
];
const ADDRESS = /\b(?:road|street|floor|\d+ f)\b/;

/** The account type that some words of a text point to. "House and Client Positions" and "Jardine House" point to none. */
export function typeSuggested(text: string): AccountType | undefined {
  const words = headingWords(text);
  const [type] = SUGGESTIONS.find(([, pattern]) => pattern.test(words)) ?? [];
  const isMixed =
    /\b(?:includ|exclud)|包括| (?:no?|否)$/.test(words) || (type !== 'omnibus_client' && /client|客戶/.test(words));
  return isMixed || ADDRESS.test(words) ? undefined : type;
}

/** Whether a title names a class of clients or a part of the firm, which is no one holder. */
export const namesCategory = (text: string): boolean =>
  /\b(?:clients|customers|branch|head (?:office|quarters)|headquarters|hq|retail|institutional|individual|corporate|margin|cash|online|others?|a ?e|session)\b|^(?:client|customer|客戶|central|admiralty|wan ?chai|causeway bay|kowloon|mong ?kok|tsim sha tsui|kwun tong|tsuen wan|sha ?tin|中[環环]|[灣湾]仔|[銅铜][鑼锣][灣湾]|九[龍龙]|旺角|尖沙咀|[觀观]塘|荃[灣湾]|沙田)$|分行|總[行部店]|營業部|零售|機構|個人|保證金|現金|其他|經紀/.test(
    tellingWords(text) || headingWords(text),
  );

/** A report prints the filter that it was run with. */
const EVERYONE =
  /^(?:\(?all\)?(?: \w+s| +\w+ ?:.*)?|\*|全部|所有.{0,2})$|^\S+ (?:-|to|至) (?:z{2,}|9{3,})$|^(?:from:? |[由從从][:：]? ?)?[\w-]*\d[\w-]* ?(?:to:?|thru|through|~|[至到][:：]?) ?\w+$|^([A-Z]*)\d+ - \1\d+$/i;
const NAME_LABEL =
  /^(?:(?:account|acct|a c|full) )?(?:name|title)$|^(?:to|portfolio|(?:consolidated|combined) statement|positions of|(?:statement|report|prepared) for)$|^(?:戶口|帳戶)?(?:名稱|姓名)$|^(?:致|戶名)$/;

const LABEL_WITH_NO_COLON =
  /^(statement for(?= \D)|(?:account|a\/c|client|customer) name|(?:client|customer|客[戶户])(?= (?:[a-z]{1,3}\d\d|\d{5}))|(?:client|customer) (?:no\.?|number|id|code)(?= [\w-]+$)|(?:account holder|beneficial owner)(?= \S+ \S)|master (?:account|a\/c)(?: no\.?)?|(?:[戶户]口|[帳账][戶户]|客[戶户])名[稱称]|(?:客[戶户])?姓名) (\S.*)$/i;

const CLIENT_AND_NAME =
  /^((?:client|customer)(?: statement| portfolio)?|(?:consolidated|combined) statement|客[戶户](?:日?[結结][單单])?) ?[-–—] ?(\S.*)$/i;

export const COMPANY =
  /\b(?:ltd|limited|inc|corp|corporation|llc|llp|lp|plc|fund|capital|partners|trust|asset management)\b|公司|基金/i;
const PERSON =
  /^(?:mrs?|ms|miss|chan|cheung|cheng|chow|chu|fung|ho|kwok|lai|lam|lau|lee|leung|li|lo|ma|ng|tam|tang|tsang|wong|wu|yeung|yip|chen|liu|wang|zhang)[., ]+[a-z]+\b|^[陳陈李張张黃黄何林梁王吳吴劉刘楊杨周鄭郑郭蔡謝谢曾羅罗鄧邓許许葉叶馮冯朱胡趙赵譚谭蘇苏盧卢]\p{sc=Han}{1,3}$/iu;

/** Whether a text is plainly the name of a company or a person. */
export const looksLikeName = (text: string): boolean => COMPANY.test(text) || PERSON.test(text);

const WHOSE_POSITIONS =
  /^(?:\w+ ){0,3}(?:positions?|holdings?)(?: report)? (?:of|for|held by) (\D.*?)(?:[ ,(-]+(?:as (?:at|of)|on|at) .*|[ ,(-]+\d{1,4}[-/ ].*)?$|^(\p{sc=Han}{3}) 持[倉仓]|^(\D+?) ?(?:[的之](?:未平[倉仓]|持[倉仓])|(?<!本公司)名下)|^all accounts.{0,15} (?:held|owned) by (\D+)$/iu;

/** A company's name in such a title is usually the firm's own, but a person's is not. */
const A_PERSONS_REPORT =
  /^(?:open )?positions? ?[-–:] ?((?:mrs?|ms|miss)\b\D+)$|^(\p{sc=Han}{2,4}(?:先生|女士|小姐)) ?持[倉仓]/iu;

/** A title such as `Client: C100` or `Statement for Acme`, in its two parts. Any other title has no label. */
export function splitTitle(text: string): { label: string; value: string } {
  const manager = /\b(?:managed|controlled) by:? (\D+)$/i.exec(text.slice(0, 200))?.[1];
  if (manager) return { label: 'Managed by', value: manager };
  const person = A_PERSONS_REPORT.exec(text.slice(0, 200))?.slice(1).find(Boolean);
  if (person) return { label: 'Positions of', value: person };
  const owner = WHOSE_POSITIONS.exec(text.slice(0, 200))?.slice(1).find(Boolean);
  if (owner && looksLikeName(owner)) return { label: 'Positions of', value: owner };
  const [, kind = '', named = ''] =
    CLIENT_AND_NAME.exec(text.replace(/^(.+) - consolidated statement$/i, 'Consolidated statement - $1')) ?? [];
  if (looksLikeName(named)) return { label: kind, value: named };
  const [, label = '', value = text] =
    /^([^:：]{1,30}(?<!\d))[:：]\s*(\S.*)$/.exec(text) ?? LABEL_WITH_NO_COLON.exec(text) ?? [];
  return { label: label.trim(), value };
}

/** A count of clients, or a way to reach the firm. */
const ABOUT_CLIENTS =
  /^(?:total|number|no) |\b(?:count|services?|support|hotline|care|enquir\w+|relations)\b|[總人]數|數[目量]?$|服務|熱線|查詢/;

export const labelsHolder = (label: string): boolean =>
  label !== '' &&
  ((topicOf(label) === 'holder' && !ABOUT_CLIENTS.test(headingWords(label))) || NAME_LABEL.test(headingWords(label)));

/** Whether what follows a label such as `Name:` or `To:` is a filter, or the report's own name, or its reader. */
export const namesNoHolder = (value: string): boolean =>
  EVERYONE.test(value) ||
  NAME_LABEL.test(headingWords(value)) ||
  /^(?:compliance|risk|operations|settlements?|management)(?: team| officer| management)?$|\b(?:department|dept)$|部$/i.test(
    value,
  ) ||
  (tellingWords(value) === '' && /^\D{6}|持倉/.test(value));
