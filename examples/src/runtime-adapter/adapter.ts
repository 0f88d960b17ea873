import type { MessageHandler } from '@ligand/agent';
import {
  BaseAdapter,
  runtimeCapabilities,
  type AdapterConfig,
  type RuntimeCapabilities,
  type SkillTool,
} from '@ligand/plugin-kit';

/** A runtime with no model: a message's first word names a skill's tool, and the rest is its input. */
export class Adapter extends BaseAdapter {
  #tools: readonly SkillTool[] = [];
  #help = '';

  name = (): string => 'commands';
  displayName = (): string => 'Commands';
  description = (): string => 'Runs the tool that a message names.';

  override capabilities(): RuntimeCapabilities {
    return runtimeCapabilities({ providesNativeSession: true });
  }

  async setup(config: AdapterConfig): Promise<void> {
    const { langchainTools, systemPrompt } = await this.commonSetup(config);
    this.#tools = langchainTools;
    this.#help = systemPrompt;
  }

  createExecutor(): MessageHandler {
    const history = (this.transcript ??= []);
    return async ({ text }) => {
      const [command, ...words] = text.trim().split(/\s+/);
      if (command === 'history') return JSON.stringify(history);
      const tool = this.#tools.find(({ name }) => name === command);
      if (!tool) return this.#help;
      history.push(text);
      return JSON.stringify(await tool.invoke({ text: words.join(' ') }));
    };
  }
}
