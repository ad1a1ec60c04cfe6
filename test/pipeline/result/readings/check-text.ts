import { expect } from 'vitest';
import { combineBooks } from '../../../../functions/app/check.ts';
import { sourceOfBytes } from '../../../../functions/domain/model/source.ts';
import { readPositions } from '../../../../functions/ingest/positions/read-positions.ts';
import { selectParticipant } from '../../../../functions/ingest/reference/participants/select-participant.ts';
import { evaluateDay } from '../../../../functions/pipeline/result/evaluate-day.ts';
import { referenceWith } from '../../../support/reference.ts';

const shipped = await referenceWith();

export const lines = (...rows) => `${rows.join('\n')}\n`;

export async function dayOfText(content, { files, name = 'positions_20261216.csv', ...context } = {}) {
  const reference = files ? await referenceWith(files) : shipped;
  const participant = selectParticipant(reference);
  const source = sourceOfBytes(name, Buffer.from(content));
  const book = await readPositions(source, { rulebook: reference.rulebook, participant, ...context });
  return combineBooks(reference, participant, [book]);
}

/** A file's result, with its findings and problem codes as short texts. */
export async function check(content, options?) {
  const result = await evaluateDay(await dayOfText(content, options));
  for (const { message } of result.problems)
    expect(message.en + message['zh-HK']).not.toMatch(/\{\{|\b[a-z]+\.[a-z]+[A-Z]/);
  return {
    ...result,
    checks: result.limits.map(({ holder, status, value }) => `${holder} ${status} ${value}`),
    toFile: result.reportable.map(({ holder, long, short }) => `${holder} ${long}/${short}`),
    codes: result.problems.map(({ code }) => code),
  };
}

const HEADERS = {
  'columns.csv': 'participant,heading,column',
  'accounts.csv': 'participant,account,account_type',
  'holders.csv': 'participant,holder,accounts',
};

/** Types each answer of the first doubt into real reference files, and gives what the file then comes to. */
export async function followAdvice(content, options = {}) {
  const { problems, complete } = await check(content, options);
  const [{ code, answers, message }] = problems;
  expect([code, complete]).toEqual(['two-readings', false]);
  const results = [];
  for (const answer of answers) {
    const files = { ...options.files };
    for (const { file, line } of answer) {
      expect(message.en).toContain(`“${line}”`);
      const header =
        message.en.slice(message.en.indexOf(`“${line}”`)).includes('holder,controllers') && file === 'holders.csv'
          ? 'participant,holder,controllers'
          : HEADERS[file];
      files[file] = `${files[file] ?? `${header}\n`}${line}\n`;
    }
    const result = await check(content, { ...options, files });
    expect(result.codes).not.toContain('two-readings');
    results.push([answer.map(({ line }) => line).join(' + '), result.outcome]);
  }
  return results;
}

/** What the file comes to with each answer to its first doubt, or as it is if it has none. */
export async function outcomesOf(content, options?) {
  const { codes, outcome } = await check(content, options);
  if (!codes.includes('two-readings')) return [outcome];
  return (await followAdvice(content, options)).map(([, answered]) => answered);
}

/** The options that give the participant some lines of `columns.csv`. */
export const answering = (...rows) => ({ files: { 'columns.csv': lines('participant,heading,column', ...rows) } });

export const refusalOf = (file, options?) =>
  check(file, options).then(
    () => expect.unreachable(),
    ({ faults }) => JSON.stringify(faults),
  );
