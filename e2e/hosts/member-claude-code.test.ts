import { test } from 'vitest';
import { testAsMember } from './test-support/member-test.js';

test('Claude Code works as a member', () => testAsMember('claude-code', { hasPrice: true }));
