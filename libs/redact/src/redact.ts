const redacted = (label: string): string => `[REDACTED:${label}]`;

/** Each pattern starts only at the start of a run, so that no text takes more than linear time. */
const ASSIGNMENT = /(?<!\w)(?:\w*_)?(API_KEY|TOKEN|SECRET)[ \t]*=[ \t]*\S+/gi;
const BLOB = /(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{33,}={0,2}/g;

const KNOWN_SHAPES: readonly (readonly [label: string, pattern: RegExp])[] = [
  ['BEARER_TOKEN', /\bBearer\s+\S+/g],
  ['SK_TOKEN', /(?<![A-Za-z0-9])sk-[\w-]{16,}/g],
  ['CTX7_TOKEN', /ctx7_[A-Za-z0-9]+/g],
];

const COMMIT_HASH = /^([0-9a-f]{40}|[0-9a-f]{64})$/i;
/** Lower-case or camel-case words, with perhaps a number at the end. Random text rarely is. */
const NAME = /^[A-Z]*(?:[a-z]+(?:[A-Z][a-z]+)*)?\d*$/;

function isHashOrPath(run: string): boolean {
  const segments = run.split('/');
  return (
    COMMIT_HASH.test(run) ||
    (segments.length > 1 &&
      segments.every((segment) => NAME.test(segment) || /^[0-9a-f]+$/.test(segment)))
  );
}

/** Replaces what looks like a secret. Commit hashes and paths are what agents most need to keep. */
export function redactSecrets(text: string): string {
  const named = text.replace(ASSIGNMENT, (_, label: string) => redacted(label.toUpperCase()));
  return KNOWN_SHAPES.reduce(
    (rest, [label, pattern]) => rest.replace(pattern, redacted(label)),
    named,
  ).replace(BLOB, (run) => (isHashOrPath(run) ? run : redacted('BASE64_BLOB')));
}

const KEY_SHAPES =
  /\b(?:sk-[\w-]{20,}|gh[ps]_[A-Za-z0-9]{36}\b|github_pat_\w{82}\b|AKIA[0-9A-Z]{16}\b)/g;
const NAMED_VALUE = /((?:key|token|secret|password)[ \t]*=[ \t]*)([A-Za-z0-9+/]{40,})={0,2}/gi;

/** The narrower pass that an agent makes before a memory leaves its machine. */
export function redactKeys(text: string): string {
  return text
    .replace(KEY_SHAPES, '[REDACTED]')
    .replace(NAMED_VALUE, (whole, name: string, value: string, at: number, all: string) =>
      // Hex after "token=" is a token, but a cache or sort key is often a hash or a path.
      /^key/i.test(name) &&
      !/(api|secret|access|private)[_-]?$/i.test(all.slice(Math.max(0, at - 8), at)) &&
      isHashOrPath(value)
        ? whole
        : `${name}[REDACTED]`,
    );
}
