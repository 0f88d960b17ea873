import { test } from 'vitest';
import { testAsMember } from './test-support/member-test.js';

test('Codex works as a member', () => testAsMember('codex'));
