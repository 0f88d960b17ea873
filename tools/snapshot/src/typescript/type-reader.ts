import ts from 'typescript';
import {
  anything,
  describe,
  literal,
  resolved,
  type Field,
  type Shape,
  type Signature,
} from '@ligand/tool-testing/internal';
import { identifiersIn, type Declarations } from './declarations.js';

/** Built-in types whose arguments travel the same way as they do themselves. */
const COVARIANT =
  /^(Promise(Like)?|(Readonly)?(Array|Map|Set)|Record|Partial|Required|(Async)?(Iter|Gener)\w+)$/;

/** Reads the declarations of one snapshot as shapes. */
export class TypeReader {
  constructor(private readonly declarations: Declarations) {}

  reference(name: string): Shape {
    const statements = this.declarations.byName.get(name)?.filter(isLocal) ?? [];
    if (statements.length === 0) return { kind: 'atom', name };
    const isConstant = statements.every(ts.isVariableStatement);
    return { kind: 'reference', name, isConstant, resolve: () => this.#declared(statements) };
  }

  typeParameters(node: ts.Node): Field[] {
    const { typeParameters = [] } = node as Partial<ts.SignatureDeclaration>;
    return typeParameters.map((parameter) => ({
      name: parameter.name.text,
      shape: this.#type(parameter.constraint),
      optional: parameter.default !== undefined,
    }));
  }

  #declared(statements: ts.Statement[]): Shape {
    const calls = statements.filter(ts.isFunctionDeclaration);
    const others = statements.filter((one) => !ts.isFunctionDeclaration(one));
    const parts = others.map((one): Shape => {
      if (ts.isTypeAliasDeclaration(one)) return this.#type(one.type);
      if (ts.isVariableStatement(one)) {
        const [variable] = one.declarationList.declarations;
        return wordList(variable?.type) ?? this.#type(variable?.type ?? variable?.initializer);
      }
      if (!ts.isInterfaceDeclaration(one) && !ts.isClassDeclaration(one)) return this.#opaque(one);
      const bases = (one.heritageClauses ?? []).flatMap(({ types }) => types);
      return merge([...bases.map((base) => this.#type(base)), this.#members(one.members)]);
    });
    return merge(calls.length > 0 ? [...parts, this.#members(calls)] : parts);
  }

  #type(node: ts.Node | undefined): Shape {
    if (!node || ['any', 'unknown'].includes(node.getText())) return anything;
    const all = (nodes: readonly ts.Node[] = []): Shape[] => nodes.map((one) => this.#type(one));
    if (ts.isParenthesizedTypeNode(node)) return this.#type(node.type);
    if (ts.isUnionTypeNode(node)) return { kind: 'union', members: all(node.types) };
    if (ts.isIntersectionTypeNode(node)) return merge(all(node.types));
    if (ts.isTypeLiteralNode(node)) return this.#members(node.members);
    if (ts.isFunctionTypeNode(node)) return this.#members([node]);
    if (ts.isTypeQueryNode(node)) return this.reference(node.exprName.getText());
    if (ts.isLiteralTypeNode(node)) return this.#type(node.literal);
    if (ts.isStringLiteral(node)) return literal(node.text);
    if (ts.isNumericLiteral(node)) return literal(Number(node.text));
    if (/^(true|false)$/.test(node.getText())) return literal(node.getText() === 'true');
    if (ts.isArrayTypeNode(node)) {
      return { kind: 'generic', name: 'Array', args: all([node.elementType]) };
    }
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) {
      const list = this.#type(node.type);
      return list.kind === 'generic' ? { ...list, name: `Readonly${list.name}` } : list;
    }
    if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) {
      return this.#opaque(node);
    }
    const name = ('typeName' in node ? node.typeName : node.expression).getText();
    const [first, ...rest] = all(node.typeArguments);
    if (!first) return this.reference(name);
    if (['Readonly', 'SchemaOf', 'z.output', 'z.infer'].includes(name)) return first;
    // The known values of an open enum only help editors: any string fits.
    if (name === 'OpenEnum') return { kind: 'union', members: [first, this.reference('string')] };
    const args = [first, ...rest];
    if (COVARIANT.test(name)) return { kind: 'generic', name, args };
    // An argument that is a declared type is judged as it is used. Any other must stay as it is.
    const fixed = args.map((arg): Shape =>
      arg.kind === 'reference' || arg.kind === 'object'
        ? arg
        : { kind: 'generic', name: '', args: [arg], invariant: true },
    );
    return { kind: 'generic', name, args: [this.reference(name), ...fixed] };
  }

  /** A computed type must keep its text, while the types that it names are judged as usual. */
  #opaque(node: ts.Node): Shape {
    const name = node.getText().replace(/\s+/g, ' ').replaceAll("'", '"');
    const used = [...new Set(identifiersIn(node))].map((one) => this.reference(one));
    const args = used.filter(({ kind }) => kind === 'reference');
    return args.length > 0 ? { kind: 'generic', name, args } : { kind: 'atom', name };
  }

  #members(members: readonly ts.Node[]): Shape {
    const fields: Field[] = [];
    for (const member of members) {
      const { name, type, questionToken, initializer } = member as Partial<ts.PropertyDeclaration>;
      const modifiers = (ts.canHaveModifiers(member) && ts.getModifiers(member)) || [];
      const words = modifiers.map((modifier) => modifier.getText());
      if (words.includes('private') || name?.getText().startsWith('#')) continue;
      const marks = words.filter((word) => ['static', 'protected', 'abstract'].includes(word));
      const base = [...marks, memberName(member, name)].join(' ');
      const earlier = fields.filter((field) => field.name.split(' (overload')[0] === base).length;
      const isCall = ts.isFunctionLike(member) && !ts.isIndexSignatureDeclaration(member);
      const isMethod = isCall && !ts.isGetAccessor(member);
      const value = isMethod ? this.#signature(member) : this.#type(type ?? initializer);
      const shape = isMethod && base !== '' ? callable(value) : value;
      const label = earlier > 0 ? `${base} (overload ${earlier + 1})` : base;
      fields.push(field(label, shape, questionToken !== undefined));
    }
    return { kind: 'object', fields };
  }

  #signature(node: ts.SignatureDeclaration): Signature {
    const parameters = node.parameters.map(({ name, type, questionToken, dotDotDotToken }, index) =>
      field(
        ts.isIdentifier(name) ? name.text : `argument ${index + 1}`,
        this.#type(type),
        (questionToken ?? dotDotDotToken) !== undefined,
      ),
    );
    const typeParameters = this.typeParameters(node);
    return { kind: 'function', typeParameters, parameters, result: this.#type(node.type) };
  }
}

/** A constant list of words may gain one, as an object may gain a field. */
function wordList(type: ts.TypeNode | undefined): Shape | undefined {
  const text = type?.getText().replaceAll("'", '"') ?? '';
  const words = /^readonly \[("\w+"(?:, "\w+")*)\]$/.exec(text)?.[1];
  if (!words) return undefined;
  const fields = words.split(', ').map((word) => field(`[${word}]`, anything, false));
  return { kind: 'object', fields };
}

function isLocal(statement: ts.Statement): boolean {
  return !ts.isImportDeclaration(statement);
}

/** A call has no name, so functions, methods and function types all read alike. */
function memberName(member: ts.Node, name: ts.Node | undefined): string {
  if (ts.isIndexSignatureDeclaration(member)) return '[any key]';
  if (ts.isConstructorDeclaration(member) || ts.isConstructSignatureDeclaration(member)) {
    return 'constructor';
  }
  return name && !ts.isFunctionDeclaration(member) ? name.getText().replace(/['"]/g, '') : '';
}

function callable(signature: Shape): Shape {
  return { kind: 'object', fields: [field('', signature, false)] };
}

/** `a?: T` and `a?: T | undefined` are the same field. */
function field(name: string, shape: Shape, optional: boolean): Field {
  if (!optional || shape.kind !== 'union') return { name, shape, optional };
  const members = shape.members.filter((member) => describe(member) !== 'undefined');
  return { name, shape: { kind: 'union', members }, optional };
}

/** Joins the parts of an intersection, or a type and its bases. */
function merge(parts: Shape[]): Shape {
  const filled = parts.filter((part) => part.kind !== 'object' || part.fields.length > 0);
  if (filled.length === 1 && filled[0]) return filled[0];
  const fields = filled.flatMap((part) => {
    const plain = resolved(part);
    if (plain.kind === 'object') return plain.fields;
    return [field(` (as ${'name' in part ? part.name : part.kind})`, part, false)];
  });
  return { kind: 'object', fields: [...new Map(fields.map((one) => [one.name, one])).values()] };
}
