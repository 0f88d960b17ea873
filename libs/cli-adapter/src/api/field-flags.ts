import type { Route } from '@ligand/contracts';
import { unwrap } from '@ligand/contracts/routing';
import { kebabCase } from '@ligand/std/text';
import { Option } from 'commander';
import * as z from 'zod';

/** A field of the query or the body, as a flag. Its option gathers the texts that it is given. */
export interface FieldFlag {
  readonly part: 'query' | 'body';
  readonly name: string;
  /** The schema of one value: the field's own, or that of an item where the flag repeats. */
  readonly schema: z.core.$ZodType;
  readonly repeats: boolean;
  readonly option: Option;
}

/** A flag for each field. One whose name is taken gets its part in front, as in `--body-output`. */
export function fieldFlags(route: Route, own: readonly Option[]): FieldFlag[] {
  const taken = new Set(['help', ...own.map((option) => option.name())]);
  const parts = [
    ['query', route.query],
    ['body', route.metadata.rawBody ? undefined : route.body],
  ] as const;
  return parts.flatMap(([part, fields]) =>
    Object.entries<z.ZodType>(fields instanceof z.ZodObject ? fields.shape : {}).map(
      ([name, field]) => {
        const plain = kebabCase(name);
        // Commander reads a leading `no-` as the opposite of another flag.
        const flag = taken.has(plain) || plain.startsWith('no-') ? `${part}-${plain}` : plain;
        taken.add(flag);
        const whole = unwrap(field);
        const repeats = whole instanceof z.ZodArray && kindOf(whole.element) !== 'json';
        const schema = repeats ? whole.element : field;
        const option = new Option(
          `--${flag} ${placeholder(schema)}`,
          describeField(field, schema, repeats),
        ).argParser((text, earlier: string[] | undefined) => [...(earlier ?? []), text]);
        if (kindOf(schema) === 'boolean') option.preset('true');
        return { part, name, schema, repeats, option };
      },
    ),
  );
}

/** How a value is written on a command line. */
export function kindOf(field: z.core.$ZodType): 'text' | 'number' | 'boolean' | 'file' | 'json' {
  const schema = unwrap(field);
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'string':
    case 'enum':
      return 'text';
    case 'number':
    case 'boolean':
    case 'file':
      return def.type;
    case 'literal':
      return typeof def.values[0] === 'string' ? 'text' : 'json';
    case 'pipe':
      return kindOf(def.in);
    case 'union':
      return def.options.every((option) => kindOf(option) === 'text') ? 'text' : 'json';
    default:
      return 'json';
  }
}

function placeholder(schema: z.core.$ZodType): string {
  const kind = kindOf(schema);
  return kind === 'boolean' ? '[true|false]' : `<${kind}>`;
}

function describeField(field: z.ZodType, schema: z.core.$ZodType, repeats: boolean): string {
  const value = unwrap(schema);
  const examples = z.globalRegistry.get(value)?.examples;
  const notes = [
    !field.safeParse(undefined).success && 'required',
    repeats && 'repeatable',
    value instanceof z.ZodEnum && `one of ${value.options.join(', ')}`,
    Array.isArray(examples) && `such as ${examples.join(', ')}`,
    field instanceof z.ZodDefault && `default: ${JSON.stringify(field.def.defaultValue)}`,
    kindOf(schema) !== 'json' && field.safeParse(null).success && 'may be null',
  ].filter(Boolean);
  const description = field.description ?? z.globalRegistry.get(value)?.description;
  return [description, notes.length > 0 && `(${notes.join('; ')})`].filter(Boolean).join(' ');
}
