/**
 * Other names for our columns, as `foldWords` leaves them. Those after the bar are vague: they count only if no exact
 * name is there. A position's own delta, and a day's trades, are left out on purpose.
 */
export const HEADINGS = {
  date: `positiondate posdate asof asofdate asat asatdate businessdate busdate bizdate cobdate eoddate holdingdate
    持倉日期 持倉日 倉位日期 營業日期 營業日 業務日期 截至日期 |
    reportdate reportingdate statementdate tradingdate tradingday clearingdate valuationdate cob
    日期 報告日期 報表日期 交易日 結單日期 數據日期 資料日期`,
  account: `accountid accountno accountnumber accountnum accountnbr accountcode accountref ac acno acnumber acid accode
    acct acctid acctno acctnum acctnumber acctcode acc accno accid acccode clientaccount clientaccountid clientaccountno
    clientac clientacno 帳戶 帳號 帳戶號 帳戶號碼 帳戶編號 帳戶代號 帳戶代碼 戶口 戶口號碼 戶口編號 客戶帳戶 客戶帳號 客戶戶口 |
    tradingaccount clearingaccount subaccount portfolio 資金帳號 資金帳戶 交易帳戶 交易帳號`,
  account_type: `actype accttype acctype accountcategory accountnature acnature accounttypecode
    帳戶類別 帳戶類型 帳戶種類 帳戶性質 戶口類別 戶口類型 戶口種類 戶口性質 帳號類型`,
  holder: `holderid holdercode holderno positionholder beneficialowner beneficialownerid
    持有人 持有人編號 持有人代號 持有人代碼 持倉人 持有者 實益擁有人 |
    client clientid clientcode clientno clientnumber clientref customer customerid customercode customerno
    customernumber custid custno owner accountholder ultimateclient endclient underlyingclient
    投資者代碼 最終客戶 客戶 客戶編號 客戶代號 客戶代碼 客戶號 客戶號碼 帳戶持有人`,
  holder_name: `clientname customername ownername 持有人名稱 持有人姓名 客戶名稱 客戶姓名 |
    accountname acname acctname 帳戶名稱 戶口名稱 戶名 姓名`,
  participant: 'participantid participantcode 參與者 參與者編號 參與者代號 | firm firmid',
  product: `productcode productid prod prodcode hkats hkatscode classcode tradingclass optionclass 產品 產品代號 產品代碼 產品編號 |
    productsymbol commodity commoditycode root rootsymbol 品種 品種代碼 商品 商品代號 商品代碼 期權類別代號`,
  type: `fcp cpf futurecallput callputfuture contracttype 合約類別 合約類型 合約種類 | instrumenttype producttype kind
    futopt futureoption futuresoptions 期貨期權 類別 類型 種類 產品類別 產品類型`,
  expiry: `expirydate expirymonth expiration expirationdate expirationmonth exp expdate expmonth contractmonth contractmth
    deliverymonth maturity maturitydate maturitymonth 合約月份 合約月 到期月份 到期月 到期日 到期日期 到期 交割月份 交割月 |
    month monthyear maturitymonthyear lasttradingday lasttradingdate lasttradedate 月份 最後交易日`,
  expiry_year:
    'contractyear expirationyear expyear deliveryyear maturityyear 合約年份 到期年份 交割年份 | year yr 年份',
  strike: `strikeprice strikepx strikeprc strk strkprice exerciseprice exprice
    行使價 行使價格 行權價 行權價格 執行價 執行價格 履約價 履約價格`,
  series: `seriescode seriesid seriesname optionseries contractcode instrumentcode localsymbol 系列 系列代號 系列代碼 期權系列 合約代號 合約代碼 合約編號 |
    code symbol ticker contract instrument instrumentid financialinstrument securitycode 代號 代碼 合約 證券代碼 證券代號`,
  underlying: `underlyingsymbol underlyingcode underlyingstock stockcode stockno stocknumber
    股票代號 股票代碼 股份代號 股票編號 正股代號 正股代碼 標的 標的代碼 相關資產 | stock class 正股`,
  call_put: `putcall cp pc callorput putorcall optiontype opttype right
    認購認沽 認沽認購 買權賣權 購沽 看漲看跌 期權類型 期權種類 | cpind cpflag`,
  asset_class: 'assetcategory assettype securitytype sectype 資產類別 資產類型 證券類別 證券類型',
  exchange: 'listingexchange exchangecode exch mic 交易所 | market 市場 交易市場',
  level_of_detail: 'datadiscriminator',
  record_type: '',
  multiplier: '',
  opened: '',
  extra_long: '',
  extra_short: '',
  extra_quantity: '',
  closed_quantity: '',
  opening: '',
  opening_short: '',
  currency: 'ccy currencyprimary currencycode tradecurrency contractcurrency 貨幣 幣種 幣別',
  long: `longqty longquantity longposition longpositions longpos longcontracts longlots longs grosslong openlong qtylong
    quantitylong positionlong longoi longopeninterest 長倉 長倉數量 長倉張數 長倉合約 長倉合約數目 長倉持倉 好倉 好倉數量 好倉張數
    多頭 多頭數量 多頭持倉 多倉 多單 買持倉 買持 持買 nooflongcontracts longbal longbalance closinglong
    多頭手數 多頭張數 長倉手數 多頭持倉量 | oslong 買入未平倉 買方未平倉 buy buyqty buyquantity bought 買 買入 買入數量 買入張數`,
  short: `shortqty shortquantity shortposition shortpositions shortpos shortcontracts shortlots shorts grossshort openshort
    qtyshort quantityshort positionshort shortoi shortopeninterest 短倉 短倉數量 短倉張數 短倉合約 短倉合約數目 短倉持倉 淡倉 淡倉數量
    淡倉張數 空頭 空頭數量 空頭持倉 空倉 空單 賣持倉 賣持 持賣 持沽 noofshortcontracts shortbal shortbalance closingshort
    空頭手數 空頭張數 短倉手數 空頭持倉量 |
    osshort 賣出未平倉 賣方未平倉 沽出未平倉 sell sellqty sellquantity sold 賣 賣出 賣出數量 沽 沽出 沽出數量 沽出張數 賣出張數`,
  quantity: `qty positionqty positionquantity openqty openquantity signedquantity signedqty
    數量 持倉數量 持倉量 持有數量 合約數量 合約數目 合約張數 張數 手數 |
    position positions pos openposition net netqty netquantity netposition netpos lots contracts noofcontracts
    持倉 總持倉 倉位 淨持倉 淨倉 淨數量 淨頭寸 頭寸 未平倉合約 未平倉數量`,
  side: `buysell bs longshort ls positionside posside longorshort buyorsell bsind bsflag lsind lsflag longshortflag
    longshortindicator buysellflag buysellindicator 買沽 買賣 買賣方向 持倉方向 長短 長短倉 長倉短倉 好淡 好淡倉 多空 多空方向 | direction 方向`,
  delta: `optiondelta seriesdelta contractdelta unitdelta deltapercontract 對沖值 期權對沖值 | compositedelta deltafactor δ 德爾塔 德尔塔 對沖比率`,
};

