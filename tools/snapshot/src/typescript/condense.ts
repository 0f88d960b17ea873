import { join } from 'node:path';
import ts from 'typescript';
import {
  declaredNames,
  identifiersIn,
  indexDeclarations,
  parseDeclarations,
} from './declarations.js';

/** Ends a type that was inferred from a schema, and says which way its values travel. */
export const INFERRED = /\/\* (input|output) of a schema \*\//;

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/**
 * Makes an api-extractor report fit to review. A route's schemas go, as the route snapshots hold
 * them; a type inferred from a schema is spelled out; what nothing exported needs any more goes.
 */
export function condense(report: string, packageFolder: string): string {
  const file = parseDeclarations(
    spellOutInferred(withoutRouteSchemas(withGroupsBuilt(report)), packageFolder),
  );
  const { byName, exported } = indexDeclarations(file);
  const needed = new Set(Object.values(exported));
  for (const name of needed) {
    for (const used of byName.get(name)?.flatMap(identifiersIn) ?? []) needed.add(used);
  }
  return file.statements
    .filter((one) => ts.isExportDeclaration(one) || declaredNames(one).some((n) => needed.has(n)))
    .map((one) => one.getText().replace(/^ *\/\/.*\n/gm, '') + '\n')
    .join('\n');
}

/** That a group of routes is built on first use is nothing that a user can see. */
function withGroupsBuilt(report: string): string {
  return report
    .replace(/ReturnType<(typeof \w+Routes)>/g, '$1')
    .replace(/^(const \w+Routes: )\(\) => /gm, '$1');
}

function withoutRouteSchemas(report: string): string {
  return replaceNodes(parseDeclarations(report), (node) => {
    if (!ts.isTypeReferenceNode(node)) return undefined;
    const [argument] = node.typeArguments ?? [];
    const members = argument && ts.isTypeLiteralNode(argument) ? argument.members : [];
    const names = members.map(({ name }) => name?.getText());
    const isRoute = ['method', 'path', 'responses'].every((name) => names.includes(name));
    return isRoute ? node.typeName.getText() : undefined;
  });
}

function spellOutInferred(report: string, packageFolder: string): string {
  const inference = /\bz\.(infer|output|input)<typeof [\w.]+>/;
  if (!/\bz\.(infer|output|input)<\(?typeof /.test(report)) return report;
  const { file, checker } = compile(report, packageFolder);
  const flags: ts.NodeBuilderFlags =
    ts.NodeBuilderFlags.NoTruncation |
    ts.NodeBuilderFlags.InTypeAlias |
    ts.NodeBuilderFlags.MultilineObjectLiterals |
    ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;
  const print = (type: ts.Type): string => {
    const plain = checker.typeToTypeNode(type, undefined, flags);
    return plain ? printer.printNode(ts.EmitHint.Unspecified, plain, file) : 'unknown';
  };
  return replaceNodes(file, (node) => {
    if (!ts.isTypeReferenceNode(node)) return undefined;
    if (/^(z\.)?Zod/.test(node.getText()) && ts.findAncestor(node, ts.isVariableStatement)) {
      const output = checker.getTypeFromTypeNode(node).getProperty('_output');
      return output && `SchemaOf<${print(checker.getTypeOfSymbol(output))}>`;
    }
    const found = inference.exec(node.getText());
    if (found?.index !== 0) return undefined;
    const text = print(checker.getTypeFromTypeNode(node));
    const isPart = !ts.isTypeAliasDeclaration(node.parent);
    const direction = found[1] === 'input' ? 'input' : 'output';
    return `${isPart ? `(${text})` : text} /* ${direction} of a schema */`;
  });
}

/** Checks the report as if it were a file of the package, so that its imports resolve. */
function compile(text: string, folder: string): { file: ts.SourceFile; checker: ts.TypeChecker } {
  const path = join(folder, 'api-report.d.ts').replaceAll('\\', '/');
  const options = {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
  };
  const host = ts.createCompilerHost(options, true);
  host.readFile = (name) => (name === path ? text : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  if (!file) throw new Error(`The compiler did not load ${path}.`);
  return { file, checker: program.getTypeChecker() };
}

function replaceNodes(file: ts.SourceFile, replace: (node: ts.Node) => string | undefined): string {
  let text = '';
  let copied = 0;
  const visit = (node: ts.Node): void => {
    const replacement = replace(node);
    if (replacement === undefined) return node.forEachChild(visit);
    text += file.text.slice(copied, node.getStart()) + replacement;
    copied = node.end;
  };
  visit(file);
  return text + file.text.slice(copied);
}
