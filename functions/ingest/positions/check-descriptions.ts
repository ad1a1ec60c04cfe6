import { obtain } from '../../domain/model/collections.ts';
import { adviceOf, columnLine } from '../../domain/model/doubt.ts';
import type { Participant } from '../../domain/model/participant.ts';
import { ParseError } from '../tables/values/parse-error.ts';
import { stockNumberOf, writtenProduct } from '../tables/values/parse-product.ts';
import type { SeriesContext } from '../tables/values/parse-series.ts';
import { multiplierIn, otherSizeOf } from './cells/multiplier.ts';
import { hasTerms } from './cells/out-of-scope.ts';
import { PRODUCT } from './columns/headings.ts';
import { VARIANT } from './doubts/column-profile.ts';
import type { ScannedFile } from './doubts/scanned-file.ts';
import { tellingWords } from './sections/title-words.ts';

/** Whether a title names mini contracts, and no others. */
const namesOnlyMinis = (title: string): boolean =>
  /^\P{L}*(?:minis?\b|小型)/iu.test(title) &&
  !/\band\b|[&/及與与和、]/i.test(title) &&
  tellingWords(title.replace(/minis/i, '')) === '';

/** A group such as “HSI and Mini-HSI” has both products. */
const SEVERAL =
  /(?:hsi|hhi|hscei|index|standard|指[數数]?)(?: futures|期[貨货])? ?(?:and|\(?incl\w*\.?|[,&+/及和與与含]) ?(?:mini|小)/i;

/** A back office may give a mini the code of its index. Only a description, a title or a second multiplier then shows it. */
export function checkDescriptions(
  { body }: ScannedFile,
  { rulebook, vocabulary }: SeriesContext,
  participant: Participant,
): void {
  const multipliers = new Map<string, number>();
  const { rows } = body.buffer;
  const seriesAt = (line: number): number => rows.series[rows.line.indexOf(line)] ?? -1;
  const titled = body.sections.facts.runs.flatMap(({ titles, line }) =>
    titles.flatMap((text) =>
      namesOnlyMinis(text)
        ? { heading: text, topic: 'description', ofSeries: [{ series: seriesAt(line), text, line }] }
        : [],
    ),
  );
  for (const { heading, topic, ofSeries } of [...body.profiles.values(), ...titled])
    for (const { series, text, line } of ofSeries) {
      const { product, series: code, underlying } = body.buffer.series.values[series] ?? {};
      const written = writtenProduct(code || product || underlying || '', rulebook, vocabulary);
      if (!written) continue;
      const named = rulebook.products.get(written.product);
      const size = multiplierIn(text);
      const other = PRODUCT.test(heading) ? writtenProduct(text, rulebook, vocabulary)?.product : undefined;
      // A mini may be described by the name of its index.
      const isOther = other !== undefined && other !== written.product && other !== named?.deltaFrom;
      const isSize = topic === 'multiplier' && !VARIANT.test(text);
      const isConsistent = isSize
        ? !named ||
          !size ||
          otherSizeOf(named.code, text, rulebook) !== undefined ||
          obtain(multipliers, named.code, () => size) === size
        : !isOther &&
          (!named ||
            !VARIANT.test(text) ||
            (/group|family|class|categ|[類类組组]/i.test(heading) && SEVERAL.test(text)) ||
            VARIANT.test(`${named.name.en} ${named.name['zh-HK']}`));
      if (isConsistent) continue;
      const values = { product: written.product, advice: adviceOf(participant, [columnLine(heading, 'ignore')]) };
      const key = isSize ? 'doubt:multiplier' : 'doubt:description';
      body.buffer.log.remark('error', line, new ParseError('bad-series', key, text, values));
    }
}

/** A row with only a stock's number is left out as shares, which it is not if its description is a future's or an option's. */
export function checkShares({ body, reader }: ScannedFile, { rulebook }: SeriesContext): void {
  for (const { heading, ofDerivatives } of body.profiles.values())
    for (const { series, text, line } of ofDerivatives) {
      const cells = body.buffer.series.values[series] ?? {};
      const product = stockNumberOf(cells.series || cells.product || '');
      if (!product || !rulebook.stocks.has(product) || hasTerms(cells)) continue;
      const advice = adviceOf(reader.participant, [columnLine(heading, 'ignore')]);
      body.buffer.log.remark(
        'error',
        line,
        new ParseError('bad-series', 'doubt:description', text, { product, advice }),
      );
    }
}
