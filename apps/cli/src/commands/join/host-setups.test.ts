import { execFileSync } from 'node:child_process';
import { setupSteps } from '@ligand/host-setup/internal';
import { commandLine } from '@ligand/std/text';
import fc from 'fast-check';
import { parse as parseToml } from 'smol-toml';
import { expect, it } from 'vitest';

const awkward = fc.string({ unit: fc.constantFrom(...'a \'"\\$`~#;=*(é😀-'), minLength: 1 });

it('gives each host the same words, whatever is in a name or a path', () => {
  fc.assert(
    fc.property(awkward, awkward, (name, path) => {
      const server = { command: path, args: [path], env: { NAME: name } };
      const steps = setupSteps({ key: 'k', server }).map(({ text }) => text);
      const [claude, launch, codex, gemini, opencode, cursor, shell] = steps;

      for (const json of [claude, gemini, cursor])
        expect(JSON.parse(json)).toMatchObject({ mcpServers: { ligand: server } });
      expect(launch).toContain('claude --mcp-config k.json --strict-mcp-config');
      expect(parseToml(codex)).toMatchObject({ mcp_servers: { 'ligand-agent': server } });
      expect(JSON.parse(opencode)).toMatchObject({
        mcp: { ligand: { type: 'local', command: [path, path], environment: server.env } },
      });
      expect(execFileSync('sh', ['-c', `${shell}; printenv NAME`]).toString()).toBe(`${name}\n`);
    }),
    { numRuns: 40 },
  );
});

it('quotes for PowerShell, where only a single quote means anything within single quotes', () => {
  const node = String.raw`C:\Program Files\node.exe`;
  expect(
    commandLine([node, 'host', '--data', String.raw`C:\O'Neil’s $x`, '1e3', ''], 'powershell'),
  ).toBe(String.raw`& 'C:\Program Files\node.exe' host --data 'C:\O''Neil’’s $x' '1e3' ''`);
  const server = { command: node, args: [], env: { NAME: "Ann's $HOME" } };
  expect(setupSteps({ key: 'k', server }, 'powershell').at(-1)?.text).toBe(
    "$env:NAME = 'Ann''s $HOME'",
  );
});
