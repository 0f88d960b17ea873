import * as z from 'zod';

const NUMBER = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** A schema without its optional, nullable and default wrappers. */
export function unwrap(schema: z.core.$ZodType): z.core.$ZodType {
  const isWrapper =
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodDefault;
  return isWrapper ? unwrap(schema.unwrap()) : schema;
}

/**
 * Reads text as the number or boolean that a schema expects. Any other text is returned as it is,
 * for the schema to take or to refuse.
 */
export function fromText(schema: z.core.$ZodType, text: string): unknown {
  const expected = unwrap(schema);
  const word = text.trim().toLowerCase();
  if (expected instanceof z.ZodNumber && NUMBER.test(word)) return Number(word);
  if (expected instanceof z.ZodBoolean && (word === 'true' || word === 'false'))
    return word === 'true';
  return text;
}
