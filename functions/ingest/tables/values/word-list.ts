// Each pair is a Simplified or variant character, and the one that our lists are written in.
const VARIANTS =
  '账帳賬帳户戶类類别別产產码碼号號编編价價权權约約仓倉长長头頭数數净淨对對冲沖衝沖买買卖賣认認购購涨漲货貨称稱标標场場资資' +
  '庄莊综綜个個暂暫销銷营營结結报報务務业業总總计計页頁参參与與员員种種执執张張证證债債现現轮輪窝窩汇匯滙匯险險后後' +
  '间間额額机機构構属屬录錄记記笔筆条條关關层層级級细細恆恒国國业業币幣为為沪滬联聯单單值值' +
  '义義亏虧损損动動费費经經纪紀风風评評区區备備注註说說时時冻凍转轉余餘拥擁团團确確闭閉开開质質' +
  '陈陳刘劉黄黃杨楊赵趙吴吳孙孫马馬罗羅郑鄭谢謝许許韩韓冯馮邓鄧萧蕭叶葉苏蘇吕呂卢盧钟鍾谭譚邝鄺华華伟偉强強丽麗龙龍';
const STANDARD = new Map((VARIANTS.match(/../g) ?? []).map((pair) => [pair.charAt(0), pair.charAt(1)]));

const ASCII = /^[ -~]*$/;
const HAN = /[\u3400-\u9fff]/g;

/** Text as it is looked up: without case, width, spaces or punctuation, and in one Chinese script. */
export function foldWords(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase().replace(/[^a-z0-9]/g, '');
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^a-z0-9\u00c0-\u1fff\u3400-\u9fff]/g, '')
    .replace(HAN, (letter) => STANDARD.get(letter) ?? letter);
}

/** The English and the Chinese of a text that has both at once, as `Long 長倉`. Empty for any other. */
export function languageParts(folded: string): string[] {
  const english = folded.replace(HAN, '');
  return english === folded || english === '' ? [] : [english, folded.match(HAN)?.join('') ?? ''];
}

/** A look-up from each meaning's words, which are separated by spaces. Words in two languages must agree. */
export function wordList<Meaning extends string>(
  lists: Readonly<Record<Meaning, string>>,
): (text: string) => Meaning | undefined {
  let meanings: Map<string, Meaning> | undefined;
  return (text) => {
    meanings ??= new Map(
      (Object.entries(lists) as [Meaning, string][]).flatMap(([meaning, words]) =>
        words.split(/\s+/).map((word): [string, Meaning] => [word, meaning]),
      ),
    );
    const folded = foldWords(text);
    const [english = '', chinese = ''] = languageParts(folded);
    const both = meanings.get(english);
    return meanings.get(folded) ?? (both === meanings.get(chinese) ? both : undefined);
  };
}

/** What systems and people write for "nothing here". */
export const isPlaceholder = (text: string): boolean =>
  /^(?:[-–—－.]*|n\/a|n\.a\.|\(?(?:null|none|blank)\)?|nan|<na>|\\n|不適用|不适用|無|无)$/i.test(text);

/** A spreadsheet's error value, as `#N/A` or LibreOffice's `Err:502`. */
export const isErrorValue = (text: string): boolean =>
  /^(?:#(?:N\/A|[A-Z/0_]+[!?]|GETTING_DATA|#+)|Err:\d{3})$/.test(text);
