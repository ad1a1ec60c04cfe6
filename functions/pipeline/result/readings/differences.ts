import { CAPITAL_LIMITS, type CapitalLimitName } from '../../../domain/model/capital.ts';
import { sortedBy } from '../../../domain/model/collections.ts';
import type { Doubt } from '../../../domain/model/doubt.ts';
import { mustFile } from '../../../domain/model/filing.ts';
import { type LimitCheck, type ReportablePosition, STATUSES } from '../../../domain/model/findings.ts';
import { idKey } from '../../../domain/model/id.ts';
import type { Result } from '../../../domain/model/result.ts';
import { checksEachSide } from '../../../domain/model/rulebook.ts';

type Finding = LimitCheck | ReportablePosition;

/** What two readings differ in. Each finding is as one of the two has it. */
export interface Differences {
  readonly limits: readonly LimitCheck[];
  readonly capital: readonly CapitalLimitName[];
  readonly positions: readonly ReportablePosition[];
}

const subjectOf = (finding: Finding): string =>
  'rule' in finding
    ? [finding.scope, finding.rule, finding.group, finding.expiry, checksEachSide(finding.rule) && finding.side].join()
    : [finding.scope, finding.product, finding.type, finding.expiry, finding.strike].join();

/** Another reading may give the holder another id, so its largest account identifies a finding too. */
function keysOf(finding: Finding): string[] {
  const account = finding.scope === 'own' && finding.accounts[0]?.account;
  return [`holder ${idKey(finding.holder)}`, ...(account ? [`account ${idKey(account)}`] : [])].map(
    (owner) => `${owner} ${subjectOf(finding)}`,
  );
}

/** Finds among some findings the one that stands for a finding of another reading. */
export function counterpartIn<Kind extends Finding>(findings: readonly Kind[]): (finding: Kind) => Kind | undefined {
  const byKey = new Map(
    findings.toReversed().flatMap((finding) => keysOf(finding).map((key) => [key, finding] as const)),
  );
  return (finding) =>
    keysOf(finding)
      .map((key) => byKey.get(key))
      .find(Boolean);
}

const isBreachOrUnknown = (status: string | undefined): boolean => status === 'breach' || status === 'unknown';

/** A file with one id column has no accounts to go by, so equal figures are enough. */
function unlike<Kind extends Finding>(
  a: readonly Kind[],
  b: readonly Kind[],
  figuresOf: (finding: Kind) => string,
): Kind[] {
  const lacking = (from: readonly Kind[], other: readonly Kind[]): Kind[] => {
    const counterpart = counterpartIn(other);
    const times = new Map<string, number>();
    const count = (finding: Kind, by: number): number => {
      const key = `${subjectOf(finding)} ${figuresOf(finding)} ${'rule' in finding && finding.value}`;
      return times.set(key, (times.get(key) ?? 0) + by).get(key) ?? 0;
    };
    for (const finding of other) count(finding, 1);
    for (const finding of from) count(finding, -1);
    return from.filter((finding) => {
      const twin = counterpart(finding);
      return (!twin || figuresOf(twin) !== figuresOf(finding)) && count(finding, 0) < 0;
    });
  };
  return [...lacking(a, b), ...lacking(b, a)];
}

/** The breaches, the `unknown` checks and the positions to file in which two readings differ. RULES section 4. */
export function differences(a: Result, b: Result, doubts: readonly Doubt[]): Differences {
  const limitsOnly = doubts.some((doubt) => doubt.limitsOnly);
  const grave = ({ limits }: Result): LimitCheck[] => limits.filter(({ status }) => isBreachOrUnknown(status));
  const [isSlight, inFirst] = [doubts.some(({ slight }) => slight), counterpartIn(grave(a))];
  const toFile = ({ reportable }: Result): ReportablePosition[] => (limitsOnly ? [] : reportable.filter(mustFile));
  return {
    limits: sortedBy(
      unlike(grave(a), grave(b), ({ status }) => status).filter((check) => !(isSlight && inFirst(check))),
      ({ status }) => [status],
    ),
    capital: CAPITAL_LIMITS.filter((rule) => {
      const statuses = [a, b].map(({ capital }) => capital?.[rule].status);
      return statuses[0] !== statuses[1] && statuses.some(isBreachOrUnknown);
    }),
    positions: unlike(toFile(a), toFile(b), ({ long, short }) => `${long} ${short}`),
  };
}

export const isNone = ({ limits, capital, positions }: Differences): boolean =>
  limits.length + capital.length + positions.length === 0;

/**
 * The findings that stand when a second reading differs. A breach that only one gives is `unknown`, with a measure
 * that covers both. A position to file that only one gives is not listed. `checks` are the taken reading's, with those
 * that its result leaves out for being within their limits.
 */
export function agreedFindings(
  taken: Result,
  other: Result,
  differing: Differences,
  checks: readonly LimitCheck[],
): Result {
  const [inTaken, inOther] = [counterpartIn(taken.limits), counterpartIn(other.limits)];
  const unlisted = counterpartIn(checks);
  const open = new Map<LimitCheck, LimitCheck>();
  for (const check of differing.limits) {
    const [first, second] = [inTaken(check), inOther(check)];
    const worst = !first || (second && Number(second.value) > Number(first.value)) ? (second ?? check) : first;
    const [atLeast = '0'] = sortedBy([(first ?? unlisted(check))?.atLeast ?? '0', second?.atLeast ?? '0'], (least) => [
      Number(least),
    ]);
    const { low, high } = worst.standardLimit;
    const limit = worst.approval === null && low < high ? low : worst.limit;
    open.set(first ?? check, { ...worst, atLeast, limit, status: 'unknown', statutory: false, cure: null });
  }
  const limits = [...taken.limits.filter((check) => !open.has(check)), ...open.values()];
  const filed = counterpartIn(other.reportable.filter(mustFile));
  const unsure = new Set(differing.positions.filter((position) => !filed(position)));
  const names = (list: 'holders' | 'groups' | 'products') => [
    ...new Map([...other.names[list], ...taken.names[list]].map((named) => [named.id, named])).values(),
  ];
  return {
    ...taken,
    limits: sortedBy(limits, ({ status }) => [STATUSES.indexOf(status)]),
    reportable: taken.reportable.filter((position) => !unsure.has(position)),
    names: { ...taken.names, holders: names('holders'), groups: names('groups'), products: names('products') },
  };
}
