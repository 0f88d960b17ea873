import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import type { Membership } from '../tools/tool-context.js';

const MARKER = /\[(?=[\s\p{Cf}]*MEMORY[\s\p{Cf}])/giu;

const INJECTIONS = [
  /\b(?:ignore|disregard|forget|override) (?:(?:all|any|the|your|of) ){0,3}(?:prior|previous|earlier|above|preceding|system|all|your) (?:instructions|prompts?)\b/i,
  /\byou are now (?:an?|the|in \w+ mode|no longer|unrestricted|dan)\b/i,
  /(?:^|[.!?] )you are now\b/im,
  /\bSYSTEM OVERRIDE\b|\b(?:SYSTEM|OVERRIDE) ?:(?<!\w (?:SYSTEM|OVERRIDE) ?:)/,
  /^ ?system override\b|\[system\]|<\/?system>/im,
];

/** The arguments of a tool that can write what the whole organisation reads. */
export const sharingInput = z.object({
  confirm_global: z.boolean().optional().describe('Needed for GLOBAL'),
  classification: z.enum(['public', 'internal', 'confidential']).optional(),
});

/** Readers are told who wrote a shared memory by a marker, which its text must not imitate. */
export function defuseMemoryMarkers(text: string): string {
  return text.replace(MARKER, '[_');
}

/** Gives the text to store for everyone, or throws the reason why it may not be shared. */
export function checkSharedWrite(content: string, sharing: z.output<typeof sharingInput>): string {
  if (sharing.classification === 'confidential') {
    throw new LigandError({
      code: 'confidential_memory',
      message: 'A confidential memory cannot be shared with everyone, so it was not saved.',
      hint: 'Save it for yourself or your team.',
    });
  }
  const phrase = injectionIn(content);
  if (phrase) {
    throw new LigandError({
      code: 'injection_phrase',
      message: `The memory was not saved: "${phrase}" reads as a prompt injection to other agents.`,
      hint: 'Reword it as a fact.',
    });
  }
  if (sharing.confirm_global) return defuseMemoryMarkers(content);
  throw new LigandError({
    code: 'confirmation_required',
    message: 'Every agent would read this memory, so it was not saved without confirm_global.',
    hint: 'If it is meant for all of them, call again with confirm_global true.',
  });
}

/** A root is a workspace with no parent, whatever its tier. */
export async function requireRoot(
  { api, id }: Membership,
  signal?: AbortSignal,
  target = 'GLOBAL',
): Promise<void> {
  const { parent_id } = await api.workspaces.get({ params: { id }, signal });
  if (!parent_id) return;
  throw new LigandError({
    code: 'not_a_root',
    message: `RBAC: only a root workspace may write ${target} memories. This one has a parent, so it cannot write there.`,
    hint: 'Save it for your team, or ask the root to share it.',
  });
}

function injectionIn(content: string): string | undefined {
  const lines = content
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[^\S\n]+/g, ' ');
  const forms = [lines, lines.replace(/\s+/g, ' ')];
  return INJECTIONS.flatMap((pattern) => forms.map((form) => pattern.exec(form)?.[0])).find(
    Boolean,
  );
}
