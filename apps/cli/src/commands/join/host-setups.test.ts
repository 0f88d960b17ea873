import { execFileSync } from 'node:child_process';
import { hostSetups } from '@ligand/host-setup/internal';
import fc from 'fast-check';
import { parse as parseToml } from 'smol-toml';
import { expect, it } from 'vitest';
import { printedServer } from '../../test-support/mcp-host.js';

const awkward = fc.string({ unit: fc.constantFrom(...'a \'"\\$`~#;=*(é😀-'), minLength: 1 });

it('gives each host the same words, whatever is in a name or a path', () => {
  fc.assert(
    fc.property(awkward, awkward, (name, path) => {
      const server = { command: path, args: [path], env: { NAME: name } };
      const [, claude, , launch, , cursor, , ...codex] = hostSetups({ key: 'k', server }).split(
        '\n\n',
      );

      const script = `claude() { printf '%s\\n' "$@"; }; ${claude}`;
      const words = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\n');
      expect(words).toEqual(['mcp', 'add', 'k', '-e', `NAME=${name}`, '--', path, path, '']);
      expect(launch).toBe('claude --dangerously-load-development-channels server:k');
      expect(printedServer(cursor!)).toEqual(server);
      expect(parseToml(codex.join('\n'))).toMatchObject({ mcp_servers: { k: server } });
    }),
    { numRuns: 40 },
  );
});
