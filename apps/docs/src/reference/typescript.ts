import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { blocks, code, fenced, page, slugify, table, type Page } from '../page.js';
import { DeclarationFinder, listEntries, nameOf, parse, type Entry } from './find-declaration.js';

const FOLDER = 'reference/typescript';

type Find = (name: string) => ts.Node | undefined;

/**
 * An overview, and a page for each public entry. The signatures are the drift gate's snapshots,
 * where the types of schemas are already spelled out. The comments come from the source.
 */
export function typescriptPages(root: string): Page[] {
  const entries = listEntries(root);
  const finder = new DeclarationFinder(entries);
  const snapshotOf = (entry: Entry): string =>
    join(root, 'tools/snapshot/snapshots/typescript', `${shortName(entry, '.')}.api`);
  const published = entries
    .filter((entry) => existsSync(snapshotOf(entry)))
    .sort((a, b) => a.specifier.localeCompare(b.specifier, 'en'));
  const fileOf = (entry: Entry): string => `${shortName(entry, '-')}.md`;
  const overview = page(
    `${FOLDER}/index.md`,
    'TypeScript API',
    'Every export of every published package. Entries under `/internal` are left out, because they may change in any release. [Install Ligand](../../how-to/install.md) says how to get the packages.',
    table(
      ['Import from', 'The package holds'],
      [...new Set(published.map(({ manifest }) => manifest))].map((manifest) => [
        published
          .filter((entry) => entry.manifest === manifest)
          .map((entry) => `[${entry.specifier}](${fileOf(entry)})`)
          .join(', '),
        manifest.description ?? '',
      ]),
    ),
  );
  const pages = published.map((entry) =>
    page(
      `${FOLDER}/${fileOf(entry)}`,
      entry.specifier,
      describeEntry(readFileSync(snapshotOf(entry), 'utf8'), (name) =>
        finder.find(entry.source, name),
      ),
    ),
  );
  return [overview, ...pages];
}

const shortName = ({ specifier }: Entry, separator: string): string =>
  specifier.split('/').slice(1).join(separator);

const KINDS = ['Functions and values', 'Classes', 'Types', 'Types that are not exported'] as const;

function kindOf(statement: ts.Statement): (typeof KINDS)[number] {
  if (!statement.getText().startsWith('export ')) return 'Types that are not exported';
  if (ts.isClassDeclaration(statement)) return 'Classes';
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  return isType ? 'Types' : 'Functions and values';
}

/** The declarations of one snapshot, by kind. Overloads of a name share a section. */
export function describeEntry(snapshot: string, find: Find): string {
  const { statements } = parse('entry.d.ts', snapshot);
  const sections = KINDS.map((kind) => {
    const own = statements.filter((statement) => kindOf(statement) === kind);
    const names = [...new Set(own.flatMap((statement) => nameOf(statement) ?? []))];
    const described = names.map((name) => {
      const source = find(name);
      const signatures = own
        .filter((statement) => nameOf(statement) === name)
        .map((statement) => withMemberComments(statement, source));
      return blocks(`### ${name}`, source && prose(source), fenced('ts', signatures.join('\n')));
    });
    const links = names.map((name) => `[${code(name)}](#${slugify(name)})`).join(', ');
    return names.length > 0 && blocks(`## ${kind}`, links, ...described);
  });
  return blocks(...sections);
}

const docOf = (node: ts.Node): ts.JSDoc | undefined =>
  ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).at(-1);

function prose(node: ts.Node): string {
  const doc = docOf(node);
  const examples = (doc?.tags ?? [])
    .filter(({ tagName }) => tagName.text === 'example')
    .map(({ comment }) => fenced('ts', ts.getTextOfJSDocComment(comment) ?? ''));
  return blocks(ts.getTextOfJSDocComment(doc?.comment), ...examples);
}

const membersOf = (node: ts.Node | undefined): readonly ts.Node[] =>
  node && (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) ? node.members : [];

function withMemberComments(statement: ts.Statement, source: ts.Node | undefined): string {
  let text = statement.getText();
  // From the last member up, so that the earlier positions stay right.
  for (const member of [...membersOf(statement)].reverse()) {
    const original = membersOf(source).find((one) => nameOf(one) === nameOf(member));
    const comment = original && ts.getTextOfJSDocComment(docOf(original)?.comment);
    if (!comment) continue;
    const at = member.getStart() - statement.getStart();
    text = `${text.slice(0, at)}/** ${comment.replace(/\s+/g, ' ')} */\n    ${text.slice(at)}`;
  }
  return text.replace(/^export /, '');
}
