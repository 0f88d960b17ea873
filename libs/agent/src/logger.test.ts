import { expect, it, onTestFinished, vi } from 'vitest';
import { createLogger } from './logger.js';

it('writes one prefixed line to stderr for each entry, and info only when verbose', () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  createLogger().info('unseen');
  createLogger().warn('two\r\nlines');
  createLogger({ name: 'molecule-mcp', verbose: true }).info('seen');
  expect(write.mock.calls.flat()).toEqual([
    '[ligand] warning: two lines\n',
    '[molecule-mcp] seen\n',
  ]);
});
