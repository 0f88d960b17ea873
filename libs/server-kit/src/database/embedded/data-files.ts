import fs from 'node:fs';
import { dirname } from 'node:path';
import type { PGlite } from '@electric-sql/pglite';
import { NodeFS } from '@electric-sql/pglite/nodefs';
import { hasCode } from '@ligand/std/errors';
import { syncFolder } from '@ligand/std/fs';

/** A file or folder, in Emscripten's terms. */
interface Node {
  readonly name: string;
  readonly mode: number;
}

/** An open one. */
interface Stream {
  readonly node: Node;
  /** Its descriptor. */
  nfd?: number;
}

type Seek = (stream: Stream, offset: number, whence: number) => number;
type Write = (stream: Stream, bytes: unknown, from: number, length: number, at: number) => number;

/** What we use of the file system that Emscripten mounts for a folder. */
interface Driver {
  realPath(node: Node): string;
  tryFSOperation<Result>(operation: () => Result): Result;
  doSetAttr: (target: unknown, node: Node, ...rest: unknown[]) => void;
  readonly node_ops: { mknod: (parent: Node, ...rest: unknown[]) => Node };
  readonly stream_ops: { write: Write; llseek: Seek; fsync?: (stream: Stream) => number };
}

interface Runtime {
  readonly NODEFS: Driver;
  readonly FS: { readonly streams: (Stream | null)[] };
}

type Options = Parameters<NodeFS['init']>[1];

const SEEK_END = 2;
const SYNCS_AT_ONCE = 64;

const isLogSegment = (node: Node): boolean => /^[\dA-F]{24}$/.test(node.name);
const isFolder = (node: Node): boolean =>
  (node.mode & fs.constants.S_IFMT) === fs.constants.S_IFDIR;

/** PGlite's files on disk, with the `fsync` that it lacks. */
export class DataFiles extends NodeFS {
  /** How far the write-ahead log has grown under this engine. */
  logBytes = 0;
  private logEnd = { segment: '', offset: 0 };
  private readonly foldersWithNewFiles = new Set<string>();
  private readonly changed = new Set<Node>();
  /** The files that `syncAhead` has synced, and that have not changed since. */
  private readonly synced = new WeakSet<Node>();
  /** PostgreSQL asks for a table's size in most statements, and nobody else writes these files. */
  private readonly sizes = new WeakMap<Node, number>();
  /** The system reports a failed sync only once, so it is kept for PostgreSQL to hear of. */
  private syncFailure: Error | undefined;
  private isSyncingOn = false;
  private runtime: Runtime | undefined;

  override async init(pglite: PGlite, options: Options): Promise<{ emscriptenOpts: Options }> {
    const extend = (runtime: unknown): void => this.extend(runtime as Runtime);
    return super.init(pglite, { ...options, preRun: [...(options.preRun ?? []), extend] });
  }

  /** Closes the files of an engine that has failed, which can then write nothing more. */
  abandon(): void {
    const streams = this.runtime?.FS.streams.splice(0) ?? [];
    for (const fd of new Set(streams.map((stream) => stream?.nfd))) {
      if (fd !== undefined) fs.close(fd, () => undefined);
    }
  }

  /** Syncs the changed files off the main thread. */
  async syncAhead(): Promise<void> {
    if (!this.isSyncingOn) return;
    const nodes = [...this.changed];
    // One at a time, a busy hub would dirty pages far faster than it got to its checkpoint.
    while (nodes.length > 0)
      await Promise.all(nodes.splice(0, SYNCS_AT_ONCE).map((node) => this.syncInBackground(node)));
  }

  private async syncInBackground(node: Node): Promise<void> {
    this.changed.delete(node);
    if (isFolder(node) || !this.runtime) return;
    try {
      const file = await fs.promises.open(this.runtime.NODEFS.realPath(node), 'r+');
      await file
        .sync()
        .catch((error: unknown) => (this.syncFailure = error as Error))
        .finally(() => file.close());
      if (!this.changed.has(node)) this.synced.add(node);
    } catch (error) {
      if (!hasCode(error, 'ENOENT')) throw error;
    }
  }

  private markChanged(node: Node): Node {
    this.changed.add(node);
    this.synced.delete(node);
    this.sizes.delete(node);
    return node;
  }

  private extend(runtime: Runtime): void {
    this.runtime = runtime;
    const driver = runtime.NODEFS;
    const { doSetAttr } = driver;
    const { mknod } = driver.node_ops;
    const { write, llseek } = driver.stream_ops;
    driver.node_ops.mknod = (parent, ...rest) => {
      this.foldersWithNewFiles.add(driver.realPath(parent));
      return this.markChanged(mknod(parent, ...rest));
    };
    driver.doSetAttr = (target, node, ...rest) =>
      doSetAttr(target, this.markChanged(node), ...rest);
    driver.stream_ops.write = (stream, bytes, from, length, at) => {
      if (isLogSegment(stream.node)) this.countLog(stream.node.name, at, at + length);
      else this.markChanged(stream.node);
      return write(stream, bytes, from, length, at);
    };
    driver.stream_ops.llseek = (stream, offset, whence) => {
      const { node } = stream;
      if (whence !== SEEK_END || offset !== 0 || isLogSegment(node))
        return llseek(stream, offset, whence);
      const size = this.sizes.get(node) ?? llseek(stream, 0, SEEK_END);
      this.sizes.set(node, size);
      return size;
    };
    driver.stream_ops.fsync = (stream) => {
      driver.tryFSOperation(() => this.sync(stream, driver.realPath(stream.node)));
      return 0;
    };
  }

  private sync(stream: Stream, path: string): void {
    this.isSyncingOn = true;
    if (this.syncFailure) throw this.syncFailure;
    if (stream.nfd === undefined || isFolder(stream.node)) {
      syncFolder(path);
      this.foldersWithNewFiles.delete(path);
    } else if (isLogSegment(stream.node)) {
      // Its name and size were synced when it was made, and a commit need not wait for its times.
      fs.fdatasyncSync(stream.nfd);
    } else {
      if (!this.synced.has(stream.node)) fs.fsyncSync(stream.nfd);
      // PostgreSQL expects a new file's name to be synced with it, which POSIX does not promise.
      if (this.foldersWithNewFiles.delete(dirname(path))) syncFolder(dirname(path));
    }
  }

  /** Each commit writes the last page again, which is no growth. */
  private countLog(segment: string, from: number, to: number): void {
    const end = segment === this.logEnd.segment ? this.logEnd.offset : from;
    this.logBytes += Math.max(0, to - end);
    this.logEnd = { segment, offset: Math.max(end, to) };
  }
}
