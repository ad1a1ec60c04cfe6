import type { Answer, Doubt } from '../../../domain/model/doubt.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { contractKindOf, parseYesNo, sideOf } from '../../tables/values/parse-word.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { codeOf, withCodes } from '../columns/own-columns.ts';
import { type ColumnProfile, FEW_VALUES } from './column-profile.ts';
import { columnAnswer, columnDoubt, lacksSide, type ScannedFile, slightly } from './scanned-file.ts';

/** A side is a digit, a letter or a sign, unless it is one of a few words. "Cash" and "Margin" are no side. */
const SIDE_CODE =
  /^(?:-?\d{0,2}|.|[cd]r|credit|debit|writ(?:er|ten)|holder|taker|buyer|seller|lo?ng|lg|sho?r?t|sh|pos|neg)$/i;
/** A side may also be a phrase, such as "Buy to Open" or "Short Position". */
const LONG_WORD = /\b(?:long|buy|bought|purchased?|bto)\b|[買买][入進进開开]|[長长好多][倉仓頭头]/i;
const SHORT_WORD = /\b(?:short|sell|sold|sale|write|written|sto)\b|[賣卖沽][出空開开]|[短淡空][倉仓頭头]/i;

const shortIf = (heading: string, shorts: readonly string[], column: string): Answer =>
  columnAnswer(heading, column, 'doubt:column.side', { value: shorts.map((short) => excerpt(codeOf(short))) });

/** The answer that makes one of a column's values short, and the others long. */
function oneIsShort({ heading, values }: ColumnProfile, short: string): Answer {
  const codes = values.map((value) => [value, value === short ? 'short' : 'long'] as const);
  return shortIf(heading, [short], withCodes('side', codes));
}

/** The ways in which a column that is not read may give the side, in a file that has no short position. */
export function sideAnswers(file: ScannedFile, profile: ColumnProfile): Answer[] {
  const { heading, topic, values } = profile;
  if (!lacksSide(file)) return [];
  if (profile.hasNegative) return [columnAnswer(heading, 'side: (negative)=short; *=long', 'doubt:column.negative')];
  const hasLongWord = values.some((value) => LONG_WORD.test(value)) && !values.every(sideOf);
  const isSideAndType = values.every((value) => /^[LBSW][ /-]?[CPF]?$/i.test(value)) && !values.every(sideOf);
  const described = values.filter(
    (value) =>
      (/premium|期[權权]金/i.test(heading) && /^(?:received|已收)$/i.test(value)) ||
      /^(?:naked|[發发]行人)$|^(?:short|covered|cash.secured|naked|written) (?:call|put|fut)/i.test(value) ||
      (isSideAndType && /^[SW]/i.test(value)) ||
      (hasLongWord && SHORT_WORD.test(value) && !LONG_WORD.test(value)),
  );
  if (described.length > 0)
    return [
      shortIf(
        heading,
        described,
        withCodes('side', [...described.map((value) => [value, 'short'] as const), ['*', 'long']]),
      ),
    ];
  if (values.length > FEW_VALUES || values.some((value) => value.length > 1 && contractKindOf(value))) return [];
  // A dash alone is a placeholder, and a sign only in a column that has the other sign too.
  const hasPlus = values.some((value) => /^(?:\+1?|1)$/.test(value));
  const areSides = values.every((value) => sideOf(value) || isPlaceholder(value));
  const plainly = values.filter(
    (value) => ((areSides || value.length > 1) && sideOf(value) === 'short') || (hasPlus && /^-1?$/.test(value)),
  );
  const isCode = (value: string): boolean =>
    /^[yn]$/i.test(value) ? /writ|sell|sold|neg/i.test(heading) : SIDE_CODE.test(value) || sideOf(value) !== undefined;
  const isOpen =
    topic === 'side' ||
    (['unknown', 'code', 'row'].includes(topic) && [2, 3].includes(values.length) && values.every(isCode));
  const mayBeShort = isOpen
    ? values.filter((value) => sideOf(value) !== 'long' && (!isPlaceholder(value) || values.length > 1))
    : [];
  return (plainly.length > 0 ? plainly : mayBeShort).map((short) => oneIsShort(profile, short));
}

/** In such a file, any other two short codes under a heading that says little are a slight sign of the side. */
export function codedSideDoubts(file: ScannedFile): Doubt[] {
  const isCode = (value: string): boolean =>
    /^[a-z\d]{1,3}$/i.test(value) &&
    !contractKindOf(value) &&
    !(/\D/.test(value) && typeof parseYesNo(value) === 'boolean');
  return [...file.body.profiles.values()].flatMap((profile) => {
    const { heading, topic, values } = profile;
    const saysLittle =
      topic === 'unknown' || /^(?:category|(?:pos\w* )?(?:type|class|code)|[類类][別别型])$/i.test(heading);
    if (!saysLittle || values.length !== 2 || !values.every(isCode) || !lacksSide(file)) return [];
    if (sideAnswers(file, profile).length > 0) return [];
    const others = values.map((short) => oneIsShort(profile, short));
    return slightly(columnDoubt(file, heading, { id: `coded side ${heading}`, others }));
  });
}
