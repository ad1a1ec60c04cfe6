import { adviceOf, columnLine, type ReferenceLine } from '../../../domain/model/doubt.ts';
import type { Participant } from '../../../domain/model/participant.ts';
import { type Phrase, phrase } from '../../../domain/model/phrase.ts';
import { Refusal } from '../../../domain/model/refusal.ts';
import type { Header } from '../../tables/layout/header.ts';
import { excerpt } from '../../tables/values/parse-error.ts';
import { foldWords } from '../../tables/values/word-list.ts';
import { topicOf } from '../doubts/heading-topic.ts';
import { MAY_BE_OF_OPTIONS } from './headings.ts';

/** A refusal that some reference lines might fix. `advised` quotes them, and is used only once they have been tried. */
export class RefusalWithLines extends Refusal {
  readonly lines: readonly ReferenceLine[];
  readonly advised: Refusal;

  constructor(plain: Refusal, lines: readonly ReferenceLine[], advised: Refusal) {
    super(plain.faults);
    this.lines = lines;
    this.advised = advised;
  }
}

export function missingColumnRefusal(header: Header<string>, participant: Participant): Refusal {
  const columns = header.missing;
  const used = new Set(header.at.values());
  const unused = header.headings.filter((heading, place) => heading !== '' && !used.has(place)).map(excerpt);
  // An opening position, or one in thousands, could be read without an error and would be wrong.
  const possible = unused.filter(
    (heading) =>
      !['figure', 'multiplier', 'value', 'covered'].includes(topicOf(heading)) && !/000|\(k\)|[千萬万]/i.test(heading),
  );
  // Options would have a strike.
  const product = header.headings[header.at.get('product') ?? header.at.get('underlying') ?? -1];
  const ofFutures =
    product &&
    columns.join() === 'type' &&
    !header.at.has('strike') &&
    !unused.some((heading) => MAY_BE_OF_OPTIONS.test(heading))
      ? [columnLine(product, `${header.at.has('product') ? 'product' : 'underlying'}: futures`)]
      : undefined;
  const likely = columns.flatMap((column) => {
    const alike = possible.filter((heading) => foldWords(heading).includes(column));
    const fitting = possible.filter(
      (heading) => column !== 'account' || !/name|ticket|trade|order|deal|ref|名/i.test(heading),
    );
    const [heading, other] = alike.length > 0 || columns.length > 1 ? alike : fitting;
    return heading !== undefined && other === undefined ? [{ heading, column }] : [];
  });
  const refusalWith = (named: typeof likely, more: readonly Phrase[] = []): Refusal => {
    const lacks = columns.map((column): Phrase => {
      const heading = named.find((one) => one.column === column)?.heading ?? 'YOUR HEADING';
      const kind = column === 'long' || column === 'short' ? 'quantity' : column === 'account' ? column : 'other';
      return phrase(`doubt:missing.${kind}`, { column, advice: adviceOf(participant, [columnLine(heading, column)]) });
    });
    const noHeader = header.at.size === 0 ? [phrase('intake:header.none')] : [];
    const ignored = unused.length > 0 ? [phrase('intake:header.unknown', { headings: unused.slice(0, 30) })] : [];
    return new Refusal(
      [...noHeader, ...lacks, ...more, ...ignored].map((message) => ({
        code: 'missing-column',
        line: header.line,
        message,
      })),
    );
  };
  const lines = likely.map(({ heading, column }) => columnLine(heading, column));
  if (ofFutures) {
    const advised = refusalWith([], [phrase('doubt:missing.futures', { advice: adviceOf(participant, ofFutures) })]);
    return new RefusalWithLines(refusalWith([]), ofFutures, advised);
  }
  return lines.length > 0 ? new RefusalWithLines(refusalWith([]), lines, refusalWith(likely)) : refusalWith([]);
}

/** A table below the positions may lack a column because it is a table of something else. */
export function sectionRefusal(header: Header<string>, name: string, participant: Participant): Refusal {
  const plain = missingColumnRefusal(header, participant);
  if (plain instanceof RefusalWithLines || header.at.has('strike') || /position|futures|option|期|[倉仓]/i.test(name))
    return plain;
  const lines = [columnLine(name, 'not-positions')];
  const message = phrase('doubt:section.incomplete', { name, advice: adviceOf(participant, lines) });
  const advised = new Refusal([...plain.faults, { code: 'missing-column', line: header.line, message }]);
  return new RefusalWithLines(plain, lines, advised);
}
