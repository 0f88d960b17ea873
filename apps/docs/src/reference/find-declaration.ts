import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

interface Manifest {
  readonly name: string;
  readonly description?: string;
  readonly private?: boolean;
  readonly exports?: Record<string, string | Record<string, unknown>>;
}

export interface Entry {
  /** As it is imported: `@ligand/client/msw`. */
  readonly specifier: string;
  readonly source: string;
  readonly manifest: Manifest;
}

/** Every entry of every package that has TypeScript source. */
export function listEntries(root: string): Entry[] {
  return ['libs', 'apps']
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => join(root, parent, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .flatMap((folder) => {
      const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
      return Object.entries(manifest.exports ?? {}).flatMap(([path, target]) => {
        const source = typeof target === 'object' && target['@ligand/source'];
        if (typeof source !== 'string') return [];
        return { specifier: manifest.name + path.slice(1), source: join(folder, source), manifest };
      });
    });
}

export const parse = (name: string, text: string): ts.SourceFile =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

/** The name that a statement or a member declares. */
export function nameOf(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return 'constructor';
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return ts.getNameOfDeclaration(declaration as ts.Declaration)?.getText();
}

/** Follows re-exports to where a name is declared. Only parsing is needed, so it is quick. */
export class DeclarationFinder {
  readonly #parsed = new Map<string, ts.SourceFile>();

  constructor(private readonly entries: readonly Entry[]) {}

  find(file: string, name: string): ts.Statement | undefined {
    const parsed = this.#parsed.get(file) ?? parse(file, readFileSync(file, 'utf8'));
    this.#parsed.set(file, parsed);
    const own = parsed.statements.find((statement) => nameOf(statement) === name);
    if (own) return own;
    for (const { exportClause, moduleSpecifier } of parsed.statements.filter(
      ts.isExportDeclaration,
    )) {
      const next = moduleSpecifier && this.#resolve(file, moduleSpecifier.getText().slice(1, -1));
      const original = exportClause ? originalName(exportClause, name) : name;
      const found = next && original && this.find(next, original);
      if (found) return found;
    }
    return undefined;
  }

  #resolve(from: string, module: string): string | undefined {
    if (module.startsWith('.')) return join(dirname(from), module.replace(/\.js$/, '.ts'));
    return this.entries.find(({ specifier }) => specifier === module)?.source;
  }
}

function originalName(clause: ts.NamedExportBindings, name: string): string | undefined {
  if (!ts.isNamedExports(clause)) return undefined;
  const element = clause.elements.find((one) => one.name.text === name);
  return element && (element.propertyName ?? element.name).text;
}
