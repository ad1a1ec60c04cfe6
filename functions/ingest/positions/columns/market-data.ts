import type { Header } from '../../tables/layout/header.ts';
import { namesNobody } from '../cells/read-party.ts';
import { sideInHeading, topicOf } from '../doubts/heading-topic.ts';
import type { PositionColumn } from './columns.ts';

const VOLUME = /^(?:volume|成交量)$/i;
const OPEN_INTEREST = /^(?:open interest|oi|未平[倉仓]合[約约])$/i;

/** Whether a table gives the whole market's volume, open interest and prices, and no account or position. */
export function isMarketData(header: Header<PositionColumn> | undefined): boolean {
  if (!header || !namesNobody(header.at)) return false;
  const has = (words: RegExp): boolean => header.headings.some((heading) => words.test(heading));
  const others = header.headings.filter((heading) => !VOLUME.test(heading) && !OPEN_INTEREST.test(heading));
  return (
    [VOLUME, OPEN_INTEREST, /settle|close|last|[價价]/i].every(has) &&
    !others.some(
      (heading) => ['closing', 'position', 'quantity', 'side'].includes(topicOf(heading)) || sideInHeading(heading),
    )
  );
}
