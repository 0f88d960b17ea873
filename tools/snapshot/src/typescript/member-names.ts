import ts from 'typescript';
import { indexDeclarations, parseDeclarations, type Declarations } from './declarations.js';

/** Each export of a declaration file, and each of its public members as `Type.member`. */
export function exportedNames(text: string): string[] {
  const { byName, exported } = indexDeclarations(parseDeclarations(text));
  return Object.entries(exported).flatMap(([name, local]) => [
    name,
    ...membersOf(local, byName).map((member) => `${name}.${member}`),
  ]);
}

/** Follows `extends`, aliases, `&` and `Readonly`. A type computed any other way has no members. */
function membersOf(name: string, byName: Declarations['byName']): string[] {
  const read = (node: ts.Node): string[] => {
    if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return read(node.type);
    if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(read);
    if (ts.isTypeLiteralNode(node)) return publicNames(node.members);
    if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
      const bases = node.heritageClauses?.find(
        ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
      );
      return [...publicNames(node.members), ...(bases?.types.flatMap(read) ?? [])];
    }
    if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return [];
    const target = ('typeName' in node ? node.typeName : node.expression).getText();
    if (target === 'Readonly') return node.typeArguments?.flatMap(read) ?? [];
    return membersOf(target, byName);
  };
  return byName.get(name)?.flatMap(read) ?? [];
}

function publicNames(members: readonly (ts.TypeElement | ts.ClassElement)[]): string[] {
  return members
    .filter(
      (one) =>
        !(ts.getCombinedModifierFlags(one) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    )
    .flatMap(({ name }) => (name && !ts.isPrivateIdentifier(name) ? name.getText() : []));
}
