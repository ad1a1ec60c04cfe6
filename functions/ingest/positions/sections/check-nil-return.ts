import type { TextRow } from '../../tables/layout/find-table.ts';
import { isFooter } from '../../tables/layout/non-data-lines.ts';
import { isSmallPrint, SAYS_NIL } from '../../tables/wording/warnings.ts';
import { hasClass } from '../../tables/wording/word-classes.ts';
import type { ScannedFile } from '../doubts/scanned-file.ts';
import { ignorableError } from '../problem-log.ts';
import { titleKindOf } from './section-title.ts';
import { labelledText, SMALL_PRINT, textOf } from './text-lines.ts';
import { looksLikeName, tellingWords } from './title-words.ts';

const NO_ANSWER =
  /\bnot (?:yet )?(?:available|ready|authori[sz]ed)\b|\bno permission|privileges?$|^pending$|未能|[無无]法/i;
const DATE_OR_REPORT_ID = /^\S+ [\d/-]{8,10}$|^(?=.*(?:RPT|POS|EOD))[A-Z\d_-]+$/;

function isRoutine(row: TextRow): boolean {
  const text = textOf(row);
  if (NO_ANSWER.test(text)) return false;
  if (SAYS_NIL.test(text) || isSmallPrint(text)) return true;
  if (hasClass(text, 'FAIL')) return false;
  return (
    DATE_OR_REPORT_ID.test(text) ||
    isFooter(text) ||
    looksLikeName(text) ||
    tellingWords(text) === '' ||
    SMALL_PRINT.test(labelledText(row)) ||
    titleKindOf(text) !== 'unknown'
  );
}

/** An export that fails often leaves a header and no rows. So a nil return must have no line that is not understood. */
export function checkNilReturn({ body, reader }: ScannedFile, titles: readonly TextRow[]): void {
  if (!body.isEmpty() || body.buffer.setAside > 0 || body.buffer.log.hasError()) return;
  const row = [...titles, ...body.notes].find((one) => !isRoutine(one) && !reader.own.ofText(textOf(one)));
  if (!row) return;
  const error = ignorableError(reader.participant, 'unexplained-line', 'doubt:text.notNil', textOf(row));
  body.buffer.log.remark('error', row.line, error);
}
