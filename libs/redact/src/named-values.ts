import type { Secret } from './secret.js';
import {
  isHash,
  isKeyLike,
  isLocation,
  isPasswordLike,
  isPlaceholder,
  isRandom,
  snakeCase,
} from './values.js';

/** A name, then `=` or `:` as settings, code, headers, queries and Markdown write them. */
const NAME =
  /(?<![\w-])(?<name>[\w-]{1,80})(?<sign>(?:\\?["'`]\]?|\*\*)?[ \t]{0,40}(?:: ?(?:str|string) = |:=|=>|[=:：](?![=:>]))(?:\*\*(?= ))?[ \t]{0,40})/g;
const QUOTED = /(\\?["'`])((?:(?!\1)(?:\\.|[^\n\\]))*)\1/y;
const UNQUOTED = /[^\s"'`]+/y;
const LONGEST_RESCANNED = 200;

const PASSWORD = /(?:password|passwd|passphrase|passcode|passwort|(?:^|_)(?:pass|pwd|pw))$/;
const API_KEY =
  /(?:api|access|secret|private|auth|signing|encryption|master|account|license|client|app|application|subscription|admin|role|deploy|hmac|jwt|shared)_?key(?:_base|_data)?$/;
const TOKEN = /(?:token|_pat|(?:^|_)auth|credentials?)$/;
/** Named like a credential, but public, or only a place in a list. */
const HARMLESS =
  /(?:page|next|continuation|cursor|sync|cancel|cancellation|design|pad|eos|bos|unk|sep|cls|mask|public|publishable)_?(?:token|key)$|(?:^|_)(?:id|name|url|uri|path|file|hash|sha\d*|digest|type|ref|commit|fingerprint|address)$/;

/** Values that a setting's name marks as credentials. The name itself stays. */
export function* namedValues(text: string): Generator<Secret> {
  const names = new RegExp(NAME);
  for (let match; (match = names.exec(text));) {
    const { name = '', sign = '' } = match.groups ?? {};
    const words = snakeCase(name);
    if (!/key|token|secret|pass|pw|auth|credential|sig|_pat$/.test(words) || HARMLESS.test(words))
      continue;
    const before = text.slice(Math.max(0, match.index - 120), match.index);
    if (/:\/\/\S*\/$/.test(before) && sign === ':') continue;
    const value = readValue(text, names.lastIndex, /(?:[?&]|&amp;)$/.test(before));
    if (!value) continue;
    const kind = kindOf({ name, words, sign, before, ...value });
    if (kind) yield { kind, start: value.start, end: value.start + value.text.length };
    if (kind || value.text.length > LONGEST_RESCANNED)
      names.lastIndex = value.start + value.text.length;
  }
}

interface Value {
  readonly text: string;
  readonly start: number;
  readonly isQuoted: boolean;
  /** The punctuation that followed it. */
  readonly after: string;
}

interface Setting extends Value {
  readonly name: string;
  /** The name in snake case. */
  readonly words: string;
  readonly sign: string;
  readonly before: string;
}

function readValue(text: string, at: number, isInQuery: boolean): Value | undefined {
  QUOTED.lastIndex = UNQUOTED.lastIndex = at;
  const [, quote, quoted] = QUOTED.exec(text) ?? [];
  if (quote) return { text: quoted ?? '', start: at + quote.length, isQuoted: true, after: '' };
  const run = UNQUOTED.exec(text)?.[0];
  if (!run) return undefined;
  // It ends where the next setting, tag or link starts, and before a sentence's punctuation.
  const next = isInQuery ? /[&;#)\]<>]/ : /[&;,][\w-]{1,40}[=:]|<\/|\\n|\]\(/;
  let end = run.search(next) === -1 ? run.length : run.search(next);
  while (end > 0 && '.,;:)]}>\\'.includes(run.charAt(end - 1))) end--;
  const isElided = run.startsWith('...', end);
  const value = isElided ? run : run.slice(0, end);
  return { text: value, start: at, isQuoted: false, after: run.slice(value.length) };
}

function kindOf(setting: Setting): string | undefined {
  const { words, text, before } = setting;
  if (isPlaceholder(text) || isLocation(text) || isCode(setting)) return undefined;
  // A status badge's token is published on purpose.
  if (/(?:\.svg|\.png|badge|shields\.io)\S*[?&]$/.test(before)) return undefined;

  if (PASSWORD.test(words)) return isPassword(setting) ? 'PASSWORD' : undefined;
  const kind = API_KEY.test(words)
    ? 'API_KEY'
    : words.endsWith('secret')
      ? 'SECRET'
      : TOKEN.test(words) && 'TOKEN';
  if (kind) {
    const isSet = isVariable(setting) && !/^\d{1,9}$|\s/.test(text) && !words.endsWith('auth');
    return isSet || isKeyLike(text) ? kind : undefined;
  }
  if (text.length < 20 || /\s/.test(text) || !isRandom(text)) return undefined;
  // `TOKEN_PROD` and `STRIPE_KEY` hold credentials, but `cache_key` holds a hash.
  const isCredential =
    /(?:^|_)(?:token|secret|password|api_?key)_/.test(words) ||
    (/^(?:sig|x_(?:amz|goog)_signature)$/.test(words) && /[?&;]$/.test(before)) ||
    (/^[A-Z\d_]+_KEY$/.test(setting.name) &&
      !/cache|sort|partition|idempotency|primary|object|site|host|gpg/.test(words)) ||
    (words === 'key' &&
      (/[?&]$/.test(before) || !isHash(text)) &&
      !/cache|public/i.test(before.slice(-12)));
  return isCredential ? 'SECRET' : undefined;
}

/** As an environment or a `.env` file sets it, where whatever follows is the value. */
function isVariable({ name, words, sign }: Setting): boolean {
  const isUpperCase = name === name.toUpperCase();
  return sign.trim() === '=' && (isUpperCase || (sign === '=' && words.includes('_')));
}

function isPassword(setting: Setting): boolean {
  const { name, words, sign, text, isQuoted } = setting;
  // Tests pass, and `pwd` is a folder.
  if (/^(?:pass|pwd|pw)$|(?:first|second|single|multi|render|tests?)_pass$/.test(words))
    return /\D/.test(text) && isPasswordLike(text);
  if (isPasswordLike(text) || isVariable(setting) || sign === '=') return true;
  if (/\s/.test(text))
    return /^[a-z]+(?: [a-z]+){3,}$/.test(text) && !/\b(?:is|be|the|to|must)\b/.test(text);
  return (
    (isQuoted && text.length >= 8 && !/^\p{Lu}\p{Ll}+$/u.test(text)) ||
    /^[A-Z_]+_PASSWORD$/.test(name) ||
    /^[a-z]+(?:-[a-z]+){3,}$/.test(text)
  );
}

/** An expression or a type, which only says where the value comes from. */
function isCode({ text, isQuoted, after, sign, before }: Setting): boolean {
  if (isQuoted) return false;
  if (/^\/[(^[\\]/.test(text)) return true;
  const head = /^[!&*@]?[A-Za-z_$][\w$]*(?:(?:\??\.|::|->)[A-Za-z_$][\w$]*)*/.exec(text)?.[0] ?? '';
  if (head === '' || head.split('.').some(isRandom)) return false;
  const rest = text.slice(head.length);
  if (rest !== '')
    return /^[([<|]/.test(rest) && !/\d/.test(head.replace(/(?:8|16|32|64|256)/g, ''));
  if (/[.:>]/.test(head)) return true;
  const isDeclared = /\b(?:const|let|var|val|final) $|\.$/.test(before) && sign !== '=';
  return isDeclared || (/^[,;)]/.test(after) && !/\d/.test(head) && !/;$/.test(before));
}
