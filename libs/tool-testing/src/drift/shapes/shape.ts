// TypeScript types and JSON Schemas are both read into these, so that one set of rules judges both.

/** Whether users give the value to us, or get it from us. */
export type Direction = 'input' | 'output';

export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly optional: boolean;
}

/** JSON Schema keywords that restrict a value, and its default. */
export type Limits = Readonly<Record<string, unknown>>;

/** A type without parts. `within` is the wider one that it belongs to, as `string` for `'a'`. */
export interface Atom {
  readonly kind: 'atom';
  readonly name: string;
  readonly within?: string;
  readonly limits?: Limits;
}

/** A list, a promise or any other type that is known by its name and its arguments. */
export interface Generic {
  readonly kind: 'generic';
  readonly name: string;
  readonly args: readonly Shape[];
  /** Set when it is not known whether the arguments are given or got. */
  readonly invariant?: boolean;
  readonly limits?: Limits;
}

export interface Fields {
  readonly kind: 'object';
  readonly fields: readonly Field[];
  readonly limits?: Limits;
}

export interface Signature {
  readonly kind: 'function';
  readonly typeParameters: readonly Field[];
  readonly parameters: readonly Field[];
  readonly result: Shape;
}

/** A use of a declared type, which may lead back to itself. */
export interface Reference {
  readonly kind: 'reference';
  readonly name: string;
  /** A constant is ours to make, so it is an output wherever its type is named. */
  readonly isConstant?: boolean;
  readonly resolve: () => Shape;
}

export type Shape =
  | Atom
  | Generic
  | Fields
  | Signature
  | Reference
  | { readonly kind: 'union'; readonly members: readonly Shape[] };

export const anything: Atom = { kind: 'atom', name: 'unknown' };

export function literal(value: unknown): Atom {
  const name = JSON.stringify(value);
  return value === null ? { kind: 'atom', name } : { kind: 'atom', name, within: typeof value };
}

export function resolved(shape: Shape): Exclude<Shape, Reference> {
  return shape.kind === 'reference' ? resolved(shape.resolve()) : shape;
}

/** A few words that tell a reader which type is meant. */
export function describe(shape: Shape): string {
  switch (shape.kind) {
    case 'atom':
    case 'reference':
      return shape.name;
    case 'generic':
      return `${shape.name}<${shape.args.map(describe).join(', ')}>`;
    case 'object':
      return `{ ${shape.fields.map(({ name }) => name).join(', ')} }`;
    case 'function':
      return 'a function';
    case 'union':
      return shape.members.map(describe).join(' | ');
  }
}
