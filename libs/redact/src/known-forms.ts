import { applyRules, type Rule, type Secret } from './secret.js';
import { isRandom } from './values.js';

/** The forms that issuers give their credentials. In a pattern, `§` is a letter or a digit. */
function buildRules(): Rule[] {
  const raw = String.raw;
  // A match starts only where a run of token characters does, so no text takes more than linear time.
  const form = (kind: string, source: string, isReal?: Rule[2]): Rule => [
    kind,
    new RegExp(
      raw`(?:(?<![\w-])|(?<=\\[nt]|%3[AD]|%20))(?:${source})(?!§)`.replaceAll('§', '[A-Za-z0-9]'),
      'dg',
    ),
    isReal,
  ];
  const isNoName = (token: string): boolean =>
    /[A-Za-z\d]{16}|(?:[a-z\d][A-Z][^]{0,8}){2}/.test(token) || isRandom(token);
  const isMixed = (text: string): boolean =>
    /[a-z]/.test(text) && /[A-Z]/.test(text) && isRandom(text);
  return [
    form('SK_TOKEN', raw`sk-[\w-]{16,}`, isNoName),
    form('CTX7_TOKEN', raw`ctx7_§+|ctx7sk-[\da-f-]{36}`),
    form('GITHUB_TOKEN', raw`gh[pousr]_§{30,}|github_pat_\w{50,}`),
    form(
      'GITLAB_TOKEN',
      raw`gl(?:pat|dt|rt|ptt|ft|oas|cbt|imt|agent|soat)-[\w-]{20,}(?:\.\w{2}\.\w{9})?`,
      isNoName,
    ),
    form('AWS_KEY', raw`(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}|ABSK[A-Za-z\d+/]{100,}=*`),
    form(
      'AWS_KEY',
      raw`A[KS]IA[A-Z\d]{16}[^]{1,80}?(?<![\w/+])(?<secret>[A-Za-z\d/+]{40})(?![/+])`,
      isMixed,
    ),
    form('GOOGLE_KEY', raw`AIza[\w-]{35,}|GOCSPX-[\w-]{24,}|ya29\.[\w.-]{30,}[\w-]|1//0[\w-]{40,}`),
    form('AZURE_KEY', raw`[\w~.]{3}\dQ~[\w~.-]{31,34}|§{52}JQQJ99§{18,}=*`),
    form('SLACK_TOKEN', raw`xox[abeoprs](?:\.xox[bp])?-\d[\w-]{10,}|xapp-\d-[\w-]{20,}`),
    form('STRIPE_KEY', raw`[sr]k_(?:live|test|prod)_§{16,}|whsec_[A-Za-z\d+/]{24,}=*`),
    form('NPM_TOKEN', raw`npm_§{36,}`),
    form('PYPI_TOKEN', raw`pypi-Ag[\w-]{50,}`),
    form('SENDGRID_KEY', raw`SG\.[\w-]{16,}\.[\w-]{30,}`),
    form('TELEGRAM_TOKEN', raw`(?:bot)?(?<secret>\d{8,12}:[\w-]{35})(?![\w-])`, isMixed),
    form('DISCORD_TOKEN', raw`[MNO][\w-]{23,27}\.[\w-]{6}\.[\w-]{27,40}`, isMixed),
    form('JWT', raw`eyJ[\w-]{8,}\.[\w-]*(?:\.[\w-]+){1,3}`),
    form('PRIVATE_KEY', raw`AGE-SECRET-KEY-1[A-Z\d]{58}`),
    form(
      'API_KEY',
      [
        raw`(?:hf|api_org|r8|gsk|sbp|lin_api|ntn|secret|rubygems|dckr_pat|figd|nfp|pscale_(?:tkn|pw|oauth)|sb_secret|ops|glsa|glc|sntry[su]|lsv2_(?:pt|sk)|pcsk|bkua|rnd|vc[pk]|CFPAT|sk)[_-][\w+/=-]{27,}`,
        raw`(?:xai|pplx|nvapi|tvly|csk|tskey|xkeysib|sq0(?:atp|csp)|PMAK|NRAK|pul)-[\w-]{22,}`,
        raw`(?:do[opr]_v1_|shp(?:at|ca|pa|ss)_|dapi|key-|SK)[\da-f]{32,}|[\da-f]{32}-us\d{1,2}`,
        raw`(?:hv[sbr]|dp\.(?:pt|st|sa|ct)(?:\.\w{1,30})?|§{14}\.atlasv1)\.[\w=-]{24,}`,
        raw`ATATT3[\w=-]{100,}|AKCp§{69}|pat§{14}\.[\da-f]{64}|re_§{8}_§{24}|fm2_[\w+/=]{100,}`,
      ].join('|'),
      (token) => /[A-Za-z\d]{16}/.test(token) && isRandom(token.slice(4)),
    ),
    form(
      'WEBHOOK',
      [
        raw`(?:hooks\.slack\.com/(?:services|workflows|triggers)/(?:[A-Z\d]+/){2,3}`,
        raw`discord(?:app)?\.com/api/webhooks/\d+/`,
        raw`webhook\.office\.com/webhookb2/[\w@-]+/IncomingWebhook/)(?<secret>[\w/-]{20,})`,
      ].join('|'),
    ),
    [
      'PRIVATE_KEY',
      /Private-Lines: \d+\s+(?<secret>(?:[A-Za-z\d+/=]{16,}\s+)*[A-Za-z\d+/=]{4,})/dg,
    ],
    // The armour alone is no key: documents quote it. A pasted key may lack its end.
    [
      'PRIVATE_KEY',
      /-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?:(?!-----)[^])+-----END [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----|(?:(?:\s|\\[nr])+(?:[A-Za-z\d+/=]{16,}|(?:Proc-Type|DEK-Info): \S+))+)/dg,
      (block) => /[A-Za-z\d+/]{24}/.test(block),
    ],
  ];
}

let rules: Rule[] | undefined;

/** Credentials that can be told by their form alone. */
export function knownForms(text: string): Iterable<Secret> {
  return applyRules((rules ??= buildRules()), text);
}
