import { once } from 'es-toolkit';

/**
 * Words that play one part in a sentence, so that what the classifier learns of one holds for the others. An English word
 * stands for all that start with it, unless a full stop ends it.
 */
const CLASSES: Readonly<Record<string, string>> = {
  NO: 'no. not. none never without nothing nil. cannot unable n. false off. 不 未 沒 没 無 无 冇 唔 非 否',
  LEFT: `exclu excl. except omit skip drop remov suppress hid left ignor bypass missed missi absent lack lost withh filter apart
    排除 除外 剔除 略 漏 缺 欠 隱藏 隐藏 過濾 过滤 丟 丢`,
  FAIL: `fail err abort crash broke corrupt truncat timeout timed interrupt stop halt down. outage reject invalid unavail stuck
    wrong unmatch mismatch discrepan break fault problem issue. 失敗 失败 錯 错 誤 误 異常 异常 故障 中斷 中断 超時 超时 逾時 損壞 损坏 差異 差异 不符`,
  LATE: `pend await wait yet. still later late. delay follow. tomorrow resend queue unbook unalloc unproc unconf provision prelim draft
    interim tentat estimat 待 仍 稍後 稍后 延 暫 暂 補 补 初步 草稿 臨時 临时 估`,
  OLD: 'yesterday previous prior stale old earlier morning intraday midday cached copied before until 昨 上日 上一 前一 舊 旧 上午 即市 盤中 盘中',
  PART: `only. partial part. some. first top. largest sample subset half remainder rest. separate another other elsewhere select capped threshold
    minimum above. below. under. fewer more. 只 僅 仅 部分 部份 首 另 其餘 其余 其他 門檻 门槛 抽樣 抽样 以上 以下`,
  ALL: 'all. every full complete whole entire final both unlimited regardless 全部 所有 全 完整 齊 齐 最終 最终 均 不限',
  DONE: 'fixed resolved corrected restored recovered success ok. agreed matched reconciled tallied now. already unaffected 已 成功 正常 相符 一致',
  SHOWN: `inclu incl. show list display reflect appear cover contain report print load book post captur import receiv process export extract
    包括 包含 含 列 顯示 显示 反映 計入 计入 入帳 入賬 入账 載入 载入 收到 匯出 导出 導入 导入`,
  ROWS: `position holding lot. lots quantit qty trade. trades fill row record line account a/c client customer branch desk series contract
    future option put. puts call long. short. data figure 倉 仓 戶 户 成交 期貨 期货 期權 期权 數量 数量 張 张 記錄 记录 紀錄 分行 合約 合约 數據 数据 資料`,
  MONEY: `price margin fee commission levy interest. rate. rates cash fund. funds deposit payment delta greek valu p. profit loss collateral fx. amount
    name address email phone 價 价 按金 保證金 保证金 費 费 佣金 利息 匯率 汇率 現金 现金 資金 资金 對沖值 盈虧 盈亏 款 名稱 名称 地址`,
  OUT: `zero flat. closed expired dormant otc. share warrant cbbc bond swap cfd overseas foreign cme. sgx. us. eurex night aht. t.
    零 平倉 平仓 到期 場外 场外 正股 窩輪 窝轮 牛熊 海外 境外 外盤 外盘 夜`,
  LAW: `you. your shall must may. if. liab responsib right. rule ordinance agreement terms risk advice offer confiden recipient notif deemed
    閣下 阁下 如 若 須 须 責 责 規 规 風險 风险 視為 视为 參考 参考 機密 机密`,
};

const NAMES = Object.keys(CLASSES);
const spelt = (word: string): string => (/^[a-z]/.test(word) ? `\\b${word.replace('.', '\\b')}` : word);
const pattern = once(
  () =>
    new RegExp(
      Object.values(CLASSES)
        .map((words) => `(${words.split(/\s+/).map(spelt).join('|')})`)
        .join('|'),
      'gi',
    ),
);

/** The classes of a text's words, in their order. A run of one class counts once. */
export const classesIn = (text: string): string[] =>
  Array.from(
    text.replace(/\b0\b/g, 'no').matchAll(pattern()),
    (found) => NAMES[found.slice(1).findIndex(Boolean)] ?? '',
  ).filter((name, at, all) => name !== all[at - 1]);

export const hasClass = (text: string, ...names: string[]): boolean =>
  classesIn(text).some((name) => names.includes(name));

/** Whether a text has a word that denies, limits or delays, as nearly every warning does. */
export const hasWarningWord = (text: string): boolean =>
  /[<>≥≤]/.test(text) || hasClass(text, 'NO', 'LEFT', 'FAIL', 'LATE', 'OLD', 'PART');
