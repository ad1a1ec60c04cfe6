const COUNT =
  /(\d[\d,]*) ?(?:(?:lots?|contracts?|longs?|shorts?|bought|sold|more(?= held| at| with| elsewhere))\b|[張张手])|(?:\b(?:long|short|bought|sold) |[長长短好淡][倉仓] ?|(?:^|(?<=\d ))\+ ?(?!\d+[ -]\d|\d{7})|(?<=\d )[BS] )(\d[\d,]*)/i;
const COUNT_OF_PRODUCT = /\d (?:HSI|HHI|HTI|MHI|MCH)/;
const ELSEWHERE =
  /\b(?:also (?:holds?|has|long|short|carr\w+)|(?:further|plus|(?:has|holds) another)(?= \d)|another(?= \d[\d,]* \w+ (?:at|with) [a-z])|add(?= \d[\d,]{2}|:)|late (?:trade|fill)s?|after (?:the )?close|elsewhere|(?:held|carried) (?:at|with|by)|not (?:yet )?(?:in|included|shown|booked)|to be booked|booked manually)\b|另[有外持在於于]|(?<!其)他行|未(?:包[括含]|[計计]入|入[帳账賬])/i;
/** As in `+2000 at UBS`. A price or an exchange may follow such a word too. */
const AT_A_FIRM =
  /(?:^\+ ?\d[\d,]*|(?:^|\b(?:[Hh]as|[Hh]olds) )\d[\d,]* (?:lots?|contracts?)|\b(?:long|short) \d[\d,]* [A-Z]{3}\w*(?: \w+)?)(?: long| short)? (?:at|with|via) (?!HK|SEHK|DCASS|VWAP|SEOCH|Bloomberg|DMA|FIX|API|US[D$])[A-Z][A-Za-z]/;
/** Such contracts may be among a row's own. */
const PERHAPS_ELSEWHERE =
  /\b(?:additional|after (?:the )?cut.?off|(?:an)?other (?:brokers?|firms?)|after.?hours|aht|T ?\+ ?1)\b|其他(?:[經经][紀纪]|券商)|夜[盤盘期市]/i;
const STATES_A_RULE =
  /\b(?:must be reported|or more|reporting level|reportable|per contract)\b|[須须]申[報报]|或以上|每[張张手]/i;
const INCLUDED =
  /(?<!\bnot (?:yet )?)\b(?:includ(?:es?|ing|ed)|incl|of which)\b|(?<![不未])(?:包[括含]|已[計计]入)|其中/i;

const CORRECTS =
  /(?:^|\b(?:wrong|typo|long|short|qty|quantity|position|lots?)\b.{0,12}|[長长短好淡][倉仓]|[數数]量)(?:(?:should (?:be|read)|[應应][為为是]) ?\d|is \d[\d,]*,? not \d)|^\w*\d (?:should (?:be|read)|actual (?:position|long|short) is) \d|^(?:correction|更正)[:：] ?[a-z]*\d+ (?!.*(?:price|name|[價价名]))\D*\d/i;

/** As in `Corrected to 16,000`, which says nothing new on a row of 16,000. */
const RESTATES =
  /^(?:(?:qty |quantity )?(?:corrected|amended|revised) to|(?:hkcc|seoch|dcass) (?:shows|has)|(?:[數数]量)?[更修]正[為为]) ?(\d(?:,?\d)*)(?![,./:-]?\d| ?(?:(?:st|nd|rd|th) )?(?:jan|feb|mar(?!gin)|apr|may|jun|jul|aug|sep|oct|nov|dec|accounts|clients|call|put|diff|%|[年月日個个])|[^,，;；。]*(?:price|strike|[價价]))/i;

/** Whether a remark gives a number of contracts that the rows may lack. `held` is the quantity of the row that it is on. */
export function addsContracts(remark: string, held = 0): boolean {
  const text = remark.slice(0, 1000);
  if (CORRECTS.test(text) && !/limit/i.test(text)) return true;
  const restated = RESTATES.exec(text)?.[1];
  if (restated && Number(restated.replaceAll(',', '')) !== held) return true;
  if (/\bexcl(?:\.|udes|uding) \d[\d,]* (?:lots?|contracts?|give)/i.test(text) && !/expired|closed|otc/i.test(text))
    return true;
  const count = COUNT.exec(text)?.slice(1).find(Boolean);
  if (!(count || COUNT_OF_PRODUCT.test(text)) || STATES_A_RULE.test(text) || INCLUDED.test(text)) return false;
  return (
    ELSEWHERE.test(text) ||
    AT_A_FIRM.test(text) ||
    (PERHAPS_ELSEWHERE.test(text) && (text.startsWith('+') || Number(count?.replaceAll(',', '')) > held))
  );
}
