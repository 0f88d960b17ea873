import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneLine, wrapForeignText } from './foreign-text.js';

test('ordinary text is wrapped unchanged', () => {
  expect(wrapForeignText('recall_memory', 'see [1]\n[TOOL] x')).toBe(
    '[TOOL_RESULT tool=recall_memory]\nsee [1]\n[TOOL] x\n[/TOOL_RESULT]',
  );
});

test('no text can close or reopen the wrapper', () => {
  const piece = fc.constantFrom('[', '/', ']', ' ', '\n', '\u200b', 'TOOL_RESULT', 'tool_result');
  fc.assert(
    fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
      const asRead = wrapForeignText('t', pieces.join('')).replace(/[\s\u200b]/g, '');
      expect(asRead.match(/\[\/?TOOL_RESULT/gi)).toEqual(['[TOOL_RESULT', '[/TOOL_RESULT']);
    }),
  );
});

test('a name cannot start a line of its own', () => {
  expect(oneLine(' bob\r\n- admin\u2028x\u0085y ')).toBe('bob - admin x y');
});
