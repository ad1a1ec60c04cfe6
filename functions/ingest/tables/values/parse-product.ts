import { idKey } from '../../../domain/model/id.ts';
import type { Vocabulary } from '../../../domain/model/participant.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { ParseError } from './parse-error.ts';
import { productNamed } from './product-names.ts';

const LOOK_ALIKES = 'АВЕКМНОРСТХУІЈЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const LATIN = 'ABEKMHOPCTXYIJSABEZHIKMNOPTYX';

/** A code in capitals, with Latin letters for the Cyrillic and Greek ones that look the same. */
export function tidyCode(text: string): string {
  return idKey(text).replace(/[\u0391-\u042f]/g, (letter) => LATIN[LOOK_ALIKES.indexOf(letter)] ?? letter);
}

const withoutMarket = (code: string): string =>
  code.replace(
    /^(?:HK[.:]?(?=\d)|HK[.:]|(?:SEHK|HKEX|HKG): ?)|[. :]HK(?: EQUITY)?$|(?:[.:]| ?@| )(?:SEHK|HKEX|HKFE)$| INDEX$/g,
    '',
  );

/** Brokers and Bloomberg name these contracts after their index. */
const INDEX_NAMES: ReadonlyMap<string, string> = new Map(Object.entries({ HSCEI: 'HHI', HSTECH: 'HTI' }));

/** The five digits of `700`, `00700`, `0700.HK` or `HK.00700`. */
export function stockNumberOf(text: string): string | undefined {
  if (/^\d{5}$/.test(text)) return text === '00000' ? undefined : text;
  return /^0*([1-9]\d{0,4})(?:\.0)?$/.exec(withoutMarket(tidyCode(text)))?.[1]?.padStart(5, '0');
}

/** The product's code or the stock's number that a code, a stock number or one of the user's symbols stands for. */
export function productOf(text: string, rulebook: Rulebook, vocabulary?: Vocabulary): string | undefined {
  const code = withoutMarket(tidyCode(text));
  const own = vocabulary?.symbols.get(idKey(text)) ?? vocabulary?.symbols.get(idKey(code));
  if (own) return own;
  if (rulebook.products.has(code)) return code;
  return rulebook.stockCodes.get(code) ?? INDEX_NAMES.get(code) ?? stockNumberOf(code);
}

export function isUnmonitored(text: string, { unmonitored }: Vocabulary): boolean {
  return (
    unmonitored.size > 0 && (unmonitored.has(idKey(text)) || unmonitored.has(idKey(withoutMarket(tidyCode(text)))))
  );
}

const TYPE_WORD = /(?:\((?=[^()]+\)$))?(futures?|options?|(?<![a-z])(?:fut|opt|call|put)s?|期[貨货權权])[).]?$/i;
const LONGEST_NAME = 200;
const BRACKETED = /^([^()]+)\(([^()]+)\)$/;
const CODE_AND_NAME = /^(\w{3,5})(?: ?[-:] ?| )(\D+)$/;

/** A product, and the words such as Futures that were written with it. */
interface WrittenProduct {
  readonly product: string;
  readonly typeWords: readonly string[];
}

/** Reads a code or a name, which may have a type word after it, or another name for the same product beside it. */
export function writtenProduct(text: string, rulebook: Rulebook, vocabulary?: Vocabulary): WrittenProduct | undefined {
  const exact = productOf(text, rulebook, vocabulary) ?? productNamed(text, rulebook);
  if (exact) return { product: exact, typeWords: [] };
  if (text.length > LONGEST_NAME) return undefined;
  const plain = text.normalize('NFKC').trim();
  const typed = TYPE_WORD.exec(plain);
  if (typed) {
    const rest = plain.slice(0, typed.index).replace(/[\s_-]+$/, '');
    // The number in `400 Call` may be a strike, and `HSI Futures Options` is not HSI.
    const isName = !/^[1-9][\d.]*$/.test(rest) && !TYPE_WORD.test(rest);
    const found = isName ? writtenProduct(rest, rulebook, vocabulary) : undefined;
    if (found?.typeWords.length === 0) return { ...found, typeWords: [typed[1] ?? ''] };
  }
  const parts = (BRACKETED.exec(plain) ?? CODE_AND_NAME.exec(plain))?.slice(1) ?? [];
  const [outer, inner] = parts.map((part) => writtenProduct(part.trim(), rulebook, vocabulary));
  return outer && outer.product === inner?.product
    ? { product: outer.product, typeWords: [...outer.typeWords, ...inner.typeWords] }
    : undefined;
}

/** Like `productOf`, but a name will do too. */
export function parseProduct(text: string, rulebook: Rulebook, vocabulary?: Vocabulary): string | ParseError {
  if (text === '') return new ParseError('missing-product', 'intake:value.noProduct', text);
  return writtenProduct(text, rulebook, vocabulary)?.product ?? unknownProduct(text);
}

export const unknownProduct = (text: string): ParseError =>
  new ParseError('unknown-product', 'intake:value.product', tidyCode(text));
