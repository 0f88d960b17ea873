import ts from 'typescript';

/** The statements of a declaration file, under each name that they declare. */
export interface Declarations {
  readonly byName: ReadonlyMap<string, ts.Statement[]>;
  /** The local name of everything exported, by the name that users import. */
  readonly exported: Readonly<Record<string, string>>;
}

export function parseDeclarations(text: string): ts.SourceFile {
  return ts.createSourceFile('api.d.ts', text, ts.ScriptTarget.Latest, true);
}

export function indexDeclarations(file: ts.SourceFile): Declarations {
  const byName = new Map<string, ts.Statement[]>();
  const exported: Record<string, string> = {};
  for (const statement of file.statements) {
    const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []) : [];
    for (const name of declaredNames(statement)) {
      byName.set(name, [...(byName.get(name) ?? []), statement]);
      if (modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) exported[name] = name;
    }
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
    for (const { name, propertyName } of clause && 'elements' in clause ? clause.elements : []) {
      exported[name.text] = (propertyName ?? name).text;
    }
  }
  return { byName, exported };
}

export function declaredNames(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.map(({ name }) => name.getText());
  }
  if (ts.isImportDeclaration(statement)) return identifiersIn(statement);
  const name = ts.getNameOfDeclaration(statement as ts.DeclarationStatement);
  return name ? [name.getText()] : [];
}

/** The names that a node uses or imports, leaving out those of its properties and parameters. */
export function identifiersIn(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  const isLabelled = ts.isTypeElement(node) || ts.isClassElement(node) || ts.isParameter(node);
  const names: string[] = [];
  node.forEachChild((child) => {
    const isLabel = isLabelled && child === node.name && ts.isIdentifier(child);
    if (!isLabel) names.push(...identifiersIn(child));
  });
  return names;
}
