import { BaseAdapter, runAdapter } from '@ligand/plugin-kit';

class Adapter extends BaseAdapter {
  name = () => 'shout';
  displayName = () => 'Shout';
  description = () => 'Answers in capitals.';
  setup() {}
  createExecutor() {
    return ({ text }: { text: string }) => text.toUpperCase();
  }
}

await runAdapter(new Adapter(), { config: { model: 'local:none' } });
