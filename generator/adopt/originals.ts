// The files that `adopt` edits, as they were when it read them. One that is saved in the meantime is not overwritten.
import type { ts } from "ts-morph";
import { decode, kindOf, readBytes } from "../inputs/disk.js";
import { changedMeanwhile } from "../write/write.js";
import { Refusal } from "./refusal.js";

export class Originals {
  readonly #bytes = new Map<string, Buffer | undefined>();

  /** Undefined if there is no such file. */
  read(file: string): Buffer | undefined {
    if (!this.#bytes.has(file)) this.#bytes.set(file, kindOf(file) === "file" ? readBytes(file) : undefined);
    return this.#bytes.get(file);
  }

  /** The bytes that the compiler has parsed as this file. */
  bytesOf({ fileName, text }: ts.SourceFile): Buffer {
    const bytes = this.read(fileName);
    if (!bytes || decode(bytes) !== text) throw new Refusal(changedMeanwhile(fileName));
    return bytes;
  }
}
