import { parseYesNo } from '../values/parse-word.ts';
import { foldWords } from '../values/word-list.ts';
import { classesIn } from './word-classes.ts';

const LONGEST_TEXT = 500;
/** The first letters of an English word stand for all its forms. */
const STEM = 6;

const spaced = (text: string): string =>
  text
    .slice(0, LONGEST_TEXT)
    .normalize('NFKC')
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')
    .replace(/n['’]t\b/gi, ' not');

/** English words, single Chinese characters and signs. Any number but 0 is written 9, and any id is written a9. */
function tokensOf(text: string): string[] {
  return (text.match(/[a-z\d]+(?:[-/.,:]\d+)*|\p{sc=Han}|[<>=%?]/giu) ?? []).map((token) => {
    if (/\d/.test(token)) return /^0+$/.test(token) ? '0' : /^\d/.test(token) ? '9' : 'a9';
    return (foldWords(token) || token).replace(/(?<=\w\w[^s])s$/, '').slice(0, STEM);
  });
}

const withPairs = (tokens: readonly string[]): string[] => [
  ...tokens,
  ...[...tokens, '$'].map((token, at) => `${tokens[at - 1] ?? '^'}_${token}`),
];

/** What the classifier sees of a line of text: its words and their classes, alone and in pairs. */
export function lineFeatures(line: string): string[] {
  const text = spaced(line);
  const classes = classesIn(text);
  // As in `Include house accounts: No`.
  const answer = parseYesNo(/[:=?] ?(\D{1,5})$/.exec(text)?.[1] ?? '');
  const answered = typeof answer === 'boolean' ? withPairs(classes).map((name) => `${answer ? 'Y' : 'N'}:${name}`) : [];
  return [...new Set([...withPairs(tokensOf(text)), ...withPairs(classes), ...answered])];
}

/** The same of a cell and its heading. Yes and No mean nothing alone, so they are joined to the heading's words. */
export function cellFeatures(heading: string, cell: string): string[] {
  const headed = [...new Set(withPairs(tokensOf(spaced(heading))))];
  const answer = parseYesNo(cell);
  const own =
    typeof answer === 'boolean'
      ? ['yes-no', ...headed.map((word) => `${answer ? 'y' : 'n'}:${word}`)]
      : lineFeatures(cell);
  return [...headed.map((word) => `h:${word}`), ...own];
}
