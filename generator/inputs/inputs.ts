import path from "node:path";
import { type Diagnostic, causeOf, error } from "../diagnostics/diagnostic.js";
import type { Wanted } from "../select/text-filter.js";
import { child, upward } from "../text/paths.js";
import {
  type Kind,
  type Listing,
  decode,
  entryCase,
  hashOf,
  isGarbled,
  kindOf,
  list,
  readBytes,
  realPath,
  stampOf,
  stat,
} from "./disk.js";
import type { FileRecord, FolderRecord, Manifest } from "./manifest.js";

const MIB = 1024 * 1024;

/** What was computed from files, kept from one run to the next. */
export type Memo<T> = Map<
  string,
  { readonly stamp: string; readonly hash: string; readonly garbled: string | undefined; readonly value: T }
>;

interface Opened {
  readonly stamp: string;
  readonly hash: string;
  readonly text: string;
  readonly garbled: string | undefined;
}

interface ReadOptions<T> {
  readonly exact?: boolean;
  readonly limitMib?: number;
  readonly memo?: Memo<T>;
}

/** The disk as one run sees it. Every answer is recorded, so that the cache and the watcher miss no input. */
export class Inputs {
  /** One for each file that exists and could not be read. */
  readonly diagnostics: Diagnostic[] = [];
  /** The text of each file that was used and is not UTF-8. */
  readonly garbled = new Map<string, string>();
  readonly #drafts: ReadonlyMap<string, Buffer>;
  readonly #files = new Map<string, FileRecord>();
  readonly #folders = new Map<string, FolderRecord>();
  readonly #probes = new Map<string, Kind>();
  readonly #links = new Map<string, string>();
  #wanted: Wanted = { contracts: [], imports: [], kinds: [], specifiers: [], exports: [] };
  readonly #cases = new Map<string, string>();
  #texts: Map<string, Opened> | undefined;

  /** `drafts` stand in for files that have not been written yet. */
  constructor(drafts: ReadonlyMap<string, Buffer> = new Map()) {
    this.#drafts = drafts;
  }