/** These say that they are the position at the close, so they win over Qty, and over Buy and Sell. */
export const CLOSING_POSITION = `closingposition closingpos closingnetposition closeposition endposition endingposition eodposition
  endofdayposition positioncf cfposition carriedforwardposition 期末持倉 收市持倉 日終持倉`;

/** These are read only if nothing else gives that column. Beside another, they may raise a doubt. */
export const WEAK_HEADINGS = {
  series: 'financialinstrumentdescription 金融產品',
  // Trade Date is the position date in some reports, and the day that a lot was opened in others.
  date: 'tradedate 交易日期',
  account: `tradingac futuresac futuresacno 期貨戶口 期貨帳戶
    customeraccountnumber customeraccountno clientacc clientacctcode 客戶戶口號碼 客戶帳戶號碼`,
  type: 'insttype instrtype',
  call_put: 'putcallind callputind',
  expiry: 'expmth contmonth deliverymth settlementmonth 結算月份 結算月 交收月份',
  long: `eodlong longeod endinglong longcf cflong
    outstandinglong 結存長倉 買入持倉 長倉結餘 好倉結餘`,
  short: `eodshort shorteod endingshort shortcf cfshort
    outstandingshort 結存短倉 賣出持倉 沽出持倉 短倉結餘 淡倉結餘`,
};

/** These may be a whole account's, or its orders, so they are read only if the file has no other quantity. */
export const LAST_SIDES = {
  long: 'totallong openbuy 買倉 總長倉 長倉總數',
  short: 'totalshort opensell 沽倉 賣倉 總短倉 短倉總數',
};

/** It is an expiry in some reports, and the day of the trade in others. */
export const CONTRACT_DATE = 'contractdate';

/** It is not read if Product Code stands beside it, but must not name another product. */
export const PRODUCT = /^(?:product|[產产]品)$/i;

export const MAY_BE_OF_OPTIONS =
  /call|\bput|option|strike|\bst?r?k\b|\bex(?:er\w*)?\b|\biv\b|volat|premium|delta|[購购]|[權权]|行使|[對对][沖冲]/i;

const SHORT_FORMS = new Map(
  Object.entries({
    cd: 'code',
    dt: 'date',
    mth: 'month',
    prc: 'price',
    cont: 'contract',
    contr: 'contract',
    shrt: 'short',
    sht: 'short',
    lng: 'long',
    clnt: 'client',
  }),
);

/** A database's `PROD_CD` or `SHRT_QTY`, without its short forms. */
export const spelledOut = (heading: string): string =>
  heading.replace(/[a-z]+/gi, (word) => SHORT_FORMS.get(word.toLowerCase()) ?? word);
