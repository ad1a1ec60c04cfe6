import { groupBy } from '../../../domain/model/collections.ts';
import { isStock, type Rulebook } from '../../../domain/model/rulebook.ts';
import { productOf } from '../../tables/values/parse-product.ts';
import { isPlaceholder } from '../../tables/values/word-list.ts';
import { cellScore } from '../../tables/wording/classify.ts';
import { cellsUnder } from '../columns/layout.ts';
import { looksLikeName } from '../sections/title-words.ts';
import type { ColumnProfile } from './column-profile.ts';
import { headingWords } from './heading-topic.ts';
import { looseKey, MASKED, onFile, partyAt } from './parties.ts';
import type { ScannedFile } from './scanned-file.ts';

/** One of the first rows: whose it is, its product, and its cell in a column that is not read. */
interface NamedRow {
  readonly id: string;
  readonly code: string;
  readonly name: string;
}

function namedRows({ body, reader }: ScannedFile, { heading }: ColumnProfile, rulebook: Rulebook): NamedRow[] {
  const place = body.header.headings.indexOf(heading);
  const codeOf = (text = ''): string | undefined => productOf(text, rulebook, reader.participant.vocabulary);
  return body.sample.flatMap((texts) => {
    const { account, holder, series, product, underlying } = cellsUnder(body.header, texts);
    const code = codeOf(product) ?? codeOf(underlying) ?? codeOf((series || product)?.slice(0, 3)) ?? '';
    const name = texts[place] ?? '';
    return isPlaceholder(name) ? [] : { id: account || holder || '', code, name };
  });
}

const varies = (rows: readonly NamedRow[], by: 'id' | 'code'): boolean =>
  [...groupBy(rows, (row) => row[by]).values()].some((same) => same.some(({ name }) => name !== same[0].name));

/** Whether a column that is not read holds the names of people or companies. */
export function holdsNames(file: ScannedFile, profile: ColumnProfile, rulebook: Rulebook): boolean {
  const values = profile.values.filter((value) => !isPlaceholder(value));
  if (2 * values.filter(looksLikeName).length < values.length) return false;
  // A stock has a company's name too, and always the same one.
  const rows = namedRows(file, profile, rulebook);
  return !rows.some(({ code }) => code === '' || isStock(code)) || varies(rows, 'code');
}

/** Whether a name stands for several clients. The words are a quick test, which nearly every name fails. */
export const namesPool = (heading: string, name: string): boolean =>
  /clients|customers|pool|various|客[戶户]./i.test(name) && cellScore('omnibus', heading, name) > 0;

const SHORT_NAME =
  /^(?:(?:account|acct|a c|short|nick|chinese|english|legal|full) ?)*name$|alias|mnemonic|[簡简][稱称]$|^(?:[中英]文)?名稱$/;

/** Whether it holds short names, which may be one word each, and are not those of the products. */
export const holdsShortNames = (file: ScannedFile, profile: ColumnProfile, rulebook: Rulebook): boolean =>
  SHORT_NAME.test(headingWords(profile.heading)) &&
  !profile.values.some((value) => MASKED.test(value)) &&
  varies(namedRows(file, profile, rulebook), 'code');

/** Whether it gives one account several names. A name that is on only the first row of its account is one name. */
export function namesSeveral(file: ScannedFile, profile: ColumnProfile, rulebook: Rulebook): boolean {
  const { values } = profile;
  if (values.filter((value) => !isPlaceholder(value)).length < 2 || !holdsNames(file, profile, rulebook)) return false;
  return !values.some(isPlaceholder) || varies(namedRows(file, profile, rulebook), 'id');
}

/** Whether a column of codes would join only accounts that each have another client's name. It is then unlikely to be the holder. */
export function joinsNamedClients(file: ScannedFile, profile: ColumnProfile, rulebook: Rulebook): boolean {
  const { topic, values, ofParty, variesInParty } = profile;
  const known = onFile(file.reader.participant);
  if (
    !['code', 'unknown'].includes(topic) ||
    variesInParty ||
    values.some((value) => looksLikeName(value) || known.isHolder(value))
  )
    return false;
  const column = [...file.body.profiles.values()].find(
    (other) => SHORT_NAME.test(headingWords(other.heading)) && holdsNames(file, other, rulebook),
  );
  const names = Array.from(ofParty.keys(), (id) => partyAt(file, id)?.holderName || (column?.ofParty.get(id) ?? ''));
  return names.every(looksLikeName) && new Set(names.map(looseKey)).size === names.length;
}
