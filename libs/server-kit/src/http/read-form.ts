import type { Route } from '@ligand/contracts';
import { readFormFields } from '@ligand/contracts/routing';
import { badRequest } from './http-error.js';
import { storableText } from './storable-text.js';

/** Parses a multipart body into the fields of its route. */
export async function parseForm(route: Route, bytes: Uint8Array, type = ''): Promise<unknown> {
  const form = await new Response(bytes as BodyInit, { headers: { 'content-type': type } })
    .formData()
    .catch(() => {
      throw badRequest(
        'The request body is not a whole multipart form.',
        'Send it as multipart/form-data, with its boundary in the Content-Type header.',
      );
    });
  return readFormFields(
    route,
    [...form].map(([name, value]) => [name, storable(value)] as const),
  );
}

function storable(value: string | File): string | File {
  if (typeof value === 'string') return storableText(value);
  return new File([value], storableText(value.name), { type: value.type });
}
