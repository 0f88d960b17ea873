import { expect, test } from 'vitest';
import { redactSecrets } from './redact.js';

test.each([
  ['set OPENAI_API_KEY = abc now', 'set [REDACTED:API_KEY] now'],
  ['api_key=abc', '[REDACTED:API_KEY]'],
  ['my_secret=x and GH_TOKEN=y', '[REDACTED:SECRET] and [REDACTED:TOKEN]'],
  ['Authorization: Bearer abc.def', 'Authorization: [REDACTED:BEARER_TOKEN]'],
  [`sk-${'a'.repeat(16)} ctx7_abc`, '[REDACTED:SK_TOKEN] [REDACTED:CTX7_TOKEN]'],
  ['key q7Zx9Lm2/Vb4Nc8Rt1Yp6Hs3Kd5Wf0Ja+Ge2Uo==', 'key [REDACTED:BASE64_BLOB]'],
])('%s is redacted, once', (text, redacted) => {
  expect(redactSecrets(text)).toBe(redacted);
  expect(redactSecrets(redacted)).toBe(redacted);
});

test.each([
  'fixed in 3f786850e387550fdab836ed7e6dc881de23001b',
  'see /home/dev/projects/ligand/src/components/WorkspaceTree/index.ts',
  'the task-scheduler-configuration-page',
])('%s is kept', (text) => expect(redactSecrets(text)).toBe(text));
