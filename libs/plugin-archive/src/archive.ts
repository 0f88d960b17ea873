import { LigandError } from '@ligand/contracts';

const MIB = 1024 * 1024;

interface Limits {
  readonly contentBytes: number;
  /** The content, and room for each entry's headers and padding. */
  readonly archiveBytes: number;
  readonly entries: number;
}

export const archiveLimits: Limits = {
  contentBytes: 100 * MIB,
  archiveBytes: 140 * MIB,
  entries: 20_000,
};

export interface ArchivedFile {
  readonly chunks: Buffer[];
  readonly isExecutable: boolean;
}

/** A checked archive. Its paths are relative, and stay inside the plugin. */
export interface Archive {
  /** Each comes after its parent. */
  readonly folders: Set<string>;
  readonly files: Map<string, ArchivedFile>;
  readonly warnings: string[];
}

export const tooMuchContent = (): LigandError =>
  refusal('plugin_too_large', `unpacks to more than ${archiveLimits.contentBytes / MIB} MiB`);

export const tooManyEntries = (): LigandError =>
  refusal('plugin_too_large', `has more than ${archiveLimits.entries} files and folders`);

export function refusal(code: string, fault: string): LigandError {
  return new LigandError({
    code,
    message: `The plugin's archive ${fault}.`,
    hint: "Nothing was installed. Ask the plugin's author to correct it.",
  });
}
