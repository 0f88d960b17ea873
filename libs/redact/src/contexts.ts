import { applyRules, type Rule, type Secret } from './secret.js';
import {
  isHash,
  isKeyLike,
  isLocation,
  isPasswordLike,
  isPlaceholder,
  isRandom,
} from './values.js';

const isGiven = (value: string): boolean => !isPlaceholder(value) && !isLocation(value);
const isPassword = (value: string): boolean =>
  isGiven(value) && isPasswordLike(value) && !/[([]/.test(value.replace(/\d.*/, ''));
const isLongKey = (value: string): boolean =>
  value.length >= 20 && isGiven(value) && isRandom(value);

/** Where URLs, headers, commands and sentences put a credential. */
function buildRules(): Rule[] {
  const raw = String.raw;
  const rule = (kind: string, source: string, isReal: Rule[2]): Rule => [
    kind,
    new RegExp(source, 'dgi'),
    isReal,
  ];
  const quote = '["\'`*]{0,2}';
  const word = raw`${quote}(?<secret>[^\s"'\x60]{0,200}[^\s"'\x60.,;:)*])`;
  const key = raw`${quote}(?<secret>[\w+/~-](?:[\w+/~.-]*[\w+/~-])?=*)`;
  const host = raw`(?:[\w-]+[.:][\w.:-]+|localhost)(?![\w.:-]*@)|[\w[$<{/](?![^\s"']{0,256}@)`;
  const about = raw`(?: (?:for|of|on|to|in|from)(?: [\w.@'-]{1,40}){1,4}?)?`;
  const is = raw`${about}(?: (?:is|was|is now|(?:changed|set|reset|rotated) to|to):?|:\*{0,2}| =)\s{1,4}`;
  return [
    // A password may hold an unescaped @ or /. A port with a path after it is no password.
    rule(
      'PASSWORD',
      raw`://[^\s:/?#"'<>[\]]{0,128}:(?!\d{1,5}[/?#,)\]])(?<secret>[^\s"\x60]{1,256}?)@(?=${host})`,
      (value) =>
        !value.includes('://') &&
        !/^(?:\w*port|\$\{?\w+\}?)\//i.test(value) &&
        (/^(?:[a-z_-]*secret[a-z_-]*|changeme)$/.test(value) || !isPlaceholder(value)),
    ),
    rule('TOKEN', raw`://(?<secret>[\w-]{20,256})(?::(?:x-oauth-basic)?)?@`, isLongKey),
    rule(
      'BEARER_TOKEN',
      raw`\bBearer[ \t]{1,4}(?<token>[\w+/~-](?:[\w+/~.|:-]*[\w+/~-])?=*)`,
      (_, match) => {
        const token = match.groups?.token ?? '';
        const isHeader = /authorization\W{1,6}$/i.test(
          match.input.slice(Math.max(0, match.index - 20), match.index),
        );
        return (
          isGiven(token) &&
          (isPassword(token) ||
            isKeyLike(token) ||
            /\w{24}/.test(token) ||
            (isHeader && /[\d.]/.test(token)))
        );
      },
    ),
    rule(
      'TOKEN',
      raw`\bAuthorization\W{1,6}(?:(?:Basic|Token|Bot|ApiKey|Key|SSWS) )?${key}`,
      (value, [whole]) =>
        isGiven(value) && (isKeyLike(value) || (/basic /i.test(whole) && isLogin(value))),
    ),
    rule(
      'TOKEN',
      raw`\b(?:session(?:_?id)?|[jp]\w{0,2}sess(?:ion)?id|sid)=(?<=cookie\b.{0,300})(?<secret>[\w%+/.:=-]+)`,
      isLongKey,
    ),
    rule('PASSWORD', raw`\bcurl\b.{0,300}? (?:-u ?|--user[ =])["']?[^\s:]{1,128}:${word}`, isGiven),
    rule('PASSWORD', raw`\b(?:mysql\w{0,5}|mariadb)\b.{0,200}? -p(?!assword)${word}`, isPassword),
    rule(
      'PASSWORD',
      raw`\b(?:sshpass|docker login|redis-cli|mongosh?)\b.{0,200}? -[pa] ${word}`,
      isPassword,
    ),
    rule('PASSWORD', raw`<(\w{0,20}password)>(?<secret>[^<\s]{1,200})</\1>`, isGiven),
    rule(
      'PASSWORD',
      raw`(?:\b(?:pass(?:word|phrase|wd)|pw)(?:${is}| )|\bidentified by )${word}`,
      (value, [whole]) => isPassword(value) && (/\D/.test(value) || /\bis\b/.test(whole)),
    ),
    rule(
      'API_KEY',
      raw`(?<![a-z])(?:api|access|secret|private|license|signing|encryption)[ _-]?key(?:${is}| )${key}`,
      isLongKey,
    ),
    rule(
      'TOKEN',
      raw`(?<![a-z])(?<!(?:page|next|continuation) )(?:token|secret|credentials?)(?:${is}| )${key}`,
      isLongKey,
    ),
    rule(
      'API_KEY',
      raw`\b(?<!(?:public|cache|host|primary|sort|idempotency|object|site|ssh|gpg) )key(?:${is}| )${key}`,
      (value) => isLongKey(value) && !isHash(value),
    ),
    rule(
      'PASSWORD',
      raw`\bpass(?:word|phrase)${about} is (["'\x60])(?<secret>[^"'\x60\n]{6,200})\1`,
      (value) => isGiven(value) && !/^(?:\w+\.\w+|[a-z]+[A-Z]\w*)$/.test(value),
    ),
    rule('PASSWORD', raw`\w(?<!REDACTED):(?<secret>[^\s:]{1,128})@(?:tcp|unix)\(`, isGiven),
    // Farther from its name, as in a table or a call, only what can be no hash or word counts.
    rule(
      'SECRET',
      raw`(?:api[ _-]?key|token|secret|password)\b(?:(?: \([^()\n]{1,40}\):|\W{0,3} \||["']?,|["']?\s{1,40}value:) |\()${key}`,
      isMixedKey,
    ),
    rule(
      'SECRET',
      raw`(?<![\w+/~.=-])(?<secret>[\w+/~-]{24,}=*)${quote} (?:as|is) (?:the|my|our|your|an?) (?:\w{1,20} ){0,2}(?:api key|token|secret|password)\b`,
      isMixedKey,
    ),
  ];
}

const isMixedKey = (value: string): boolean =>
  isLongKey(value) &&
  !isHash(value) &&
  /[a-z]/.test(value) &&
  /[A-Z]/.test(value) &&
  /\d/.test(value);

function isLogin(base64: string): boolean {
  try {
    return /^[ -~]+:[ -~]+$/.test(atob(base64));
  } catch {
    return false;
  }
}

let rules: Rule[] | undefined;

export function inContexts(text: string): Iterable<Secret> {
  return applyRules((rules ??= buildRules()), text);
}
