import { wordList } from './word-list.ts';

type Market = 'hong-kong' | 'foreign';

export const marketOf = wordList<Market>({
  'hong-kong': `hk hkex hkfe hkf hfe sehk hkse xhkg xhkf hkcc seoch hongkong
    香港 港股 港交所 期交所 聯交所 香港交易所 香港期交所`,
  foreign: `cme cbot nymex comex globex ecbot cboe cfe nyse nasdaq amex arca bats phlx ise box opra ice iceus iceeu ipe nybot
    eurex dtb liffe lme lse euronext monep matif idem meff ibis xetra sgx ose osejpn jpx tse tsej tocom krx kse taifex
    twse asx snfe sfe nse bse mcx bmd bursa tfex cffex shfe dce czce ine gfex sse szse sehkntl sehkszse tsx cde b3 otc
    idealpro xcme xcbt xnym xcec xcbo xnys xnas xeur xses xsim xose xjpx xtks xkrx xtaf xasx xsfe xlon xlme ifeu ifus
    us usa sg jp uk eu au kr tw sh sz 美股 美國 新加坡 日本 滬深 中金所 上期所 大商所 上交所 深交所 新交所 新加坡交易所 芝商所 大阪交易所`,
});

/** Bloomberg's letters for other markets than Hong Kong's. */
const BLOOMBERG_MARKET = /^\S+ (?:U[SNWQP]|J[PT]|LN|C[HGS12N]|SP|TT|KS|A[UT]|G[RY]|FP)(?= .*EQUITY$| EQUITY$)/;

/** Where a market may stand: `HK.TCH…`, `HKEX|F|…`, `… @HKFE`, `HSIH7.HKFE`, `TCH.HK 2027…` and `700 HK 03/30/27…`. */
const PLACES = [/^([A-Z]+) ?[.:|] ?/, /(?: ?@ ?|[.:])([A-Z]+)$/, /\.([A-Z]{2})(?=[ \d])/];
const HONG_KONG_WORD = /^(?:HKEX|HKFE|SEHK) | (?:HK|HKEX|HKFE|SEHK)(?= |$)/;

/** A code in capitals, without the market that it names. */
export function splitMarket(text: string): { readonly code: string; readonly market: Market | undefined } {
  if (!/[ .:|@]/.test(text)) return { code: text, market: undefined };
  const markets = new Set<Market>();
  let code = text;
  for (const place of PLACES)
    code = code.replace(place, (found, name: string) => {
      const market = marketOf(name);
      if (market) markets.add(market);
      return market ? ' ' : name === 'SMART' ? '' : found;
    });
  if (HONG_KONG_WORD.test(code)) markets.add('hong-kong');
  if (BLOOMBERG_MARKET.test(code)) markets.add('foreign');
  const market = markets.has('hong-kong') ? 'hong-kong' : [...markets][0];
  return { code: code.replace(HONG_KONG_WORD, '').replace(/ +/g, ' ').trim(), market };
}
