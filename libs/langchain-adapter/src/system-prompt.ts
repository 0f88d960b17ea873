import { renderPrompt } from '@ligand/contracts';
import { specsOf, type ToolChoice } from './options.js';

/** What a model should know about the tools, as Markdown. Pass the subset that `createTools` got. */
export function systemPrompt(options: { tools?: ToolChoice } = {}): string {
  const tools = specsOf(options.tools);
  const blocks = [renderPrompt('a2a', { tools }), renderPrompt('memory', { tools })];
  return blocks.filter(Boolean).join('\n\n');
}
