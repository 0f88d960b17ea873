import type { Logger } from '@ligand/agent';

/** Which step of the resolution gave the adaptor. */
export type AdaptorSource = 'registry' | 'plugin' | 'raw_drop';

/** What a runtime lends to an adaptor. */
export interface InstallContext {
  readonly configsDir: string;
  readonly workspaceId: string;
  readonly runtime: string;
  readonly pluginRoot: string;
  /** Relative to `configsDir`. */
  readonly memoryFilename: string;
  readonly logger: Logger;
  /** False to not run `setup.sh`. */
  readonly setup?: boolean;
  readonly registerTool: (name: string, tool: (...args: never[]) => unknown) => void;
  readonly registerSubagent: (name: string, spec: Record<string, unknown>) => void;
  readonly appendToMemory: (filename: string, content: string) => void | Promise<void>;
}

export interface InstallResult {
  pluginName: string;
  runtime: string;
  source: AdaptorSource;
  /** The files that this call changed, relative to `configsDir`. */
  filesWritten: string[];
  toolsRegistered: string[];
  subagentsRegistered: string[];
  warnings: string[];
}

/** Installs one plugin into one runtime. */
export interface Adaptor {
  readonly pluginName: string;
  readonly runtime: string;
  install(context: InstallContext): Promise<InstallResult>;
  uninstall(context: InstallContext): Promise<void>;
}
