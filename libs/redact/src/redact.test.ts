import { expect, test } from 'vitest';
import { redact, redactSecrets } from './redact.js';
import * as make from './test-support/credentials.js';

/** The secret goes where the template has `§`, all of it, and nothing else does. */
function expectRemoved(template: string, secret: string) {
  const text = template.replace('§', () => secret);
  expect(redact(text, () => '§').text, text).toBe(template);
  expect(redactSecrets(redactSecrets(text))).toBe(redactSecrets(text));
}

test.each([
  ['set OPENAI_API_KEY = abc now', 'set OPENAI_API_KEY = [REDACTED:API_KEY] now'],
  ['api_key=abc', 'api_key=[REDACTED:API_KEY]'],
  ['my_secret=x and GH_TOKEN=y', 'my_secret=[REDACTED:SECRET] and GH_TOKEN=[REDACTED:TOKEN]'],
  ['Authorization: Bearer abc.def', 'Authorization: [REDACTED:BEARER_TOKEN]'],
  [`sk-${'a'.repeat(16)} ctx7_abc`, '[REDACTED:SK_TOKEN] [REDACTED:CTX7_TOKEN]'],
  [`key ${make.base64(38)}==`, 'key [REDACTED:API_KEY]'],
])('%s is redacted, once', (text, redacted) => {
  expect(redactSecrets(text)).toBe(redacted);
  expect(redactSecrets(redacted)).toBe(redacted);
});

test('a credential of a known form goes wherever it stands', () => {
  for (let round = 0; round < 10; round++)
    for (const secret of make.issuedCredentials())
      for (const template of ['§', 'Use § for it.', 'It is `§`.', '{"a":"x\\n§"}', '密钥是§。'])
        expectRemoved(template, secret);
});

test.each([
  'export SERVICE_TOKEN=§',
  'DATADOG_KEY="§" npm start',
  'GITHUB_TOKEN_PROD=§',
  'aws_secret_access_key = §',
  '{"client_secret": "§", "id": 1}',
  '{\\"accessToken\\":\\"§\\"}',
  "const apiKey = '§';",
  'api_key: str = "§"',
  'auth:\n  token: §\n',
  'curl -H "X-API-Key: §" https://example.com',
  'Authorization: Token §',
  'Cookie: theme=dark; session=§; lang=en',
  'https://example.com/v1?user=1&access_token=§&page=2',
  'https://example.blob.core.windows.net/a?sv=2022&sig=§',
  'AccountName=shop;AccountKey=§;EndpointSuffix=core.windows.net',
  '//registry.example.com/:_authToken=§',
  'deploy --token § --force',
  'aws configure set aws_secret_access_key §',
  '**API key:** §',
  'The API key for the billing service is §.',
  'My token is `§`, keep it safe',
])('any key goes from %j', (template) => {
  for (let round = 0; round < 20; round++)
    for (const secret of [make.hex(32), make.base62(40), `${make.base64(43)}=`, make.base64url(43)])
      expectRemoved(template, secret);
});

test.each([
  'postgres://admin:§@db.internal:5432/shop',
  'see redis://:§@cache, then',
  '"mongodb+srv://app:§@cluster0.example.net/?w=1"',
  'DB_PASSWORD=§',
  'app:§@tcp(db:3306)/shop',
  'password: §',
  '{"password":"§"}',
  'Server=db;User Id=sa;Password=§;Encrypt=true',
  '<password>§</password>',
  'The password for the staging database is §.',
  'machine example.com login ann password §',
  'curl -u ann:§ https://example.com',
  'mysql -u root -p§ shop',
])('a password goes from %j', (template) => {
  const chosen = ['hunter2', 'Tr0ub4dor&3', 'p@ss/w0rd', 'SuperSecret123!', 'Grüße-2024'];
  for (const secret of [...chosen, make.base62(20)]) expectRemoved(template, secret);
});

test('a plain word is a password where nothing else can stand', () => {
  for (const template of ['amqp://ann:§@mq', 'PGPASSWORD=§ psql', "password: '§'"])
    for (const secret of ['swordfish', 'supersecret']) expectRemoved(template, secret);
  expectRemoved('passphrase = "§"', 'correct horse battery staple');
});

