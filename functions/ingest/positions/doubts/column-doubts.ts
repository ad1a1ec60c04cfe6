import { type Answer, columnLine, type Doubt, type ReferenceLine } from '../../../domain/model/doubt.ts';
import type { Rulebook } from '../../../domain/model/rulebook.ts';
import { excerpt, ParseError } from '../../tables/values/parse-error.ts';
import { parseProduct } from '../../tables/values/parse-product.ts';
import { contractKindOf, parseAccountType, parseYesNo, sideOf } from '../../tables/values/parse-word.ts';
import { marketOf } from '../../tables/values/split-market.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { recordTypeOf } from '../cells/record-type.ts';
import { codeOf, withCodes } from '../columns/own-columns.ts';
import { looksLikeName, typeSuggested } from '../sections/title-words.ts';
import { namesColumn, typeOfCode } from './account-doubts.ts';
import { type ColumnProfile, FEW_VALUES, MAX_VALUES } from './column-profile.ts';
import { holderAnswers } from './holder-doubts.ts';
import { joinsNamedClients } from './name-columns.ts';
import { closingColumns, positionAnswers } from './quantity-doubts.ts';
import { columnAnswer, columnDoubt, headingOf, lacksSide, type ScannedFile, slightly } from './scanned-file.ts';
import { sideAnswers } from './side-doubts.ts';

const NOT_AN_OPEN_POSITION =
  /\b(?:closed|cancell?ed(?! (?:gtc|stop|limit) order)|pending(?! (?:lop|filing|report|review|kyc|margin|payment))|proposed|what-if|otc|bilateral|swap|cfd|(?:warrant|cbbc)s?(?! hedg)|paper|simulated|working|unfilled|liquidated|rejected|reversed|given up|transferred out|duplicated?|not (?:yet )?(?:filled|executed|done)|queued)\b|待成交|排[隊队]|模[擬拟]|未成交|撤[單单]|已[平斬斩][倉仓]|[場场]外|(?:[窩窝][輪轮]|牛熊[證证]|[認认]股[證证])(?![對对])/i;
/** Under such a heading any mark may strike a row out, and these marks may under any heading that is not understood. */
const ASKS_IF_VOID = /cancel|\bcxl|delet|\bdel\b|void|revers|取消|撤[銷销單单]|[刪删]除|作[廢废]|[沖冲][銷销正]/i;
const VOID_MARK = /^(?:cxl|canc?|del|void|rev)$/i;
const OF_THE_HOUSE = /^(?:firm|error|suspense|treasury|facilitation|[錯错][盤盘])$/i;
const OPEN = /^(?:open|live|outstanding|filled|executed|已成交?|全部成交|未平[倉仓]|持[倉仓]中)$/i;
const STILL_OPEN = /open|part|new|expir|roll|frozen|suspend|lock|部[分份]|[凍冻][結结]|到期/i;

const filled = ({ values }: ColumnProfile): string[] => values.filter((value) => !isPlaceholder(value));

/** Whether one party has one series under two of the column's values, as a position and its trades or lots would. */
function repeatsPositions({ body: { buffer } }: ScannedFile, { ofRow }: ColumnProfile): boolean {
  const { party, series, length } = buffer.rows;
  const seen = new Map<number, number>();
  for (let row = 0; row < length; row++) {
    const [key, value] = [(party[row] ?? 0) * buffer.series.values.length + (series[row] ?? 0), ofRow[row]];
    if (value && (seen.get(key) ?? value) !== value) return true;
    if (value) seen.set(key, value);
  }
  return false;
}

/** The line that names each of a column's values, and leaves out the rows with some. A new value then rejects its row. */
function rowKinds({ heading, values }: ColumnProfile, leftOut: readonly string[]): Answer {
  const codes = values.map((value) => [value, leftOut.includes(value) ? 'ignore' : 'position'] as const);
  const named = { values: leftOut.map((value) => excerpt(codeOf(value))) };
  return columnAnswer(heading, withCodes('record_type', codes), 'doubt:column.rowKind', named);
}

