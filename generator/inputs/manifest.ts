import type { Wanted } from "../select/text-filter.js";
import type { Kind, Listing } from "./disk.js";

export interface FileRecord {
  readonly stamp: string;
  readonly hash: string;
  /** False if the run only filtered the file, and so any other text that the filter drops would do as well. */
  readonly exact: boolean;
}

export interface FolderRecord extends Listing {
  readonly stamp: string;
}

/** All that one run learnt from the disk. While it still holds, so does that run's result. */
export interface Manifest {
  readonly files: readonly (readonly [path: string, record: FileRecord])[];
  readonly folders: readonly (readonly [path: string, record: FolderRecord])[];
  readonly probes: readonly (readonly [path: string, kind: Kind])[];
  readonly links: readonly (readonly [path: string, target: string])[];
  readonly wanted: Wanted;
}
