import type { TextRow } from '../../tables/layout/find-table.ts';
import { type DateReadings, dateReadings } from '../../tables/values/parse-date.ts';

/** A date in a title or a file's name. */
export interface StatedDate extends DateReadings {
  readonly text: string;
  /** Zero for a name. */
  readonly line: number;
  /** The words before it say that it is the positions' date. */
  readonly labelled: boolean;
}

export const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
const DATE = new RegExp(
  [
    String.raw`[\d〇零一二三四五六七八九]{4} ?年 ?[\d一二三四五六七八九十]{1,2} ?月 ?[\d一二三四五六七八九十]{1,3}`,
    String.raw`20\d\d([-/. ])(?:\d\d?|${MONTH})\1\d\d?(?!\d)`,
    String.raw`\d\d?([-/.])\d\d?\2(?:20)?\d\d(?!\d)`,
    String.raw`\d\d?(?:st|nd|rd|th)?[-/. ]?(?:of )?${MONTH}[-/., ]*(?:20)?\d\d(?!\d)`,
    String.raw`${MONTH}[-. ]*\d\d?(?:st|nd|rd|th)?[-, ]+20\d\d(?!\d)`,
    String.raw`\d{8}(?=(?:\d{4}|\d{6})?(?!\d))`,
  ]
    .map((spelling) => `(?<!\\d)${spelling}`)
    .join('|'),
  'gi',
);

const POSITION_DATE =
  /(?:position|business|trad(?:e|ing)|holding|clearing)s? ?da(?:te|y)|\bas (?:of|at|on)\b|\bcob\b|close of|持[倉仓]日|截至|截止|交易日|[營营][業业]日/i;
const OTHER_DATE =
  /print|generat|export|creat|produc(?:ed|tion)|prepar|extract|download|\brun\b|issued|expir|\bdue\b|previous|prior|列印|打印|[製制]表|生成|[匯导導]出|到期|上一/i;

function datesIn(text: string, line: number): StatedDate[] {
  const plain = text.normalize('NFKC');
  let from = 0;
  return [...plain.matchAll(DATE)].flatMap(({ 0: found, index }) => {
    const before = plain.slice(from, index);
    from = index + found.length;
    const readings = dateReadings(found);
    const labelled = POSITION_DATE.test(before) && !/previous|prior|last trad|上一|最[後后]/i.test(before);
    const real = (readings.dmy ?? readings.mdy)?.startsWith('20');
    return real && (labelled || !OTHER_DATE.test(before)) ? [{ ...readings, text: found, line, labelled }] : [];
  });
}

/** The day that a report was printed on is not the day of its positions, and is left out. */
export function titleDates(titles: readonly TextRow[]): StatedDate[] {
  const dates = titles.flatMap(({ line, cells }) => datesIn(cells.filter(Boolean).join(' ').slice(0, 1000), line));
  const labelled = dates.filter((date) => date.labelled);
  return labelled.length > 0 ? labelled : dates;
}

/** Whether a line of a position file dates its deltas alone. A title such as “Delta Monitor” dates the whole file. */
export const isOfDeltas = ({ cells }: TextRow): boolean =>
  /^\W*(?:(?:(?!net |position )\w+ )?(?:deltas?|greeks)(?: values)?(?: ?:| (?:dated?|are|as|at|of|on|from)\b| for \d| \d)|[對对][沖冲]值(?:日期|截至))(?!.*positions?\b)/i.test(
    cells.filter(Boolean).join(' '),
  );

export function nameDates(name: string): StatedDate[] {
  // `export_20261216.csv` says nothing of when it was exported.
  const words = name.replaceAll('_', '-').replace(new RegExp(OTHER_DATE, 'gi'), '');
  return datesIn(words, 0);
}
