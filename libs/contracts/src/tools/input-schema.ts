import { z } from 'zod';
import type { ToolSpec } from './define-tool.js';

/** A tool's arguments as JSON Schema. */
export interface ToolInputSchema {
  type: 'object';
  properties: Record<string, object>;
  required?: string[];
}

/** The schema that a model is shown, without the keywords that would only cost it tokens. */
export function toolInputSchema(tool: ToolSpec): ToolInputSchema {
  const { properties, required } = z.toJSONSchema(tool.input, {
    io: 'input',
    override({ jsonSchema }) {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      delete jsonSchema.minLength;
    },
  });
  return {
    type: 'object',
    properties: properties as ToolInputSchema['properties'],
    ...(required && { required }),
  };
}