  kindOf(path: string): Kind {
    if (this.#drafts.has(path)) return "file";
    let kind = this.#probes.get(path);
    if (kind === undefined) this.#probes.set(path, (kind = kindOf(path)));
    return kind;
  }

  isFile(path: string): boolean {
    return this.kindOf(path) === "file";
  }

  /** The nearest file of this name, in `folder` or above it. */
  findUp(folder: string, name: string): string | undefined {
    return upward(folder)
      .map((parent) => child(parent, name))
      .find((path) => this.isFile(path));
  }

  /** The `package.json` of the package that code in this folder would get by this name. */
  findPackage(folder: string, name: string): string | undefined {
    return this.findUp(folder, `node_modules/${name}/package.json`);
  }

  realPath(path: string): string {
    let target = this.#links.get(path);
    if (target === undefined) this.#links.set(path, (target = realPath(path)));
    return target;
  }

  /** The path with its drive and names in the case that the disk has them. On Linux, where case matters, it is unchanged. */
  trueCase(file: string, ignoresCase = process.platform !== "linux"): string {
    if (!ignoresCase) return file;
    let known = this.#cases.get(file);
    if (known === undefined) {
      const parent = path.dirname(file);
      known =
        parent === file
          ? file.replace(/^[a-z]:/, (drive) => drive.toUpperCase())
          : entryCase(this.trueCase(parent, true), path.basename(file));
      this.#cases.set(file, known);
    }
    return known;
  }

  list(folder: string): Listing {
    let record = this.#folders.get(folder);
    if (record === undefined) {
      const stats = stat(folder);
      this.#folders.set(folder, (record = { stamp: stats ? stampOf(stats) : "", ...list(folder) }));
    }
    return record;
  }

  /** Undefined if the file is missing, unreadable or over the limit; the last two leave a diagnostic. */
  read(path: string, limitMib?: number): string | undefined {
    return this.derive(path, (text) => text, { limitMib });
  }

  /** As `read`, but gives what `compute` makes of the text. With a memo, an unchanged file is not opened. */
  derive<T>(path: string, compute: (text: string) => T, options: ReadOptions<T>): T | undefined {
    const { exact = true, limitMib = Infinity, memo } = options;
    const draft = this.#drafts.get(path);
    if (draft) return compute(decode(draft));
    const stats = stat(path);
    if (!stats?.isFile()) {
      this.#probes.set(path, stats?.isDirectory() ? "folder" : "none");
      return undefined;
    }
    const stamp = stampOf(stats);
    if (stats.size > limitMib * MIB) {
      this.#record(path, { stamp, hash: "", exact: true });
      this.diagnostics.push(tooLarge(path, stats.size, limitMib));
      return undefined;
    }
    const known = memo?.get(path);
    if (known && stamp !== "" && known.stamp === stamp) {
      this.#record(path, { stamp, hash: known.hash, exact });
      if (exact && known.garbled !== undefined) this.garbled.set(path, known.garbled);
      return known.value;
    }
    const kept = this.#texts?.get(path);
    const content = kept?.stamp === stamp && stamp !== "" ? kept : this.#open(path, stamp);
    if (!content) return undefined;
    this.#texts?.set(path, content);
    const { hash, text, garbled } = content;
    if (exact && garbled !== undefined) this.garbled.set(path, garbled);
    this.#record(path, { stamp, hash, exact });
    const value = known?.hash === hash ? known.value : compute(text);
    memo?.set(path, { stamp, hash, garbled, value });
    return value;
  }

  /** Records a file that something else loads. Gives its hash, or undefined if it is missing. */
  track(path: string): string | undefined {
    return this.read(path) === undefined ? undefined : this.#files.get(path)?.hash;
  }

  /** Notes what sources were filtered for, so that a changed one can be filtered alike. */
  filteredFor(more: Partial<Wanted>): void {
    const lists = Object.entries(more).map(
      ([name, list]) => [name, [...new Set([...this.#wanted[name as keyof Wanted], ...list])]] as const,
    );
    this.#wanted = { ...this.#wanted, ...Object.fromEntries(lists) };
  }

  /** From now on a file is opened once, for a run that goes through all sources twice. */
  keepTexts(): void {
    this.#texts ??= new Map();
  }

  /** Drops from a memo the files that this run has not read. */
  prune(memo: Memo<unknown>): void {
    for (const path of memo.keys()) if (!this.#files.has(path)) memo.delete(path);
  }

  manifest(): Manifest {
    return {
      files: [...this.#files],
      folders: [...this.#folders],
      probes: [...this.#probes].filter(([path, kind]) => kind !== "file" || !this.#files.get(path)?.exact),
      links: [...this.#links],
      wanted: this.#wanted,
    };
  }

  #open(path: string, stamp: string): Opened | undefined {
    try {
      const bytes = readBytes(path);
      const text = decode(bytes);
      return { stamp, hash: hashOf(bytes), text, garbled: isGarbled(bytes, text) ? text : undefined };
    } catch (thrown) {
      this.#record(path, { stamp, hash: "", exact: true });
      const fix = "check the file's permissions, or leave it out of the project";
      this.diagnostics.push(error("unreadable-file", { file: path }, `cannot read it: ${causeOf(thrown)}`, fix));
      return undefined;
    }
  }

  #record(path: string, record: FileRecord): void {
    const earlier = this.#files.get(path) ?? record;
    // A file that changed in mid-run gets a record that nothing matches.
    const torn = earlier.hash !== record.hash && record.hash !== "";
    this.#files.set(
      path,
      torn ? { stamp: "", hash: "", exact: true } : { ...record, exact: earlier.exact || record.exact },
    );
  }
}

function tooLarge(file: string, size: number, limitMib: number): Diagnostic {
  const message = `the file has ${(size / MIB).toFixed(1)} MiB, over the limit of ${String(limitMib)} MiB`;
  return error("file-too-large", { file }, message, "split it, or leave it out of the project");
}
