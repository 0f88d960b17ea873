const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** The file name in a `Content-Disposition` header, without any folder that the server put in it. */
export function fileNameOf(disposition = ''): string | undefined {
  const parameters = new Map(
    [...disposition.matchAll(PARAMETER)].map(([, name = '', quoted, plain]) => [
      name.toLowerCase(),
      quoted?.replace(/\\(["\\])/g, '$1') ?? plain,
    ]),
  );
  const path = decodeExtended(parameters.get('filename*')) ?? parameters.get('filename');
  const name = path
    ?.split(/[/\\]/)
    .at(-1)
    ?.replace(/\p{Control}/gu, '')
    .trim();
  return name && name !== '.' && name !== '..' ? name : undefined;
}

function decodeExtended(value = ''): string | undefined {
  const encoded = /^utf-8'[^']*'(.+)/i.exec(value)?.[1];
  try {
    return encoded && decodeURIComponent(encoded);
  } catch {
    return undefined;
  }
}
