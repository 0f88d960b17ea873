import { test } from 'vitest';
import { testAsMember } from './test-support/member-test.js';

test('opencode works as a member', () => testAsMember('opencode', { countsLastCallOnly: true }));
