import { type Hash, createHash } from "node:crypto";
import type { Bytes, Digest } from "./digest.js";

/** The concrete classes never name the contract. Their types reach it through this one. */
export abstract class Sha2<Length extends number, BlockSize extends number> implements Digest<
  Bytes<Length>,
  BlockSize
> {
  abstract readonly blockSize: BlockSize;
  #hash: Hash | undefined;

  constructor(algorithm: string) {
    this.#hash = createHash(algorithm);
  }

  update(data: Uint8Array | string): void {
    this.#unfinished().update(data);
  }

  finish(): Bytes<Length> {
    const output: Uint8Array = this.#unfinished().digest();
    this.#hash = undefined;
    return output as Bytes<Length>;
  }

  #unfinished(): Hash {
    if (!this.#hash) throw new Error("this digest is finished");
    return this.#hash;
  }
}

export class Sha256 extends Sha2<32, 64> {
  readonly blockSize = 64;

  constructor() {
    super("sha256");
  }
}

export class Sha512 extends Sha2<64, 128> {
  readonly blockSize = 128;

  constructor() {
    super("sha512");
  }
}
