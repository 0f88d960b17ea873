/** The text of every snapshot, by its path in the snapshot folder. */
export type Snapshots = ReadonlyMap<string, string>;