function rowKindAnswers(file: ScannedFile, profile: ColumnProfile): Answer[] {
  const { topic, values } = profile;
  const marksBlockTrades =
    /^block$/i.test(profile.heading) && filled(profile).every((value) => /^[yn]|\d\d/i.test(value));
  if (file.body.header.at.has('record_type') || marksBlockTrades || /\b(?:kyc|aml)\b/i.test(profile.heading)) return [];
  if (topic === 'closed' && values.includes(''))
    return [columnAnswer(profile.heading, 'record_type: (empty)=position; *=ignore', 'doubt:column.closed')];
  if (values.length < 2 || values.length > FEW_VALUES) return [];
  const hasP = values.some((value) => /^p$/i.test(value));
  // Beside rows that are marked as open, a row with any other mark may not be.
  const hasOpen = values.some((value) => OPEN.test(value));
  const asksIfOpen = /^(?:is ?)?(?:open|active|live|valid|included?)(?: ?flag|\?)?$/i.test(profile.heading);
  const strikesOut = (value: string): boolean =>
    ASKS_IF_VOID.test(profile.heading)
      ? !isPlaceholder(value) && parseYesNo(value) !== false && !/^(?:0|\d\d+)$/.test(value)
      : ['row', 'code', 'unknown'].includes(topic) &&
        (VOID_MARK.test(value) || (/^x$/i.test(value) && values.includes('')));
  const isPartlyClosed = (value: string): boolean => {
    const { long, short } = file.body.buffer.rows;
    const row = profile.ofRow.indexOf(values.indexOf(value) + 1);
    return (
      Number(/^(?:closed |(?:今日)?已平[倉仓] ?)(\d+)(?:(?: lots)? today| ?[張张手])$/i.exec(value)?.[1]) <
      Math.max(long[row] ?? 0, short[row] ?? 0)
    );
  };
  const plainly = values.filter(
    (value) =>
      strikesOut(value) ||
      (hasOpen && !isPlaceholder(value) && !OPEN.test(value) && !STILL_OPEN.test(value)) ||
      (asksIfOpen && parseYesNo(value) === false) ||
      (/^(?:is ?)?closed(?: ?flag)?\??$/i.test(profile.heading) && /^(?:y|yes|true)$/i.test(value)) ||
      recordTypeOf(value) === 'ignore' ||
      (NOT_AN_OPEN_POSITION.test(value) && !isPartlyClosed(value)) ||
      (hasP && /^t$/i.test(value)) ||
      (value.length > 2 && !/^usa$/i.test(value) && !/[國国本坡]$/.test(value) && marketOf(value) === 'foreign'),
  );
  if (plainly.length > 0 && plainly.length < values.length) return [rowKinds(profile, plainly)];
  if (values.every(sideOf) || !['row', 'code', 'unknown'].includes(topic)) return [];
  // Each lot of a position has its own ticket number.
  if (
    /ticket|deal|ref|txn|(?:trans\w*|lot|order) ?(?:id|no)/i.test(profile.heading) &&
    values.every((value) => /\d{3}/.test(value))
  )
    return [];
  if (topic !== 'row' && !repeatsPositions(file, profile)) return [];
  return values.map((kept) =>
    rowKinds(
      profile,
      values.filter((value) => value !== kept),
    ),
  );
}

function accountTypeAnswers(file: ScannedFile, profile: ColumnProfile): Answer[] {
  const { body } = file;
  const values = filled(profile);
  const flagged = parseAccountType(profile.heading.replace(/^is|flag|ind\w*|\?/gi, '').replace(/^own\b/i, 'house'));
  const answers = values.map(parseYesNo);
  if (
    typeof flagged === 'string' &&
    !body.header.at.has('account_type') &&
    answers.includes(flagged !== 'individual_client') &&
    answers.every((answer) => typeof answer === 'boolean')
  ) {
    const other = flagged === 'individual_client' ? 'house' : 'individual_client';
    const codes = values.map((value, at) => [value, answers[at] ? flagged : other] as const);
    return [columnAnswer(profile.heading, withCodes('account_type', codes), 'doubt:column.accountType')];
  }
  const isOfKinds =
    /type|class|categ|nature|dep(?:artmen)?t|desk|book|division|branch|unit|team|strateg|[類类]|性[質质]|部|[組组]/i.test(
      profile.heading,
    );
  const coded = values.map(
    (value) =>
      [
        value,
        (isOfKinds && (OF_THE_HOUSE.test(value) ? 'house' : typeSuggested(value))) ||
          typeOfCode(profile.heading, value),
      ] as const,
  );
  if (
    !body.header.at.has('account_type') &&
    coded.some(([, type]) => type !== 'individual_client') &&
    values.length < MAX_VALUES &&
    values.some((value) => parseAccountType(value) instanceof ParseError)
  )
    return [columnAnswer(profile.heading, withCodes('account_type', coded), 'doubt:column.accountType')];
  const types = values.map(parseAccountType);
  const isTelling = (value: string, at: number): boolean =>
    !(types[at] instanceof ParseError || types[at] === 'individual_client') &&
    (!/^(?:.|company|公司)$/i.test(value) ||
      ((profile.topic !== 'description' || [...values].sort().join() === 'C,H') &&
        types.every((type) => typeof type === 'string')));
  // Names such as House Account have a doubt of their own.
  const isOfNames = profile === namesColumn(file) && values.some(looksLikeName);
  if (body.header.at.has('account_type') || isOfNames || !values.some(isTelling)) return [];
  const unknown = values.flatMap((value, at) =>
    types[at] instanceof ParseError ? [[value, 'individual_client'] as const] : [],
  );
  const column = unknown.length > 0 ? withCodes('account_type', unknown) : 'account_type';
  return [columnAnswer(profile.heading, column, 'doubt:column.accountType')];
}

