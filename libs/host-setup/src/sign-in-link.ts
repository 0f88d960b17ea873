/** The code goes in the fragment, which a browser sends to no server or proxy. */
export const signInLink = (hubUrl: string, code: string): string => `${hubUrl}/#code=${code}`;

export const codeInFragment = (fragment: string): string | undefined =>
  /^#code=([\w-]*)/.exec(fragment)?.[1];
