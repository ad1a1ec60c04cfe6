import { isPlaceholder } from '../../tables/values/word-list.ts';

/** What is written in place of a holder that is not known, or is several people. */
const FILLER =
  /^[([]?(?:undisclosed|(?:not|non)[- ]?(?:disclosed|available|applicable|known|provided|specified|given)|unknown|unnamed|anonymous|confidential|withheld|redacted|various|multiple|sundry|omnibus|un(?:assigned|allocated|specified|identified)|tb[acd]|nil|未披露|不披露|不[詳详明]|未知|匿名|保密|[綜综]合|多[名個个位])(?: ?(?:clients?|holders?|accounts?|客[戶户]|[戶户]口))?[)\]]?$/i;

/** What says that an account has no owner or manager but its own holder. */
const SELF =
  /^[([]?(?:(?:(?:client|customer) )?(?:him|her|it)?self(?:[- ](?:directed|managed|owned|trading))?|own(?:er| (?:account|a\/c|name))?|(?:(?:same )?as (?:per )?(?:the )?(?:client|customer|account|a\/c|holder|name)(?: holder| name| owner)?)|(?:the )?(?:account|a\/c) ?(?:holder|owner)|non[- ]?discretionary|execution[- ]only|no (?:controller|manager|parent|group)|(?:客[戶户])?(?:本人|自己|自行(?:管理|操作))|[同即](?:客[戶户]|[戶户]名|左)|[同即]?(?:[戶户]口|[帳账賬][戶户])持有人(?:本人)?|[沒没]有)[)\]]?$/i;

const plain = (text: string): string => text.normalize('NFKC').replace(/[.。]$/, '');

export const isFiller = (text: string): boolean => isPlaceholder(text) || FILLER.test(plain(text));
export const saysSelf = (text: string): boolean => SELF.test(plain(text));

export const DITTO = /^(?:["“”〃″]|''|ditto|do\.?|- ?do ?-|same|(?:same )?as above|[(（]?同[上前][)）]?)$/i;
