/** One word of a question. */
export interface QueryTerm {
  /** The stems that stand for it: its own, then those of its irregular forms. */
  readonly forms: readonly string[];
  /** A single character of text without spaces. It may be a word, or only a part of one. */
  readonly isHint: boolean;
}

/** How well one of a memory's terms stands for the question's term at `index`. */
export interface TermMatch {
  readonly index: number;
  readonly isExact: boolean;
}

const SHARED_START = 4;

/** For any term of a memory, the question's terms that it matches. */
export function matcherFor(query: readonly QueryTerm[]): (term: string) => readonly TermMatch[] {
  const byStart = new Map<string, { form: string; index: number }[]>();
  for (const [index, { forms }] of query.entries()) {
    for (const form of forms) {
      const start = form.slice(0, SHARED_START);
      byStart.set(start, [...(byStart.get(start) ?? []), { form, index }]);
    }
  }
  const none: readonly TermMatch[] = [];
  return (term) =>
    byStart
      .get(term.slice(0, SHARED_START))
      ?.filter(({ form }) => form === term || differInEnding(form, term))
      .map(({ form, index }) => ({ index, isExact: form === term })) ?? none;
}

/** As `photo` and `photograph` do, or two cases of a noun in a language that has no stemmer here. */
function differInEnding(one: string, other: string): boolean {
  if (/\d/.test(one + other)) return false;
  let shared = 0;
  while (shared < one.length && one[shared] === other[shared]) shared++;
  if (shared === Math.min(one.length, other.length)) return shared >= SHARED_START;
  return shared > SHARED_START && Math.max(one.length, other.length) - shared <= 2;
}
