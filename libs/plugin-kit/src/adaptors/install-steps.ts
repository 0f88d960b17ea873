import { InstallRecord } from './install-record.js';
import type { AdaptorSource, Adaptor, InstallContext, InstallResult } from './types.js';

export function emptyResult(
  { pluginName, runtime }: Adaptor,
  source: AdaptorSource,
): InstallResult {
  const lists = { filesWritten: [], toolsRegistered: [], subagentsRegistered: [], warnings: [] };
  return { pluginName, runtime, source, ...lists };
}

/** Logs a warning, and adds it to the result if there is one. */
export function warner(
  { pluginName }: Adaptor,
  { logger }: InstallContext,
  result?: InstallResult,
): (message: string) => void {
  return (message) => {
    result?.warnings.push(message);
    logger.warn(`Plugin ${pluginName}: ${message}`);
  };
}

/** Makes a change under the record, and gives the files that it wrote. */
export function recorded(
  { configsDir }: InstallContext,
  change: (record: InstallRecord) => void,
): Promise<string[]> {
  return new Promise((resolve) => {
    const record = new InstallRecord(configsDir);
    change(record);
    record.finish();
    resolve(record.written);
  });
}
