import { LigandError } from '@ligand/contracts';
import * as z from 'zod';

type Schema = z.core.$ZodType;

/** Whether a sample has its optional fields, as an answer should, or only the required ones. */
export type Fullness = 'full' | 'least';

const ID = '00000000-0000-4000-8000-000000000001';
const TIME = '2026-01-01T00:00:00Z';
const ADDRESS = 'https://example.invalid/';

/** A value that fits a schema, and is the same every time. */
export function sampleValue(schema: Schema, fullness: Fullness = 'full'): unknown {
  const sample = (part: Schema, field: string, inside: readonly Schema[]): unknown => {
    const inner = (next: Schema, name = field): unknown => sample(next, name, [...inside, part]);
    // The second time round, a recursive schema takes its shortest way out.
    const isRepeat = inside.some((outer, index) => inside.indexOf(outer) !== index);
    const def = (part as z.core.$ZodTypes)._zod.def;
    switch (def.type) {
      case 'optional':
      case 'default':
      case 'prefault':
        return isRepeat || fullness === 'least' ? undefined : inner(def.innerType);
      case 'nullable':
        return isRepeat ? null : inner(def.innerType);
      case 'readonly':
      case 'nonoptional':
      case 'catch':
        return inner(def.innerType);
      case 'lazy':
        return inner(def.getter());
      case 'pipe':
        return inner(def.in instanceof z.ZodTransform ? def.out : def.in);
      case 'union':
        return inner(def.options[0] ?? z.never());
      case 'intersection':
        return Object.assign({}, inner(def.left), inner(def.right));
      case 'object': {
        const fields = Object.entries(def.shape).map(
          ([name, value]) => [name, inner(value, name)] as const,
        );
        const object = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
        return def.checks?.length ? reconcile(part, def.shape, object) : object;
      }
      case 'array':
        return isRepeat ? [] : [inner(def.element)];
      case 'tuple':
        return def.items.map((item) => inner(item));
      case 'record':
        return isRepeat || (fullness === 'least' && fits(part, {}))
          ? {}
          : { [String(inner(def.keyType, 'key'))]: inner(def.valueType, 'value') };
      case 'literal':
        return def.values[0];
      case 'enum':
        return Object.values(def.entries)[0];
      default:
        return sampleLeaf(part, field);
    }
  };
  return sample(schema, 'text', []);
}

/** Where a rule ties fields together, changes one of them so that it holds. */
function reconcile(schema: Schema, shape: z.core.$ZodShape, object: object): object {
  if (fits(schema, object)) return object;
  const variants = Object.entries(shape).flatMap(([name, field]) =>
    [...examplesOf(field), sampleValue(field)].map((value) => ({ ...object, [name]: value })),
  );
  return variants.find((variant) => fits(schema, variant)) ?? object;
}

function examplesOf(schema: Schema): unknown[] {
  const examples = z.globalRegistry.get(schema)?.examples;
  return Array.isArray(examples) ? examples : [];
}

/** The first likely value that passes the schema's own checks. */
function sampleLeaf(schema: Schema, field: string): unknown {
  const { minimum } = schema._zod.bag;
  const file = new File(['sample'], 'sample.txt', { type: 'text/plain', lastModified: 0 });
  const candidates: unknown[] = [
    ...examplesOf(schema),
    {},
    ...(/(^|_)ids?$|Id$/.test(field) ? [ID] : []),
    ...(/(^|_)url$/.test(field) ? [ADDRESS] : []),
    ...[field, ID, TIME, ADDRESS, 'sample', '', 1, minimum, 0, false, file, null],
  ];
  const found = candidates.find((candidate) => candidate !== undefined && fits(schema, candidate));
  if (found !== undefined) return found;
  throw new LigandError({
    code: 'no_sample',
    message: `No sample value fits the field ${field}.`,
    hint: 'Give the route an override, or the schema an example.',
  });
}

const fits = (schema: Schema, value: unknown): boolean => z.safeParse(schema, value).success;