/** Where each row has its own trade date, one series is expected on several rows, and so is a column that tells them apart. */
function isOfLots(file: ScannedFile, profile: ColumnProfile, answers: readonly Answer[]): boolean {
  const days = [...file.body.columns.openingDays.values()].flatMap(({ cells }) => [...cells.values()]);
  return (
    days.length > 1 &&
    !days.some(isPlaceholder) &&
    profile.topic !== 'row' &&
    answers.length === profile.values.length &&
    answers.every(({ meaning }) => meaning.key === 'doubt:column.rowKind')
  );
}

/** Each column that is not read, if it could be something that changes a result. */
export function columnDoubts(file: ScannedFile, rulebook: Rulebook): Doubt[] {
  return [...file.body.profiles.values()].flatMap((profile) => {
    const { heading } = profile;
    if (profile.values.every((value) => value === '')) return [];
    const ofRows = [positionAnswers, sideAnswers, rowKindAnswers, accountTypeAnswers].flatMap((answers) =>
      answers(file, profile),
    );
    const others = [...ofRows, ...holderAnswers(file, profile, rulebook)];
    if (others.length === 0) return [];
    const limitsOnly = ofRows.length === 0 && joinsNamedClients(file, profile, rulebook);
    // A long column and its short one are answered together.
    const named = others.flatMap(({ lines }) =>
      lines.flatMap((line) => (line.file === 'columns.csv' ? line.heading : [])),
    );
    const ignored = [...new Set([...named, heading])].filter((one) => file.body.profiles.has(one));
    const doubt = columnDoubt(file, heading, { id: `column ${heading}`, others, limitsOnly }, ignored);
    return isOfLots(file, profile, others) ? slightly(doubt) : doubt;
  });
}

/** The columns whose own cells leave no doubt: Long and Short, or Position and Trade. */
export function evidentColumns(file: ScannedFile, rulebook: Rulebook): ReferenceLine[] {
  const { header, profiles, buffer } = file.body;
  // The underlying of a mini contract is the standard index, so a column that names the products is more exact.
  const isProduct = (value: string): boolean => rulebook.products.has(String(parseProduct(value, rulebook)));
  const products = [...profiles.values()].find(({ values }) => values.every(isProduct) && values.length < MAX_VALUES);
  // Exchange Code is the market in some files, and the exchange's code for the product in others.
  const exchange = headingOf(file, 'exchange');
  const hasCodes =
    exchange &&
    !header.at.has('series') &&
    buffer.series.values.some(({ exchange = '' }) => rulebook.products.has(exchange));
  const few = [...file.body.profiles.values()].filter(({ values }) => values.length <= FEW_VALUES);
  const [sides, otherSides] = few.filter(({ values }) => {
    const read = new Set(values.map(sideOf));
    return !read.has(undefined) && (read.size === 2 || values.every((value) => /^short$|[倉仓頭头]$/i.test(value)));
  });
  const kinds = few.find(
    ({ values }) =>
      values.every(recordTypeOf) &&
      values.some((value) => /^(?:open )?pos|持[倉仓]/i.test(value)) &&
      values.some((value) => recordTypeOf(value) === 'ignore'),
  );
  // Product may say only Futures or Options, beside a column of contracts.
  const kind = header.at.has('series') && !header.at.has('type') ? headingOf(file, 'product') : undefined;
  const isKind =
    kind && buffer.series.values.every(({ product = '' }) => product.length > 1 && contractKindOf(product));
  // So may Class give the side, where another column names the contract.
  const underlying = headingOf(file, 'underlying');
  const isSide =
    buffer.series.values.every((cells) => sideOf(cells.underlying ?? '') !== undefined) && buffer.rows.length > 0;
  return [
    ...(isKind && !file.reader.own.ofHeading(kind) ? [columnLine(kind, 'type')] : []),
    ...closingColumns(file),
    ...(hasCodes && !file.reader.own.ofHeading(exchange) ? [columnLine(exchange, 'product')] : []),
    ...(products && !header.at.has('product') && !header.at.has('series')
      ? [columnLine(products.heading, 'product')]
      : []),
    ...(underlying && isSide && lacksSide(file) ? [columnLine(underlying, 'side')] : []),
    ...(sides && !otherSides && lacksSide(file) ? [columnLine(sides.heading, 'side')] : []),
    ...(kinds && !file.body.header.at.has('record_type') ? [columnLine(kinds.heading, 'record_type')] : []),
  ];
}
