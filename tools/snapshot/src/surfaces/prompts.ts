import { compareNamed, type Change } from '@ligand/tool-testing/internal';

/** A block is prose, but for the tools and commands that it tells a model to use. */
export function comparePrompts(before: string, after: string): Change[] {
  const label = (name: string): string => `the entry for ${name}`;
  return compareNamed(entriesOf(before), entriesOf(after), label, () => []);
}

function entriesOf(block: string): Record<string, true> {
  const entries = block.matchAll(/(?<=^- \*\*)\w+(?=\*\*)|(?<=^|`)a2a [a-z][\w-]*/gm);
  return Object.fromEntries([...entries].map(([name]) => [name, true]));
}
