// What a value looks like. Whether that makes it a secret depends on what stands before it.

const TEMPLATE =
  /^(?:<[^]*>|<[\w-]+$|[{[(](?:[^]*[}\])]|[A-Za-z_ .-]*$)|\$[{(]|\$[A-Za-z_:]+$|\$[A-Z_][A-Z\d_]*\b|\$\d$|%[\w(]+[%)]|%s$|#\{|@\w+@$)|\$\{|\{\{|\.\.\.|…|\*{3}|^\W*$|REDACTED/;
const FILL_IN =
  /(?:^|[^a-z\d])(?:your|example|sample|dummy|fake|placeholder|change[-_]?me|replace|insert|todo|here|x{3,})(?![a-z\d])/i;
const CONSTANT = /^[A-Z]+\d?(?:_[A-Z]+\d?)+$/;
const LITERAL =
  /^(?:true|false|null|nil|none|undefined|empty|required|optional|string|str|number|boolean|yes|no|on|off|await|new|async|function)$/i;
const SAYS_WHAT_IT_IS =
  /^(?:[a-z]+[_. -])*(?:my|the|some|user|db|api|auth|access|new|old)?(?:pass(?:word|wd|phrase)?|pwd|secret|token|key|credential)s?(?:[_. -][a-z_. -]*|value)?$/;
const NUMBERED_NAME = /^[A-Za-z][A-Za-z_-]{0,80}\d{1,2}$|^[a-z-]{1,80}-\d{4}$/;
const ALGORITHM =
  /^(?:base\d\d|sha-?\d+|md5|utf-?\d+|argon2|bcrypt|2fa|pbkdf2|aes-?\d*|rsa-?\d*|[hre]s\d{3}|oauth\d|ed25519|x\.?509|u?int\d+|varchar|pkcs|rfc-?\d+|iso-?\d+|v\d|\d+-?(?:bit|byte|char|digit|day|hour|minute))/i;

export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toLowerCase();

/** A variable, a blank to fill in, or a word for the thing itself. */
export function isPlaceholder(value: string): boolean {
  return (
    TEMPLATE.test(value) ||
    CONSTANT.test(value) ||
    LITERAL.test(value) ||
    (value.length <= 64 && SAYS_WHAT_IT_IS.test(snakeCase(value))) ||
    (FILL_IN.test(value) && !isRandom(value)) ||
    /^your[a-z]+$/i.test(value)
  );
}

/** A link, a path or a file's name: where a secret is kept, and not the secret. */
export function isLocation(value: string): boolean {
  if (/^(?:[a-z][a-z\d+]*:\/\/|arn:|[.~]{1,2}[/\\]|[A-Z]:\\)/.test(value)) return true;
  if (/\.(?:pem|key|json|ya?ml|txt|env|[jt]sx?|md|crt|p12|pub|html)$/.test(value)) return true;
  return /^@?[\w./-]+$/.test(value) && value.includes('/') && !isRandom(value);
}

export const isHash = (value: string): boolean =>
  /^(?:[\da-f-]+|[a-z][\w-]{0,40}-[\da-f]{40,}|(?:sha\d+|md5)[-:].*|\$(?:2[aby]|argon2\w*)\$.*)$/i.test(
    value,
  );

/** Machine-made text, as opposed to words that are joined in any style. */
export function isRandom(value: string): boolean {
  const characters = value.replace(/[^A-Za-z\d]/g, '');
  if (characters.length < 12 || !/[A-Za-z]/.test(characters) || new Set(characters).size < 2)
    return false;
  if ((value.match(/[A-Za-z]\d+(?=[A-Za-z])/g)?.length ?? 0) >= 3) return true;
  const inWords = (value.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [])
    .filter((piece) => piece.length >= 3 && piece.length <= 20 && isSayable(piece))
    .join('');
  return inWords.length < 0.6 * characters.length;
}

const isSayable = (word: string): boolean => /[aeiouy]/i.test(word) && !/[^aeiouy]{5}/i.test(word);

/** What people choose as a password, and would not write as a word of a sentence. */
export function isPasswordLike(value: string): boolean {
  if (value.length < 6 || /\s/.test(value) || (ALGORITHM.test(value) && !isRandom(value)))
    return false;
  const hasLetter = /\p{L}/u.test(value);
  return (hasLetter && /\d|[!@#$%^&*+]./.test(value)) || /^\d+$/.test(value) || isRandom(value);
}

/** What a service hands out as a key. */
export function isKeyLike(value: string): boolean {
  if (/\s/.test(value)) return false;
  if (NUMBERED_NAME.test(value) && !isRandom(value)) return false;
  return (
    isRandom(value) ||
    (value.length >= 10 && /\d/.test(value) && /\D/.test(value) && isPasswordLike(value))
  );
}
