import type { Header } from '../../tables/layout/header.ts';
import { namesNobody } from '../cells/read-party.ts';
import type { PositionColumn } from './columns.ts';

const OF_THE_MARKET = [
  /^(?:volume|成交量)$/i,
  /^(?:open interest|oi|未平[倉仓]合[約约])$/i,
  /settle|close|last|[價价]/i,
];

/** Whether a table gives the whole market's volume, open interest and prices, and names no account. */
export const isMarketData = (header: Header<PositionColumn> | undefined): boolean =>
  header !== undefined &&
  namesNobody(header.at) &&
  OF_THE_MARKET.every((words) => header.headings.some((heading) => words.test(heading)));
