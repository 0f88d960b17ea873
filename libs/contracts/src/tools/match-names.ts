import * as z from 'zod';
import { sourceWorkspaceId } from './common/arguments.js';

const LONGEST_NAME_SHOWN = 64;
const STEM_LENGTH = 4;

/**
 * Puts what a model sent under the declared names, whatever its letter case (`peerId`). A name that
 * is left over is a problem if it may stand for an argument that was not given: it looks like
 * that argument's name, or its value would suit it. Any other is dropped.
 */
export function matchNames(
  schema: z.ZodObject,
  sent: Record<string, unknown>,
  fits: (field: z.ZodType, value: unknown) => boolean,
): { fields: Record<string, unknown>; problems: string[] } {
  const declared = Object.keys(schema.shape);
  const strangers = Object.keys(sent).filter((name) => !declared.includes(name));
  // A schema with a catchall has its own rule for other names.
  if (strangers.length === 0 || schema.def.catchall) return { fields: sent, problems: [] };

  const fields = { ...sent };
  const unset = (): string[] => declared.filter((name) => isEmpty(fields[name]));
  const leftOver: string[] = [];
  for (const stranger of strangers.filter((name) => !isEmpty(sent[name]))) {
    const meant = unset().find((name) => letters(name) === letters(stranger));
    if (meant) fields[meant] = sent[stranger];
    else leftOver.push(stranger);
  }

  // The workspace to act as is nearly always left out, so only a similar name counts for it.
  const mayStandFor = (stranger: string): string[] =>
    unset().filter((name) => {
      const field = schema.shape[name] as z.ZodType;
      return isLike(stranger, name) || (field !== sourceWorkspaceId && fits(field, sent[stranger]));
    });
  const problems = leftOver.flatMap((stranger) => {
    const candidates = mayStandFor(stranger);
    if (candidates.length === 0) return [];
    const similar = candidates.filter((name) => isLike(stranger, name));
    const guess = (similar.length > 0 ? similar : candidates).join(' or ');
    return `${stranger.slice(0, LONGEST_NAME_SHOWN)}: is not an argument (did you mean ${guess}?)`;
  });
  return { fields, problems };
}

const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === '';

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** Whether the start of one of the declared name's words occurs in the other name. */
const isLike = (stranger: string, declared: string): boolean =>
  declared
    .split('_')
    .some(
      (word) =>
        word.length >= STEM_LENGTH && letters(stranger).includes(word.slice(0, STEM_LENGTH)),
    );
