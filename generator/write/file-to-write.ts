export interface FileToWrite {
  readonly path: string;
  readonly content: string | Buffer;
  readonly changed: boolean;
  /** For an edit of a user's file: the bytes that it was made from, or null if there was no file. */
  readonly original?: Buffer | null;
}
