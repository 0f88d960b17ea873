// Fills the pages' code blocks from the examples. With --check it only reports what is wrong.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const BLOCK =
  /^(?:[ ]*<!-- include: (?<source>\S+) -->\s*\n)?[ ]*(?<fence>`{3,}|~{3,})(?<language>\w*).*\n(?<code>[^]*?)^[ ]*\k<fence>$/dgm;
const REGION = /^ *\/\/ #region (?<name>\S+)\n(?<code>[^]*?)^ *\/\/ #endregion$/gm;
const TYPESCRIPT = /^([cm]?tsx?|typescript)$/i;

const isCheck = process.argv.includes('--check');
const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

/** The code that `FILE` or `FILE#REGION` names, or undefined if there is none. */
async function codeOf(source) {
  const [file, region] = source.split('#');
  if (!existsSync(file)) return undefined;
  const parts = region
    ? [...read(file).matchAll(REGION)].flatMap(({ groups }) =>
        groups.name === region ? [groups.code] : [],
      )
    : [read(file)];
  if (parts.length === 0) return undefined;
  // Prettier also checks the pages, and may break lines elsewhere once the indent is gone.
  return format(parts.join('\n'), { ...(await resolveConfig(file)), filepath: file });
}

async function sync(page) {
  const before = read(page);
  let after = '';
  let copied = 0;
  for (const { groups, index, indices } of before.matchAll(BLOCK)) {
    const { source, language, code } = groups;
    const complain = (problem) => {
      console.error(`${page}:${before.slice(0, index).split('\n').length}: ${problem}`);
      process.exitCode = 1;
    };
    const wanted = source && (await codeOf(source));
    if (!source) {
      if (TYPESCRIPT.test(language))
        complain('TypeScript needs <!-- include: examples/src/FILE#REGION --> above it.');
    } else if (!wanted) {
      complain(`${source} does not exist.`);
    } else if (isCheck && wanted !== code) {
      complain(`The block differs from ${source}. Run: npm run docs:sync`);
    } else {
      const [start, end] = indices.groups.code;
      after += before.slice(copied, start) + wanted;
      copied = end;
    }
  }
  after += before.slice(copied);
  if (after !== before) writeFileSync(page, after);
}

const manual = readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`);
const files = [...readdirSync('.'), ...manual];
for (const page of files.filter((file) => file.endsWith('.md'))) await sync(page);
