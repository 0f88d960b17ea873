import type { ImportedBundle, OrgTemplate } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { counted } from '../parts/format.js';

const everyone = (top: ImportedBundle): ImportedBundle[] => [
  top,
  ...(top.children ?? []).flatMap(everyone),
];

export function ImportTeam({ onImported }: { onImported: () => void }): VNode {
  const { api } = useConnection();
  const create = async (content: unknown): Promise<{ count: number; warnings?: string[] }> => {
    if (!isRecord(content) || !(content.workspaces ?? content.name))
      throw new Error('This file holds no team. Choose an export, or an org template.');
    // The client checks it against the contract before it is sent.
    if (content.workspaces)
      return api.org.import({
        body: { template: content as unknown as OrgTemplate, lenient: true },
      });
    const agents = everyone(await api.bundles.import({ body: content }));
    const warnings = agents.flatMap(({ name, warnings = [], missing_secrets = [] }) => [
      ...warnings,
      ...missing_secrets.map((key) => `Set the secret ${key} of ${name} again.`),
    ]);
    return { count: agents.length, warnings };
  };
  const submit = async (entries: Entries): Promise<string> => {
    const { readTeamFile } = await import('./read-team-file.js');
    const bytes = new Uint8Array((await entries.file('file')?.arrayBuffer()) ?? []);
    const { count, warnings = [] } = await create(readTeamFile(bytes)).finally(onImported);
    return [`Imported ${counted(count, 'agent')}.`, ...warnings].join('\n');
  };
  return (
    <Form title="Import a team" submitLabel="Import" onSubmit={submit}>
      <Field
        label="Team file"
        name="file"
        type="file"
        required
        hint="An export from an agent's page, or an org template in YAML or JSON. Each import makes new agents."
      />
    </Form>
  );
}
