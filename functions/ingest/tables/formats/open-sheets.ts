import { phrase } from '../../../domain/model/phrase.ts';
import { MAX, overLimit, refusal } from './bounds.ts';
import { type FileContent, type HeadingCount, readHead, type Sheet, type SheetLocation } from './sheet.ts';
import { statementSheet, withStatements } from './statements/statement-sheet.ts';
import { type DecodedText, decodeText } from './text/decode-text.ts';
import { delimitedSheet } from './text/delimited-sheet.ts';
import { detectUtf16 } from './text/detect-encoding.ts';

const HEAD_BYTES = 64 * 1024;

/** The first bytes of formats that are not supported, and the message for each. */
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^\s*%PDF-/, 'intake:format.pdf'],
  [/^(?:7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar)/s, 'intake:format.archive'],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|PAR1|SQLite format|\{\\rtf|\xff\xfe\0\0|\0\0\xfe\xff)/, 'intake:format.other'],
  [/^\s*(?:\[\s*)?\{\s*"/, 'intake:format.other'],
  [/^MIME-Version:/, 'intake:format.other'],
];

function isBinary(head: Buffer): boolean {
  const start = head.subarray(0, 1024);
  return !detectUtf16(head) && start.filter((byte) => byte > 0 && byte < 9).length * 100 > start.length;
}

/** Opens an HTML page or a Flex statement. The start of the file shows which it is. */
async function markupSheet(text: DecodedText, start: string, place: SheetLocation): Promise<Sheet> {
  const isFlex = /<FlexQueryResponse|<FlexStatements?[\s>]/.test(start);
  if (!isFlex && !/<(?:html|body|!doctype html|td|th)[\s>]/i.test(start))
    throw refusal('unsupported-format', phrase('intake:format.otherXml'));
  const scan = isFlex
    ? (await import('./statements/scan-flex.ts')).scanFlex
    : (await import('./markup/scan-html.ts')).scanHtml;
  return {
    format: [...place.format, isFlex ? 'flex' : 'html'],
    part: place.part,
    encoding: text.encoding,
    delimiter: null,
    addressed: isFlex,
    date1904: false,
    scan: (onRow) => scan(text.read(), onRow),
  };
}

/** Opens every sheet in a file. The content decides the format, never the name. Each reader is imported on first use. */
export async function* openSheets(
  content: FileContent,
  place: SheetLocation,
  headingCount: HeadingCount,
): AsyncIterable<Sheet> {
  if ((content.size ?? 0) > MAX.bytes) throw overLimit('bytes');
  const head = await readHead(content.read(0, Math.min(HEAD_BYTES, content.size ?? HEAD_BYTES)), HEAD_BYTES);
  const magic = head.toString('latin1', 0, 512);
  const gzip = head[0] === 0x1f && head[1] === 0x8b;
  if (gzip || (magic.startsWith('PK') && (head[2] ?? 9) < 9)) {
    if (place.format.length >= MAX.archives) throw overLimit('archives');
    const { gzipSheets, zipSheets } = await import('./archives/archive-sheets.ts');
    const open = gzip ? gzipSheets : zipSheets;
    yield* withStatements(
      content,
      open(content, place, (inner, within) => openSheets(inner, within, headingCount)),
    );
    return;
  }
  if (magic.startsWith('\xd0\xcf\x11\xe0')) {
    yield* withStatements(
      content,
      (await import('./excel/binary-workbook-sheets.ts')).binaryWorkbookSheets(content, place),
    );
    return;
  }
  const unsupported = UNSUPPORTED.find(([start]) => start.test(magic))?.[1];
  if (unsupported || isBinary(head)) throw refusal('unsupported-format', phrase(unsupported ?? 'intake:format.other'));

  const text = decodeText((borrow) => content.read(undefined, undefined, borrow), head);
  const start = (await readHead(text.read(), HEAD_BYTES)).toString();
  if (/^\s*<[?!a-z]/i.test(start) && /<(?:\?xml|!doctype|html|table|Flex|Workbook)|<\/\w+>/i.test(start))
    yield await markupSheet(text, start, place);
  else yield await statementSheet(delimitedSheet(text, start, place, headingCount), start);
}