test.each([
  'Use § as the API key',
  'the staging token (rotated Monday): §',
  '| API key | § |',
  '- name: API_KEY\n  value: §',
  'setApiKey("§")',
])('a key that can be no hash goes from %j', (template) => {
  expectRemoved(template, `${make.base62(32)}7`);
  expect(redact(template.replace('§', make.hex(40))).removed).toEqual([]);
});

test('private keys, webhooks and logins go', () => {
  for (const key of [make.privateKey('pkcs8'), make.privateKey('sec1')]) {
    expectRemoved('Before\n§\nafter', key);
    expectRemoved('{"k":"§\\n"}', key.replaceAll('\n', '\\n'));
    expectRemoved('§\nand so on', key.split('\n', 3).join('\r\n'));
  }
  expectRemoved(`https://hooks.slack.com/${'services'}/T0001/B0001/§`, make.base62(24));
  expectRemoved('https://§@example.com/team/app.git', make.hex(40));
  expectRemoved('Authorization: Basic §', btoa('ann:pw'));
  expect(redact(`${make.awsKeyId()},${make.base64(40)}`).removed).toEqual(['AWS_KEY', 'AWS_KEY']);
});

test.each([
  'fixed in 3f786850e387550fdab836ed7e6dc881de23001b',
  'see /home/dev/projects/ligand/src/components/WorkspaceTree/index.ts',
  'the task-scheduler-configuration-page, and sk-learn-pipeline-configuration',
  'https://github.com/SomeOrg/WebUI/blob/main/README.md',
  'packages/frontend/src/i18n/locales/german.json',
  'The API uses Bearer tokens. Send Authorization: Bearer <token> or Bearer $TOKEN',
  `https://docs.google.com/document/d/${make.base64url(44)}/edit?usp=sharing`,
  `https://example.com/items?pageToken=${make.base62(30)}`,
  'http://localhost:4873/@scope/name, ssh://git@example.com:22/app and https://a.b:8080/x?to=c@d.e',
  'postgres://USER:PASSWORD@localhost and postgres://app:${DB_PASSWORD}@db',
  `"integrity": "sha512-${make.base64(86)}==", image@sha256:${make.hex(64)}`,
  `data:image/png;base64,${make.base64(400)}`,
  `ssh-ed25519 ${make.base64(68)} ann@laptop, the public key is ${make.base64(43)}=`,
  `cache_key=${make.hex(40)}, key=/home/build/projects/service/config/settings`,
  'The idempotency key is 550e8400-e29b-41d4-a716-446655440000',
  'AbstractSingletonProxyFactoryBeanConfigurationV2 and npm_config_registry',
  'const token = await getToken(); const secret = process.env.JWT_SECRET;',
  'client = Client(api_key=api_key, auth_token=tok, password=os.environ["PW"])',
  'interface Login { password: string; accessToken: Uint8Array; secret?: Buffer }',
  'if (token === expected) token = tokens[i + 1];',
  'GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}',
  'OPENAI_API_KEY=your-api-key NPM_TOKEN=$NPM_TOKEN API_KEY=... max_tokens=4096 MAX_TOKEN=100',
  'TOKEN_FILE=/run/secrets/token, private_key: ./keys/deploy.pem',
  'The password is stored in 1Password. The password is base64-encoded. Password: required',
  '{"password": "Enter your password", "token": "identifier"} pass: 120, fail: 0',
  'secret: prod-db-credentials-v2, pad_token=eos, https://example.com/docs/password:reset@v2',
  'The secret is that the token expires after 3600 seconds.',
  `It starts with -----BEGIN ${'PRIVATE'} KEY----- and is in the vault`,
])('%s is kept', (text) => expect(redact(text)).toEqual({ text, removed: [] }));

test.each(['token=', 'password ', '://a:', 'eyJ', '"token":"', 'a1', 'curl '])(
  'a long run of %j comes to an end',
  (unit) => expect(redact(unit.repeat(20_000)).removed.length).toBeLessThan(2),
);
