import type { Route } from '@ligand/contracts';
import { describeIssues, unwrap } from '@ligand/contracts/routing';
import * as z from 'zod';

/** A value that a route takes, and where in the request it goes. */
export interface RouteField {
  part: 'params' | 'query' | 'body';
  schema: z.ZodType;
}

/** Every named value that a route takes. Where two share a name, the path's has it. */
export function routeFields({ pathParams, query, body }: Route): Map<string, RouteField> {
  const fieldsOf = (part: RouteField['part'], object: unknown): [string, RouteField][] =>
    Object.entries<z.ZodType>(object instanceof z.ZodObject ? object.shape : {}).map(
      ([name, schema]) => [name, { part, schema }],
    );
  const fields = new Map(fieldsOf('params', pathParams));
  for (const [name, field] of [...fieldsOf('query', query), ...fieldsOf('body', body)]) {
    if (!fields.has(name)) fields.set(name, field);
  }
  return fields;
}

export const isOptional = (schema: z.ZodType): boolean => schema.safeParse(undefined).success;

interface ArgumentRules {
  isRequired: boolean;
  /** Whether null is sent on. Otherwise it stands for an argument that was left out. */
  isClearable: boolean;
  description: string | undefined;
}

/**
 * A route's field as a tool's argument. Models are shown only its plain type, as many refuse
 * richer schemas; the field's own rules still apply, and a refusal names the argument.
 */
export function argumentFor(field: z.ZodType, rules: ArgumentRules): z.ZodType {
  let argument = plainType(field).superRefine((value, context) => {
    const { error } = field.safeParse(value);
    if (error) context.addIssue({ code: 'custom', message: describeIssues(error) });
  });
  if (rules.isClearable) argument = argument.nullable();
  if (!rules.isRequired) argument = argument.optional();
  const description =
    rules.description ?? field.description ?? z.globalRegistry.get(unwrap(field))?.description;
  return description ? argument.describe(description) : argument;
}

function plainType(field: z.core.$ZodType): z.ZodType {
  const schema = unwrap(field);
  if (schema instanceof z.ZodPipe) return plainType(schema.in);
  if (schema instanceof z.ZodEnum) return z.enum(schema.enum);
  if (schema instanceof z.ZodArray) return z.array(plainType(schema.element));
  if (schema instanceof z.ZodNumber) return schema.format?.includes('int') ? z.int() : z.number();
  switch (schema._zod.def.type) {
    case 'string':
      return z.string();
    case 'boolean':
      return z.boolean();
    case 'object':
    case 'record':
      return z.looseObject({});
    case 'unknown':
      return z.unknown();
    default:
      throw new Error(`A field of the type ${schema._zod.def.type} has no plain form.`);
  }
}
