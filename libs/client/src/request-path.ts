import { LigandError } from '@ligand/contracts';

/** Fills in a path's parameters, so that no value can change which route is called. */
export function fillPath(
  path: string,
  params: Readonly<Record<string, string>> = {},
  wildcard?: string,
): string {
  return path.replace(/:(\w+)/g, (_, name: string) => {
    const value = params[name] ?? '';
    const segments = name === wildcard ? value.split('/') : [value];
    return segments.map((segment) => encodeSegment(name, segment)).join('/');
  });
}

function encodeSegment(name: string, value: string): string {
  // URL parsers resolve these away, however they are encoded.
  if (value === '' || value === '.' || value === '..') {
    throw new LigandError({
      code: 'invalid_request',
      message: `The request is not valid: params.${name} must not be, or have a part that is, empty, "." or "..".`,
      hint: 'Give it a real name.',
    });
  }
  // encodeURIComponent throws on half a surrogate pair.
  return encodeURIComponent(value.replace(/\p{Surrogate}/gu, '\uFFFD'));
}
