import { backUpHub, hubOptionsFromEnv, restoreHub } from '@ligand/hub';
import type { HubOptions, RestoreReport } from '@ligand/hub';

const BRING_THE_KEY =
  'Before you start the hub, copy secrets-key from the old data folder, or set SECRETS_ENCRYPTION_KEY as it was. Until then it can neither read nor store secrets.';

const KEY_WARNINGS: Partial<Record<RestoreReport['secretsKey'], string>> = {
  missing: `The backup holds encrypted secrets, and there is no key here. ${BRING_THE_KEY}`,
  wrong: `The backup's secrets were encrypted with another key than the one here. ${BRING_THE_KEY}`,
};

export async function backup(file: string, data: string | undefined): Promise<void> {
  const { rows } = await backUpHub(file, optionsFor(data));
  process.stdout.write(
    `Saved ${rows} rows in ${file}\n` +
      'The admin token and the key to the secrets are not in it. Keep admin-token and secrets-key from the data folder, or ADMIN_TOKEN and SECRETS_ENCRYPTION_KEY, somewhere else.\n',
  );
}

export async function restore(file: string, data: string | undefined): Promise<void> {
  const { rows, takenAt, secretsKey, skippedTables } = await restoreHub(file, optionsFor(data));
  process.stdout.write(
    `Restored ${rows} rows, as they were at ${takenAt}\n` +
      "Agents' tokens still work. To keep the admin token too, copy admin-token from the old data folder, or set ADMIN_TOKEN as it was.\n",
  );
  const warnings = [
    KEY_WARNINGS[secretsKey],
    ...skippedTables.map((table) => `The table ${table} is not the hub's, and was left out.`),
  ];
  for (const warning of warnings) if (warning) process.stderr.write(`${warning}\n`);
}

function optionsFor(data: string | undefined): HubOptions {
  const options = hubOptionsFromEnv();
  return { ...options, dataDir: data ?? options.dataDir };
}
