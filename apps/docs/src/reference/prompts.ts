import { renderPrompt, type PromptKind } from '@ligand/contracts';
import { blocks, fenced, page, type Page } from '../page.js';

const READERS: Record<PromptKind, string> = {
  a2a: 'For an agent with the messaging tools.',
  memory: 'For an agent with the memory tools.',
  cli: 'For an agent that has only a shell.',
};

export function promptsPage(): Page {
  return page(
    'reference/prompts.md',
    'Prompt blocks',
    "Paste these into an agent's system prompt. `ligand prompt` prints them, and `renderPrompt` returns them.",
    ...(Object.keys(READERS) as PromptKind[]).map((kind) =>
      blocks(`## ligand prompt ${kind}`, READERS[kind], fenced('text', renderPrompt(kind))),
    ),
  );
}
