import { oncePer } from '../../../domain/model/collections.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { foldWords, wordList } from './word-list.ts';

/** The short names that the trade uses. */
const shortNamed = wordList({
  HSI: '恒指 大期 hangsengidx',
  MHI: 'minihsi minihsiidx minihangseng 細期 小恒 小恒指 小型恒指',
  '00388': '港交所 香港交易所',
  '00700': '腾讯 腾讯控股',
  '00939': '建設銀行 建设银行',
  '00981': '中芯國際 中芯國际',
  '01299': '友邦保險',
  '01398': '工商銀行 工商银行',
  CUS: '美元兌人民幣',
  HHI: 'hsharesindex h股指數 國指 國企指數 恒生國企指數',
  MCH: 'minihhi minihscei 小國指 小型國指 小型國企指數 小型恒生國企指數',
  HTI: 'hangsengtech 科指 恒生科技 恒科指 恒生科指',
});

const COMPANY_FORM = /(?:[\s,]+(?:co|company|corp|corporation|inc|limited|ltd|plc)\.?)+$|(?:股份)?有限公司$/i;

/** The end of a name that people leave out. */
const KIND_OF_COMPANY =
  /(?:[\s,]+\(?(?:holdings?|group|international)\)?)+$|(?<=..)(?:[(（]?(?:控股|集[團团]|保[險险])[)）]?)+$/i;

/** The exchange marks a stock's short name so, for weighted voting rights or a secondary listing. */
const MARKER = / ?[-－] ?(?:S?W|S)$/i;

/** A name as short as this may be another market's ticker. */
const TICKER = /^[a-z\d]{0,5}$/;

/** Each folded name, to its product. A name that two products share, or that starts another's, stands for neither. */
function indexNames({ products, stocks }: Rulebook): Map<string, string | undefined> {
  const index = new Map<string, string | undefined>();
  const add = (name: string, product: string): void => {
    if (name !== '') index.set(name, index.has(name) && index.get(name) !== product ? undefined : product);
  };
  for (const { code, name } of products.values()) for (const text of Object.values(name)) add(foldWords(text), code);
  for (const { number, name } of stocks.values())
    for (const text of Object.values(name))
      for (const form of [text, text.replace(COMPANY_FORM, '')].map(foldWords))
        if (!TICKER.test(form)) add(form, number);
  const whole = [...index];
  for (const { number, name } of stocks.values())
    for (const text of Object.values(name)) {
      const short = foldWords(text.replace(COMPANY_FORM, '').replace(KIND_OF_COMPANY, ''));
      const isShared = whole.some(([other, product]) => product !== number && other.startsWith(short));
      if (!TICKER.test(short) && !isShared) add(short, number);
    }
  return index;
}

const namesIn = oncePer(indexNames);

/** The product or stock that has this name. A company's name may lack its Limited, Holdings or Group. */
export function productNamed(text: string, rulebook: Rulebook): string | undefined {
  return namesIn(rulebook).get(foldWords(text.replace(MARKER, ''))) ?? shortNamed(text);
}
