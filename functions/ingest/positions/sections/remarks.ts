import type { TextRow } from '../../tables/layout/find-table.ts';
import { statedRowCount } from '../../tables/layout/non-data-lines.ts';
import { saysExportFailed } from '../../tables/wording/warnings.ts';
import { hasTerms } from '../cells/out-of-scope.ts';
import { cellsUnder } from '../columns/layout.ts';
import { topicOf } from '../doubts/heading-topic.ts';
import type { ScannedFile } from '../doubts/scanned-file.ts';
import { ignorableError } from '../problem-log.ts';
import { deferred } from '../rows/row-store.ts';
import { addsContracts } from './adds-contracts.ts';

const NOT_YET_KNOWN = /\b(?:tb[acd]|to be \w+|to follow|await\w+|pending)\b|\?|待[定補补查確确覆复]/i;

/** A remark may give contracts that are held elsewhere, or say that a row's quantity is still to come. */
export function checkRemarks({ body: { profiles, buffer }, reader }: ScannedFile): void {
  const hasNoQuantity = (row: number): boolean => {
    const cells = buffer.quantities.values[deferred(buffer.rows.long[row] ?? 0)];
    return cells !== undefined && !(cells.long || cells.short || cells.quantity);
  };
  for (const { heading, notes } of profiles.values())
    for (const { row, text } of notes) {
      const isAwaited = hasNoQuantity(row) && NOT_YET_KNOWN.test(text);
      const held = Math.max(buffer.rows.long[row] ?? 0, buffer.rows.short[row] ?? 0);
      if (!isAwaited && !addsContracts(text, held)) continue;
      const key = isAwaited ? 'doubt:text.awaited' : 'doubt:text.elsewhere';
      const error = ignorableError(reader.participant, 'unexplained-line', key, text, heading);
      buffer.log.remark('error', buffer.rows.line[row] ?? 0, error);
    }
}

/** So may a cell's comment. */
export function checkComments({ body, reader }: ScannedFile, comments: readonly TextRow[]): void {
  for (const {
    line,
    cells: [text = ''],
  } of comments)
    if (addsContracts(text) && !reader.own.ofText(text))
      body.buffer.log.remark(
        'error',
        line,
        ignorableError(reader.participant, 'unexplained-line', 'doubt:text.elsewhere', text),
      );
}

/** A column may repeat the file's count of rows, or say that a row could not be loaded. */
export function checkControlColumns({ body: { profiles, buffer }, reader }: ScannedFile): void {
  for (const { heading, values } of profiles.values()) {
    const count = `${heading}: ${values[0]}`;
    if (
      values.length === 1 &&
      /count|total|[總总數数]/i.test(heading) &&
      (statedRowCount(count) ?? 0) > 1 &&
      !reader.own.ofText(count)
    )
      buffer.addTotal('stated', 0, {}, [count]);
    const failure = /\b(?:load|feed|extract|export|sync)/i.test(heading) && values.find(saysExportFailed);
    if (!failure) continue;
    const text = `${heading}: ${failure}`;
    buffer.log.remark(
      'error',
      0,
      ignorableError(reader.participant, 'export-failed', 'doubt:text.failed', text, heading),
    );
  }
}

/** A column of units may say that a future's or an option's quantity is in shares. */
export function checkUnits({ body: { header, sample, buffer }, reader }: ScannedFile): void {
  const place = header.headings.findIndex((heading) =>
    /^(?:(?:qty |quantity )?unit|uom|(?:[數数]量)?[單单]位)$/i.test(heading),
  );
  const heading = header.headings[place];
  const row = sample.find(
    (texts) => /^(?:shares?|股)$/i.test(texts[place] ?? '') && hasTerms(cellsUnder(header, texts)),
  );
  const isOfSize = topicOf(header.headings[place - 1] ?? '') === 'multiplier';
  if (!heading || !row || isOfSize || reader.own.ofHeading(heading)) return;
  const text = `${heading}: ${row[place]}`;
  buffer.log.remark(
    'error',
    0,
    ignorableError(reader.participant, 'unexplained-line', 'doubt:text.scaled', text, heading),
  );
}

/** A number that is typed with a comma and no quotes pushes the row's last quantity into an empty column of remarks. */
export function checkShiftedRemarks({ body: { header, profiles, buffer }, reader }: ScannedFile): void {
  const last = Math.max(...(['long', 'short', 'quantity'] as const).map((column) => header.at.get(column) ?? -1));
  const { heading = '', notes = [], values = [] } = profiles.get(header.headings[last + 1] ?? '') ?? {};
  if (!/^(?:remarks?|notes?|comments?|[備备][註注])$/i.test(heading) || values.every((value) => /^\d+$/.test(value)))
    return;
  const { long, short, line } = buffer.rows;
  for (const { row, text } of notes) {
    const held = Math.max(long[row] ?? 0, short[row] ?? 0);
    const isShifted = /^\d{3}$/.test(text) || (text === '0' && header.at.has('long') && long[row] !== 0);
    if (!isShifted || held === 0 || held > 999) continue;
    const error = ignorableError(reader.participant, 'ragged-row', 'doubt:text.shifted', text, heading);
    buffer.log.remark('error', line[row] ?? 0, error);
  }
}
