import { test } from 'vitest';
import { testAsMember } from './test-support/member-test.js';

test('Gemini CLI works as a member', () => testAsMember('gemini'));
