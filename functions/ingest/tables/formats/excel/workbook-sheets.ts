import { posix } from 'node:path';
import { phrase } from '../../../../domain/model/phrase.ts';
import type { ZipEntry } from '../archives/open-zip.ts';
import { damagedArchive } from '../archives/unpack.ts';
import { refusal } from '../bounds.ts';
import { type Attributes, readXml, xmlText } from '../markup/read-xml.ts';
import { type Bytes, type CellComment, readHead, type Sheet, type SheetLocation } from '../sheet.ts';
import { decodeText } from '../text/decode-text.ts';
import { classifyNumberFormat, type NumberStyle } from './number-styles.ts';
import { scanWorksheet } from './scan-worksheet.ts';
import { readSharedStrings } from './shared-strings.ts';

const MAX_ELEMENTS = 200_000;

/** The attributes of each element that has one of these names. */
async function readElements(part: Bytes | undefined, ...names: string[]) {
  const found: { name: string; values: Attributes }[] = [];
  if (part)
    await readXml(part(), {
      open(name, attributes): void {
        if (names.includes(name) && found.push({ name, values: attributes() }) > MAX_ELEMENTS) throw damagedArchive();
      },
    });
  return found;
}

async function readComments(part: Bytes | undefined): Promise<CellComment[]> {
  const comments: { line: number; text: string }[] = [];
  if (part)
    await readXml(part(), {
      open(name, attributes): void {
        if (name !== 'comment') return;
        const line = Number(/\d+/.exec(attributes().ref ?? '')?.[0] ?? 0);
        if (comments.push({ line, text: '' }) > MAX_ELEMENTS) throw damagedArchive();
      },
      text(text): void {
        const last = comments.at(-1);
        if (last) last.text += text;
      },
    });
  return comments;
}

async function readStyles(part: Bytes | undefined): Promise<{ styles: NumberStyle[]; struck: boolean[] }> {
  const codes = new Map<string | undefined, string>();
  const [styles, struck, fonts]: [NumberStyle[], boolean[], boolean[]] = [[], [], []];
  let list = '';
  const lists = ['fonts', 'cellXfs', 'cellStyleXfs', 'dxfs'];
  for (const { name, values } of await readElements(part, 'numFmt', 'font', 'strike', 'xf', ...lists)) {
    if (name === 'numFmt') codes.set(values.numFmtId, xmlText(values.formatCode ?? ''));
    else if (lists.includes(name)) list = name;
    else if (list === 'fonts' && name === 'font') fonts.push(false);
    else if (list === 'fonts') fonts[fonts.length - 1] = values.val !== '0' && values.val !== 'false';
    else if (list === 'cellXfs') {
      styles.push(classifyNumberFormat(Number(values.numFmtId), codes.get(values.numFmtId)));
      struck.push(fonts[Number(values.fontId)] ?? false);
    }
  }
  return { styles, struck };
}

/** The worksheets of an xlsx file, in their order. */
export async function* workbookSheets(entries: readonly ZipEntry[], place: SheetLocation): AsyncIterable<Sheet> {
  const parts = new Map(entries.map((entry) => [entry.name.replace(/^\//, '').toLowerCase(), entry]));
  const partAt = (path: string | undefined): Bytes | undefined => {
    const entry = parts.get(path?.toLowerCase() ?? '');
    return (
      entry &&
      async function* () {
        yield* decodeText(entry.read, await readHead(entry.read(), 512)).read();
      }
    );
  };
  /** Reads the id, kind and path of each relationship of a part. */
  const readRelationships = async (path: string) => {
    const folder = posix.dirname(path);
    const part = partAt(posix.join(folder, '_rels', `${posix.basename(path)}.rels`));
    const found = await readElements(part, 'Relationship');
    return found.map(({ values: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      kind: posix.basename(Type),
      path: Target.startsWith('/') ? xmlText(Target.slice(1)) : posix.join(folder, xmlText(Target)),
    }));
  };

  const bookPath =
    (await readRelationships('')).find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const book = bookPath.endsWith('.xml') ? await readElements(partAt(bookPath), 'sheet', 'workbookPr', 'calcPr') : [];
  if (book.length === 0) throw refusal('unsupported-format', phrase('intake:format.otherWorkbook'));
  const relations = await readRelationships(bookPath);
  const related = (wanted: string): Bytes | undefined =>
    partAt(relations.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`);
  const date1904 = book.some(({ values }) => values.date1904 === '1' || values.date1904 === 'true');
  const workbook = {
    date1904,
    awaitsCalculation: book.some(({ values }) => values.fullCalcOnLoad === '1' || values.fullCalcOnLoad === 'true'),
    ...(await readStyles(related('styles'))),
    strings: await readSharedStrings(related('sharedStrings')),
  };

  const seen = new Set<string>();
  for (const { values } of book.filter(({ name }) => name === 'sheet')) {
    const id = Object.entries(values).find(([name]) => name.endsWith(':id'))?.[1];
    const relation = relations.find((one) => one.id === id);
    if (relation && relation.kind !== 'worksheet' && /sheet$/i.test(relation.kind)) continue;
    const part = partAt(relation?.path);
    if (!relation || !part || seen.has(relation.path.toLowerCase())) throw damagedArchive();
    seen.add(relation.path.toLowerCase());
    yield {
      format: [...place.format, 'xlsx'],
      part: [place.part, xmlText(values.name ?? '')].filter(Boolean).join(': '),
      encoding: () => 'utf-8',
      delimiter: null,
      addressed: true,
      date1904,
      comments: async () =>
        readComments(partAt((await readRelationships(relation.path)).find(({ kind }) => kind === 'comments')?.path)),
      scan: (onRow) => scanWorksheet(part, workbook, onRow),
    };
  }
}
