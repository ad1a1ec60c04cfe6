import { idKey } from './id.ts';
import type { AccountType, Participant } from './participant.ts';
import { type Phrase, phrase } from './phrase.ts';

/** A line that a user can add to a reference file. The fields after `file` are that file's columns, in order. */
export type ReferenceLine =
  | { readonly file: 'columns.csv'; readonly heading: string; readonly column: string }
  | { readonly file: 'accounts.csv'; readonly account: string; readonly account_type: AccountType }
  | { readonly file: 'holders.csv'; readonly holder: string; readonly accounts: readonly string[] }
  | { readonly file: 'holders.csv'; readonly holder: string; readonly controllers: readonly string[] };

/** What an answer saves. The order of day and month goes on the participant's own line. */
export type AnswerLine = ReferenceLine | { readonly file: 'participants.csv'; readonly date_order: 'dmy' | 'mdy' };

/** One way to read a part of a file, and the reference lines that choose it. */
export interface Answer {
  /** It completes the sentence "If ...". */
  readonly meaning: Phrase;
  readonly lines: readonly ReferenceLine[];
}

/** A part of a file that the evidence allows to be read in more than one way. RULES section 4, "Two readings". */
export interface Doubt {
  /** The same whenever the file is read again. */
  readonly id: string;
  readonly question: Phrase;
  /** The line of the file where it is first seen. */
  readonly line?: number;
  /** How the file was read. */
  readonly taken: Answer;
  readonly others: readonly Answer[];
  /** Only a breach or an `unknown` counts as a difference, and a position to file does not. */
  readonly limitsOnly?: boolean;
  /** The evidence is too slight to question a breach, and counts only if the file as it was read hides one. */
  readonly slight?: boolean;
}

/** Doubts with the same key are answered by the same reference lines. */
export const doubtKey = ({ id, others }: Doubt): string => JSON.stringify([id, others.map(({ lines }) => lines)]);

export const columnLine = (heading: string, column: string): ReferenceLine => ({
  file: 'columns.csv',
  heading,
  column,
});

/** The participant as it would be with these lines in its reference files. */
export function withLines(participant: Participant, lines: readonly ReferenceLine[]): Participant {
  const columns = new Map(participant.vocabulary.columns);
  const accountTypes = new Map(participant.accountTypes);
  const holders = [...participant.holders];
  const unstated = { line: 0, name: null, identity: null, accounts: [], controllers: [], from: null, until: null };
  for (const line of lines) {
    if (line.file === 'columns.csv') columns.set(idKey(line.heading), line.column);
    else if (line.file === 'accounts.csv') accountTypes.set(idKey(line.account), line.account_type);
    else holders.push({ ...unstated, ...line });
  }
  return { ...participant, accountTypes, holders, vocabulary: { ...participant.vocabulary, columns } };
}

const csvCell = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** A line as it is typed into its file. */
export function lineText(participant: Participant, { file: _, ...cells }: ReferenceLine): string {
  return [participant.id, ...Object.values(cells)].map((cell) => csvCell([cell].flat().join(';'))).join(',');
}

/** Tells the user to add some lines, which are all of one file. */
export function adviceOf(participant: Participant, lines: readonly ReferenceLine[], withHeader = true): Phrase {
  const { file = 'columns.csv', ...cells } = lines[0] ?? {};
  const replaces = lines.some(
    (line) => line.file === 'columns.csv' && participant.vocabulary.columns.has(idKey(line.heading)),
  );
  return phrase(replaces ? 'doubt:advice.replace' : withHeader ? 'doubt:advice.add' : 'doubt:advice.short', {
    lines: lines.map((line) => phrase('doubt:quoted', { text: lineText(participant, line) })),
    file,
    header: ['participant', ...Object.keys(cells)].join(','),
  });
}
